// `name:key=value,key=value`, as the toolbox's commands take it.
import { HaggleError, show } from "@haggle/core";

type Settings = Readonly<Record<string, unknown>>;

export function parseReference(text: string): { name: string; settings: Settings } {
  // A colon before a slash belongs to a Windows path.
  const [, name = text, list] = /^(.+?):(?![\\/])(.*)$/s.exec(text) ?? [];
  // A comma inside a value, as in xstar=3,4, does not start the next setting.
  return { name, settings: parseSettings(list ? list.split(/,(?=\s*[A-Za-z_]\w*\s*=)/) : []) };
}

/** JSON, a number such as .5, a list without its brackets, or else a word. */
export function parseValue(text: string): unknown {
  const padded = text.replace(/(?<![\w.])\.(?=\d)/g, "0.");
  for (const candidate of [text, padded, `[${padded}]`]) {
    try {
      return JSON.parse(candidate);
    } catch {}
  }
  return text;
}

export function parseSettings(texts: readonly string[]): Settings {
  return Object.fromEntries(pairsOf(texts).map(([name, text]) => [name, parseValue(text)]));
}

export function pairsOf(texts: readonly string[]): [name: string, text: string][] {
  const names = new Set<string>();
  return texts.map((text) => {
    const [, name, value] = /^\s*([^=\s]+)\s*=(.+)$/s.exec(text) ?? [];
    if (name === undefined)
      throw new HaggleError("command/flags", `Write ${show(text)} as key=value.`);
    if (names.has(name))
      throw new HaggleError("command/flags", `${name} is given twice. Leave one out.`);
    names.add(name);
    return [name, value.trim()];
  });
}
