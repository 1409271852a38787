import { z } from "zod";
import { dot } from "../shared/numbers.js";
import { cheapest } from "./optimal.js";
import { check, type Flow, type FlowProblem, flowOf, type Market, marketOf } from "./problem.js";

/** The mean distances that a gravity model can reach. */
export interface DistanceRange {
  /** That of the optimal flow. */
  readonly low: number;
  /** That of the proportional flow. */
  readonly high: number;
}

/** How many distances `candidateDistances` gives. */
export interface CandidateOptions {
  /** Default 5. */
  readonly count?: number;
}

const candidateSchema = z.strictObject({ count: z.int().min(1).max(10_000).default(5) });

/** Every sender serves every receiver in proportion to its demand, however far away. */
export function proportionalFlow(problem: FlowProblem): Flow {
  const market = marketOf(problem);
  return flowOf(market, proportional(market));
}

/** The mean distances of the optimal and the proportional flow. */
export function distanceRange(problem: FlowProblem): DistanceRange {
  const market = marketOf(problem);
  return { low: lowestMean(market), high: highestMean(market) };
}

/** Evenly spaced mean distances strictly inside the range, in ascending order. */
export function candidateDistances(problem: FlowProblem, options: CandidateOptions = {}): number[] {
  const { count } = check(candidateSchema, options, "options");
  const { low, high } = distanceRange(problem);
  return Array.from({ length: count }, (_, k) => low + ((k + 1) * (high - low)) / (count + 1));
}

export function lowestMean(market: Market): number {
  return flowOf(market, cheapest(market)).meanDistance;
}

export function highestMean({ supply, demand, distance, total }: Market): number {
  return (
    dot(
      supply,
      distance.map((row) => dot(row, demand) / total),
    ) / total
  );
}

function proportional({ supply, demand, total }: Market): Float64Array {
  const flow = new Float64Array(supply.length * demand.length);
  for (let row = 0, route = 0; row < supply.length; row++)
    for (const amount of demand) flow[route++] = supply[row] * (amount / total);
  return flow;
}
