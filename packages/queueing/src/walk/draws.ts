import type { Random } from "@haggle/core";
import type { ArrivalProcess } from "../network/spec.js";

/** A number of jobs. */
export type Draw = (random: Random) => number;

/** Draws of the given mean. The variance matters to batches alone. */
export function drawOf(process: ArrivalProcess, mean: number, variance = mean): Draw {
  if (mean === 0 || process === "deterministic") return () => mean;
  if (process === "bernoulli") return (random) => (random.next() < mean ? 1 : 0);
  return process === "poisson" ? poisson(mean) : batches(mean, variance);
}

/** By inversion, which takes one random number and, at a mean below 1, hardly any search. */
function poisson(mean: number): Draw {
  const none = Math.exp(-mean);
  return (random) => {
    let left = random.next();
    let count = 0;
    for (let mass = none; left >= mass && mass > 0; mass *= mean / count) {
      left -= mass;
      count++;
    }
    return count;
  };
}

/** Now and then, a geometric number of jobs. */
function batches(mean: number, variance: number): Draw {
  const last = Math.min(1, (2 * mean) / (variance + mean + mean ** 2));
  const decay = Math.log1p(-last);
  return (random) =>
    random.next() < mean * last ? 1 + Math.floor(Math.log1p(-random.next()) / decay) : 0;
}
