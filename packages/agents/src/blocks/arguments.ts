// These run in every round of every negotiation, where a schema would cost more than the work.
import { didYouMean, HaggleError, show } from "@haggle/core";

export function refuse(name: string, requirement: string, got: unknown): never {
  throw new HaggleError("agent/argument", `${name} must be ${requirement}, got ${show(got)}.`);
}

/** A number from 0. It may be `Infinity`. */
export function requireLimit(name: string, value: number): number {
  return typeof value === "number" && value >= 0 ? value : refuse(name, "a number from 0", value);
}

/** Agent files are not type-checked, so a misspelt option would pass unnoticed. */
export function requireKnown(owner: string, options: object, known: readonly string[]): void {
  if (typeof options !== "object" || options === null)
    refuse(`The options of ${owner}`, "an object", options);
  for (const key in options) {
    if (known.includes(key)) continue;
    const hint = didYouMean(key, known) || ` It has ${known.join(", ")}.`;
    throw new HaggleError("agent/argument", `${owner} has no option ${show(key)}.${hint}`);
  }
}
