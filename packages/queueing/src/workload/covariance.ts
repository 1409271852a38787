import { Random, refuseUnknownOptions, type Seed } from "@haggle/core";
import { steadyStateAgent } from "../agents/steady-state.js";
import { dot, type Matrix, plus, sum, times, zeros } from "../algebra.js";
import { asNetwork, type NetworkLike } from "../network/network.js";
import { ControlledRandomWalk } from "../walk/walk.js";
import { steadyStateRates } from "./load.js";
import { type Workload, workRates } from "./workload.js";

const BATCHES = 200;
const BATCH_STEPS = 50;

/** Σ, the covariance of one step's noise in the workload while the network holds its steady state. */
export function workloadCovariance(
  network: NetworkLike,
  { matrix }: Pick<Workload, "matrix">,
): number[][] {
  const checked = asNetwork(network);
  const { activities, arrivalVariance, processing } = checked;
  const steady = steadyStateRates(checked);
  // Of each activity's work in a step, as a share of its squared mean.
  const spread = activities.map(({ rate }, activity) => {
    const variance = { bernoulli: rate * (1 - rate), poisson: rate, deterministic: 0 }[processing];
    return (steady[activity] * variance) / rate ** 2;
  });
  const fromWork = weightedProducts(workRates(checked, matrix), spread);
  return weightedProducts(matrix, arrivalVariance).map((row, k) => plus(row, fromWork[k]));
}

/** Σ by batch means, from 10,000 steps that track the steady-state rates. */
export function estimateWorkloadCovariance(
  network: NetworkLike,
  { matrix }: Pick<Workload, "matrix">,
  options: { readonly seed?: Seed } = {},
): number[][] {
  refuseUnknownOptions(options, ["seed"], "queueing/input");
  const { seed = 0 } = options;
  const checked = asNetwork(network);
  const { stepRates, stepArrivals } = checked;
  const walk = new ControlledRandomWalk(checked, { seed });
  const controller = steadyStateAgent().start(checked, new Random(seed).fork("tracker"));
  const batches = Array.from({ length: BATCHES }, () => {
    const noise = zeros(stepArrivals.length);
    for (let step = 0; step < BATCH_STEPS; step++) {
      const action = controller.act(walk.state);
      walk.step(action);
      for (const [buffer, row] of stepRates.entries()) {
        const change = walk.arrivals[buffer] + walk.added[buffer] - walk.drained[buffer];
        noise[buffer] += change - stepArrivals[buffer] - dot(row, action);
      }
    }
    return times(matrix, noise);
  });
  const series = matrix.map((_, k) => batches.map((batch) => batch[k]));
  return weightedProducts(series, zeros(BATCHES).fill(1 / (BATCHES * BATCH_STEPS)));
}

/** M·diag(weights)·Mᵀ. */
function weightedProducts(rows: Matrix, weights: readonly number[]): number[][] {
  return rows.map((a) => rows.map((b) => sum(weights.map((weight, i) => a[i] * weight * b[i]))));
}
