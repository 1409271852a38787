import { didYouMean, HaggleError, show } from "@haggle/core";

/** The entry with this id, in any letter case. */
export function lookUp<Entry>(
  noun: string,
  catalogue: Readonly<Record<string, Entry>>,
  id: string,
): Entry {
  const key = id.toUpperCase();
  if (Object.hasOwn(catalogue, key)) return catalogue[key];
  const ids = Object.keys(catalogue);
  const hint = didYouMean(id, ids) || ` The ${noun}s are: ${ids.join(", ")}.`;
  throw new HaggleError("simopt/unknown", `Unknown ${noun} ${show(id)}.${hint}`);
}

export function byId<Entry extends { readonly id: string }>(
  entries: readonly Entry[],
): Readonly<Record<string, Entry>> {
  return Object.freeze(Object.fromEntries(entries.map((entry) => [entry.id, entry])));
}
