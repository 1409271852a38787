import type { Runner } from "./kind.js";

type Names = Readonly<Record<string, string>>;

/** Plain data with some of its keys renamed, at any depth. */
export function renamed(value: unknown, names: Names): unknown {
  if (Array.isArray(value)) return value.map((each) => renamed(each, names));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [
      Object.hasOwn(names, key) ? names[key] : key,
      renamed(each, names),
    ]),
  );
}

/** A runner for cases whose input has a peer's names. `names` gives Haggle's for each. */
export function renaming(names: Names, runner: Runner): Runner {
  return (input, context) => runner(renamed(input, names) as never, context);
}
