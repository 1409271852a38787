// No font is at hand to measure with, so widths are generous estimates.

const WIDE = /[mwMW@%…\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/u;
const NARROW = /[ ijlftrI.,:;'|!()-]/;

function ems(character: string): number {
  if (WIDE.test(character)) return 1;
  if (NARROW.test(character)) return 0.37;
  return /\p{Lu}/u.test(character) ? 0.72 : 0.64;
}

export function widthOf(text: string, fontSize: number): number {
  let width = 0;
  for (const character of text) width += ems(character);
  return width * fontSize;
}

/** One line of text, cut if it would be wider than `room`. */
export function fitted(text: string, room: number, fontSize: number): string {
  const line = text.replace(/\s+/g, " ");
  if (widthOf(line, fontSize) <= room) return line;
  let [kept, width] = ["", fontSize];
  for (const character of line) {
    width += ems(character) * fontSize;
    if (width > room) break;
    kept += character;
  }
  return `${kept}…`;
}

/** Text broken at a space into two lines if it needs them. */
export function wrapped(text: string, room: number, fontSize: number): string[] {
  const first = fitted(text, room, fontSize);
  const line = text.replace(/\s+/g, " ");
  const space = first.lastIndexOf(" ");
  if (first === line || space <= 0) return [first];
  return [line.slice(0, space), fitted(line.slice(space + 1), room, fontSize)];
}
