import { didYouMean, HaggleError, show } from "@haggle/core";
import { z } from "zod";
import { refuseHuge } from "../shared/numbers.js";
import { check, INPUT } from "./problem.js";

/** The order of `allPairs`. */
export interface PairOptions {
  /** The list that changes from one pair to the next. Default: the second. */
  readonly fastest?: "first" | "second";
}

const pairSchema = z.strictObject({ fastest: z.enum(["first", "second"]).default("second") });

/** The actors, with one of them replaced by its brands, as in `warehouse_ALDI`. */
export function withBrands(
  actors: readonly string[],
  actor: string,
  brands: readonly string[],
): string[] {
  const names = z.array(z.string()).min(1);
  if (!check(names, actors, "actors").includes(actor)) {
    const hint = didYouMean(String(actor), actors);
    throw new HaggleError("flows/unknown", `There is no actor ${show(actor)}.${hint}`);
  }
  const branded = check(names, brands, "brands").map((brand) => `${actor}_${brand}`);
  return actors.flatMap((each) => (each === actor ? branded : each));
}

/** Joins lists of one length, place by place. Two lists of nodes give edges. */
export function zip<Tuple extends unknown[]>(
  ...lists: { readonly [Place in keyof Tuple]: readonly Tuple[Place][] }
): Tuple[] {
  const { length = 0 } = lists[0] ?? [];
  const odd = lists.findIndex((list) => !Array.isArray(list) || list.length !== length);
  if (odd >= 0) {
    const message = `Lists must all have ${length} entries, but list ${odd} is ${show(lists[odd])}.`;
    throw new HaggleError(INPUT, message);
  }
  return Array.from({ length }, (_, place) => lists.map((list) => list[place]) as Tuple);
}

/** Takes tuples apart into a list for each place. No tuples give no lists. */
export function unzip<Tuple extends readonly unknown[]>(
  tuples: readonly Tuple[],
): { -readonly [Place in keyof Tuple]: Tuple[Place][] } {
  const { length = 0 } = tuples[0] ?? [];
  const odd = tuples.findIndex((tuple) => !Array.isArray(tuple) || tuple.length !== length);
  if (odd >= 0) {
    const message = `Tuples must all have ${length} entries, but tuple ${odd} is ${show(tuples[odd])}.`;
    throw new HaggleError(INPUT, message);
  }
  return Array.from({ length }, (_, place) => tuples.map((tuple) => tuple[place])) as never;
}

/** Each of the first list with each of the second. */
export function allPairs<First, Second>(
  first: readonly First[],
  second: readonly Second[],
  options: PairOptions = {},
): [First, Second][] {
  const { fastest } = check(pairSchema, options, "options");
  refuseHuge(2 * first.length * second.length, { code: INPUT, name: "The list of pairs" });
  return fastest === "second"
    ? first.flatMap((a) => second.map((b): [First, Second] => [a, b]))
    : second.flatMap((b) => first.map((a): [First, Second] => [a, b]));
}
