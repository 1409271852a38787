import { isDeepStrictEqual } from "node:util";

/** Names the first setting that is not as it was stored. */
export function firstDifference(stored: object, given: object): string | undefined {
  // As they would be read back from a file.
  const [before, now] = [stored, given].map((settings) => JSON.parse(JSON.stringify(settings)));
  const name = Object.keys({ ...before, ...now }).find(
    (each) => !isDeepStrictEqual(before[each], now[each]),
  );
  if (name === undefined) return undefined;
  const [was, is] = [before[name], now[name]].map((value) => JSON.stringify(value) ?? "not set");
  return `${name} was ${was}, and now is ${is}`;
}
