import { clamp } from "@haggle/core";
import { quantile } from "@haggle/stats";
import type { Distribution } from "./types.js";

const QUANTILES = [0, 0.05, 0.25, 0.5, 0.75, 0.95, 1];
const BINS = 40;
/** A few ruinous worlds must not squeeze all the others into one bin. */
const TAIL = 0.005;
const WORST = 5;

/** The distributions of some samples, with histograms on the same bins. */
export function distributionsOf(samples: readonly (readonly number[])[]): Distribution[] {
  const all = samples.flat();
  const from = quantile(all, TAIL);
  const to = quantile(all, 1 - TAIL);
  return samples.map((values) => {
    const counts = new Array<number>(BINS).fill(0);
    for (const value of values)
      counts[clamp(Math.floor((BINS * (value - from)) / (to - from)) || 0, 0, BINS - 1)]++;
    return {
      quantiles: QUANTILES.map((p) => quantile(values, p)),
      histogram: { from, to, counts },
    };
  });
}

/** The rows of the few lowest values, lowest first, and one to a world. */
export function worstRows(values: readonly number[], worlds: readonly number[]): number[] {
  const byWorld = new Map<number, number>();
  for (const row of [...values.keys()].sort((a, b) => values[a] - values[b])) {
    if (byWorld.size === WORST) break;
    if (!byWorld.has(worlds[row])) byWorld.set(worlds[row], row);
  }
  return [...byWorld.values()];
}
