import { HaggleError, show } from "@haggle/core";
import { z } from "zod";
import { checker, listed } from "../shared/checks.js";
import { dot, type Matrix, matrixOf, sum, unflatten, vectorOf } from "../shared/numbers.js";

/** Who has how much, who needs how much, and how far apart they are. */
export interface FlowProblem {
  /** Of each sender. */
  readonly supply: ArrayLike<number>;
  /** Of each receiver. It must have the same total, unless `rescale` is given. */
  readonly demand: ArrayLike<number>;
  /** A row for each sender, with a number for each receiver. */
  readonly distance: Matrix;
  /** Names for error messages. */
  readonly senders?: readonly string[];
  readonly receivers?: readonly string[];
  /** Scales this side to the other's total. */
  readonly rescale?: "supply" | "demand";
}

/** What goes from each sender to each receiver. */
export interface Flow {
  /** A row for each sender. */
  readonly flow: number[][];
  /** The sum of flow times distance. */
  readonly totalCost: number;
  /** That, per unit sent. */
  readonly meanDistance: number;
}

/** A checked problem, with equal totals. */
export interface Market {
  readonly supply: Float64Array;
  readonly demand: Float64Array;
  readonly distance: Matrix;
  readonly total: number;
  readonly senders?: readonly string[];
  readonly receivers?: readonly string[];
}

export const INPUT = "flows/input";
export const check = checker(INPUT);

/** Totals this close differ only by rounding. */
const SAME_TOTAL = 1e-9;

const NO_NUMBERS = { supply: null, demand: null, distance: null };
const problemSchema = z.strictObject({
  supply: z.unknown(),
  demand: z.unknown(),
  distance: z.unknown(),
  senders: z.array(z.string()).optional(),
  receivers: z.array(z.string()).optional(),
  rescale: z.enum(["supply", "demand"]).optional(),
});

export function marketOf(problem: FlowProblem): Market {
  // If the schema's code met the lists, V8 would box their numbers, and every loop would be slower.
  const named = typeof problem === "object" && problem ? { ...problem, ...NO_NUMBERS } : problem;
  const { senders, receivers, rescale } = check(problemSchema, named, "flow problem");
  const supply = amountsOf(problem.supply, "supply", senders);
  const demand = amountsOf(problem.demand, "demand", receivers);
  const distance = matrixOf(problem.distance, [supply.length, demand.length], {
    code: INPUT,
    name: "distance",
    least: 0,
  });
  const [supplied, demanded] = [sum(supply), sum(demand)];
  if (!rescale && Math.abs(supplied - demanded) > SAME_TOTAL * supplied) {
    throw new HaggleError(
      "flows/totals",
      `Supply totals ${rounded(supplied)} (${largest(supply, senders, "sender")}), but demand ${rounded(demanded)} (${largest(demand, receivers, "receiver")}). Correct them, or set rescale to "supply" or "demand".`,
    );
  }
  const total = rescale === "supply" ? demanded : supplied;
  return {
    supply: supply.map((amount) => amount * (total / supplied)),
    demand: demand.map((amount) => amount * (total / demanded)),
    distance,
    total,
    senders,
    receivers,
  };
}

/** From one list of all rows. */
export function flowOf({ supply, demand, distance, total }: Market, amounts: Float64Array): Flow {
  const flow = unflatten(amounts, [supply.length, demand.length]);
  const totalCost = flow.reduce((cost, row, place) => cost + dot(row, distance[place]), 0);
  return { flow, totalCost, meanDistance: totalCost / total };
}

/** Without the noise of floating point, for messages. */
export function rounded(value: number): number {
  return Number(value.toPrecision(10));
}

export function nameOf(place: number, names: readonly string[] | undefined, noun: string): string {
  return names ? show(names[place]) : `${noun} ${place}`;
}

function amountsOf(given: unknown, name: string, names?: readonly string[]): Float64Array {
  const amounts = vectorOf(given, { code: INPUT, name, least: 0 });
  if (names && names.length !== amounts.length)
    throw new HaggleError(
      INPUT,
      `${name} has ${amounts.length} amounts for ${names.length} names.`,
    );
  const total = sum(amounts);
  if (total > 0 && total < Infinity) return amounts;
  throw new HaggleError(INPUT, `${name} must have a finite total above 0, got ${total}.`);
}

function largest(
  amounts: Float64Array,
  names: readonly string[] | undefined,
  noun: string,
): string {
  const places = [...amounts.keys()].sort((a, b) => amounts[b] - amounts[a]);
  return listed(places, (place) => `${nameOf(place, names, noun)} ${rounded(amounts[place])}`);
}
