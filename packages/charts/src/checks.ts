// A misspelt setting must not pass for its default. Nodes, edges, places and routes are the user's
// own records, so they may have other fields.
import { didYouMean, HaggleError, refuseUnknownOptions, show } from "@haggle/core";

const CODE = "chart/invalid";

export function refuse(message: string): never {
  throw new HaggleError(CODE, message);
}

export function requireKeys<Part extends object>(
  part: Part,
  keys: readonly (keyof Part & string)[],
): void {
  refuseUnknownOptions(part, keys, CODE);
}

export const FIGURE_KEYS = ["title", "subtitle", "theme", "inches"] as const;

export function requireOneOf(name: string, value: string, known: readonly string[]): void {
  if (known.includes(value)) return;
  const hint = didYouMean(String(value), known) || ` Known: ${known.join(", ")}.`;
  refuse(`There is no ${name} ${show(value)}.${hint}`);
}
