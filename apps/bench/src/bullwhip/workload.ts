import { generateDemand } from "@haggle/inventory/bullwhip";

/** The default chain of four echelons plays these paths under a constant forecast. */
export interface Workload {
  readonly demand: number[][];
  readonly mean: number;
  readonly standardDeviation: number;
  readonly repeats: number;
}

export interface Measurement {
  readonly name: string;
  /** CPU time of each repeat. */
  readonly seconds: readonly number[];
  /** Of the first path, to show that both sides play the same chain. */
  readonly firstCost: number;
}

export function workload(paths: number, periods: number, repeats: number): Workload {
  const demand = Array.from({ length: paths }, (_, seed) => [
    ...generateDemand("semiconductor_ar1", { periods, seed }),
  ]);
  return { demand, mean: 12.5, standardDeviation: 2.5, repeats };
}
