import { HaggleError, refuseUnknownOptions, roundHalfEven, show } from "@haggle/core";
import { z } from "zod";
import { check } from "../shared/fields.js";

type Dict<T> = Readonly<Record<string, T>>;
type SortKey = string | number | null;

const ROUNDINGS = { up: Math.ceil, down: Math.floor, nearest: roundHalfEven };

/** For each of `values`, the index of the closest entry. A `sorted` list is searched by halves. */
export function findNearest(
  list: ArrayLike<number>,
  values: readonly number[],
  options: { readonly sorted?: boolean } = {},
): number[] {
  refuseUnknownOptions(options, ["sorted"], "inventory/input");
  const { sorted = false } = options;
  if (list.length === 0) throw new HaggleError("inventory/input", "The list to search is empty.");
  return values.map((value) => {
    let [first, last] = [0, list.length - 1];
    while (sorted && last - first > 1) {
      const middle = (first + last) >>> 1;
      if (list[middle] < value) first = middle;
      else last = middle;
    }
    let nearest = first;
    for (let index = first + 1; index <= last; index++) {
      if (Math.abs(list[index] - value) < Math.abs(list[nearest] - value)) nearest = index;
    }
    return nearest;
  });
}

/** The smallest value, and the first key that has it. */
export function minOfDict(dict: Dict<number>): [value: number, key: string] {
  const entries = Object.entries(dict);
  if (entries.length === 0) throw new HaggleError("inventory/input", "There are no values.");
  const [key, value] = entries.reduce((least, entry) => (entry[1] < least[1] ? entry : least));
  return [value, key];
}

/** Whether both hold the same values. A missing key counts as 0, unless presence is required. */
export function dictMatch(
  a: Dict<number>,
  b: Dict<number>,
  options: { requirePresence?: boolean; relative?: number; absolute?: number } = {},
): boolean {
  refuseUnknownOptions(options, ["requirePresence", "relative", "absolute"], "inventory/input");
  const { requirePresence = false, relative = 1e-9, absolute = 0 } = options;
  const missing = requirePresence ? Number.NaN : 0;
  return [...Object.keys(a), ...Object.keys(b)].every((key) => {
    const [x, y] = [a, b].map((dict) => (Object.hasOwn(dict, key) ? dict[key] : missing));
    const allowed = Math.max(absolute, relative * Math.max(Math.abs(x), Math.abs(y)));
    return x === y || (Number.isFinite(x - y) && Math.abs(x - y) <= allowed);
  });
}

/** A copy with rounded values. `nearest` sends a half to the even number; null does not round. */
export function roundDictValues(
  dict: Dict<number>,
  how: "up" | "down" | "nearest" | null = null,
): Record<string, number> {
  const way = check(z.enum(["up", "down", "nearest"]).nullable(), how, "rounding");
  if (way === null) return { ...dict };
  return Object.fromEntries(
    Object.entries(dict).map(([key, value]) => [key, ROUNDINGS[way](value) + 0]),
  );
}

/** The entries in key order. Null is the smallest key. */
export function sortDictByKeys<Key extends SortKey, Value>(
  entries: Iterable<readonly [Key, Value]>,
  options: { readonly ascending?: boolean } = {},
): Map<Key, Value> {
  refuseUnknownOptions(options, ["ascending"], "inventory/input");
  const { ascending = true } = options;
  const sorted = [...entries].sort(([a], [b]) => {
    if (a === null || b === null) return Number(b === null) - Number(a === null);
    return a < b ? -1 : Number(a > b);
  });
  return new Map(ascending ? sorted : sorted.reverse());
}

/** A copy with one key renamed. */
export function changeDictKey<T>(dict: Dict<T>, from: string, to: string): Record<string, T> {
  if (!Object.hasOwn(dict, from) || (from !== to && Object.hasOwn(dict, to))) {
    const problem = Object.hasOwn(dict, from) ? "the new key is taken" : "there is no such key";
    throw new HaggleError(
      "inventory/input",
      `Cannot rename ${show(from)} to ${show(to)}: ${problem}.`,
    );
  }
  return Object.fromEntries(
    Object.entries(dict).map(([key, value]) => [key === from ? to : key, value]),
  );
}
