import { HaggleError } from "./error.js";
import { show } from "./show.js";
import { didYouMean } from "./suggest.js";

/** For options too few to need a schema: a misspelt one must not pass for its default. */
export function refuseUnknownOptions(
  options: object,
  known: readonly string[],
  code: string,
): void {
  if (typeof options !== "object" || options === null)
    throw new HaggleError(code, `The options must be an object, got ${show(options)}.`);
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    const hint = didYouMean(key, known) || ` Known: ${known.join(", ")}.`;
    throw new HaggleError(code, `Unknown option ${show(key)}.${hint}`);
  }
}
