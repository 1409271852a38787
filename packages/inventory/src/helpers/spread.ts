import { HaggleError, show } from "@haggle/core";

type Key = string | number;

/** One value for every node, a list in the nodes' order, or values by id. */
export type PerNode<T> =
  | T
  | readonly (T | null | undefined)[]
  | Readonly<Record<Key, T | null | undefined>>
  | ReadonlyMap<Key, T>;

/** Attributes whose one value is itself a list of numbers. */
const LIST_VALUED = ["demand", "demandList", "probabilities"];
/** Entries that mark an object as a policy, demand or disruption, and not as values by id. */
const SPEC_ENTRIES = ["type", "states", "disruptionProbability"];

/** A list indexed by period from 1, so of length `periods + 1`; slot 0 is unused. */
export function ensureListForTimePeriods(x: number | readonly number[], periods: number): number[] {
  if (typeof x === "number") return [0, ...new Array<number>(periods).fill(x)];
  if (x.length === periods + 1) return [...x];
  return [0, ...ofLength(x, periods, "period")];
}

/** A value for each of `count` nodes. One value is repeated, and null repeats `fallback`. */
export function ensureListForNodes<T>(
  x: T | readonly T[] | null | undefined,
  count: number,
  fallback: T | null = null,
): (T | null)[] {
  if (isList(x)) return [...ofLength(x as readonly T[], count, "node")];
  return new Array<T | null>(count).fill(x ?? fallback);
}

/** As `ensureListForNodes`, keyed by id. Values that are keyed already are kept. */
export function ensureDictForNodes<T>(
  x: PerNode<T> | null | undefined,
  ids: readonly Key[],
  fallback: T | null = null,
): Record<string, T | null> {
  if (x instanceof Map) return Object.fromEntries(x);
  if (isKeyed(x)) return { ...(x as Record<string, T>) };
  const values = ensureListForNodes(x as T | readonly T[], ids.length, fallback);
  return Object.fromEntries(ids.map((id, place) => [id, values[place]]));
}

/**
 * Each node's attributes, from attributes that are each a `PerNode`. What is null or missing takes
 * its default, or else null. A flat `demand`, `demandList` or `probabilities` is one value.
 */
export function buildNodeData(
  attributes: Readonly<Record<string, unknown>>,
  ids: readonly Key[],
  defaults: Readonly<Record<string, unknown>> = {},
): Record<string, Record<string, unknown>> {
  const columns = Object.entries(attributes).map(([name, given]) => {
    if (isShared(name, given)) return { name, values: ids.map(() => given) };
    if (isList(given)) return { name, values: ofLength(given, ids.length, "node", name) };
    const byId = new Map(Object.entries(ensureDictForNodes(given, ids)));
    return { name, values: ids.map((id) => byId.get(String(id))) };
  });
  const row = (place: number): Record<string, unknown> =>
    Object.fromEntries(
      columns.map(({ name, values }) => [name, values[place] ?? defaults[name] ?? null]),
    );
  return Object.fromEntries(ids.map((id, place) => [id, row(place)]));
}

/** Whether an attribute is given as one value for all nodes. */
export function isShared(name: string, given: unknown): boolean {
  if (!isList(given)) return !(given instanceof Map || isKeyed(given));
  return LIST_VALUED.includes(name) && given.every((item) => typeof item === "number");
}

/** Whether all the lists have one length. Single values and lists of one do not count. */
export function checkIterableSizes(items: readonly unknown[]): boolean {
  const sizes = items.filter(isIterable).map((item) => [...item].length);
  return new Set(sizes.filter((size) => size !== 1)).size <= 1;
}

/** Whether `x` can be looped over. Text does not count. */
export function isIterable(x: unknown): x is Iterable<unknown> {
  return typeof x === "object" && x !== null && Symbol.iterator in x;
}

/** Whether `x` is an array or a typed array. */
export function isList(x: unknown): x is readonly unknown[] {
  return Array.isArray(x) || (ArrayBuffer.isView(x) && !(x instanceof DataView));
}

/** Whether `x` is a whole number. */
export function isInteger(x: unknown): x is number {
  return Number.isInteger(x);
}

function isKeyed(x: unknown): boolean {
  return typeof x === "object" && x !== null && !isList(x) && !SPEC_ENTRIES.some((key) => key in x);
}

function ofLength<T>(
  list: readonly T[],
  length: number,
  unit: string,
  name = "The list",
): readonly T[] {
  if (list.length === length) return list;
  throw new HaggleError(
    "inventory/length",
    `${name} must have one entry for each ${unit}, ${length} in all, and has ${list.length}: ${show(list)}.`,
  );
}
