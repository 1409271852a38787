/** A word as a POSIX shell must be given it. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A `haggle` command that can be pasted into a shell, whatever its words hold. */
export function commandLine(words: readonly string[]): string {
  return ["haggle", ...words.map(shellWord)].join(" ");
}
