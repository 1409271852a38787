// On the switching curve, idling lowers the cost now and delays draining. A fluid roll-out of each
// course shows which is cheaper.
import { type Constraint, minimize } from "@haggle/inventory/internal/lp";
import { dot, indicator, plus, scaled, sum, times, type Vector } from "../algebra.js";
import type { QueueingNetwork } from "../network/network.js";
import { capacityLimits } from "../workload/load.js";
import { driftsOf, timeToFinish, workRates } from "../workload/workload.js";
import type { WorkloadModel } from "./model.js";
import { cheapestWorkload } from "./target.js";

const MISS_PENALTY = 1000;
/** A load within 1/1,000 of 1 would otherwise ask for any number of stages. */
const MAX_STAGES = 1000;

export interface Foresight {
  /** The fluid cost of idling as hedging would, until the network is empty. */
  readonly hedging: number;
  /** That of draining it in the least time. */
  readonly timeOptimal: number;
}

export function lookAhead(
  network: QueueingNetwork,
  model: WorkloadModel,
  tiePenalty: number,
  state: Vector,
  target: Vector,
): Foresight {
  const drifts = driftsOf(model);
  const stages = Math.min(MAX_STAGES, Math.ceil(1 / Math.min(...drifts)));
  const rollOut = (time: number, ceiling?: (w: Vector, steps: number) => Vector): number => {
    const steps = Math.max(1, Math.ceil(time / stages));
    let [x, cost] = [state, 0];
    for (let stage = 0; stage < stages; stage++) {
      const w = times(model.matrix, x);
      const aim = cheapestWorkload(model, tiePenalty, plus(w, drifts, -steps), ceiling?.(w, steps));
      const next = advance(network, model, x, aim, steps);
      cost += (steps * dot(model.cost, plus(x, next))) / 2;
      x = next;
    }
    return cost;
  };
  return {
    hedging: rollOut(timeToFinish(model, target)),
    timeOptimal: rollOut(timeToFinish(model, times(model.matrix, state)), (w, steps) =>
      scaled(drifts, Math.max(0, timeToFinish(model, w) - steps)),
    ),
  };
}

/** The cheapest state that `steps` steps can reach from x with no more work than `aim`. */
function advance(
  network: QueueingNetwork,
  { matrix, cost }: WorkloadModel,
  x: Vector,
  aim: Vector,
  steps: number,
): Vector {
  const { stepRates, stepArrivals } = network;
  const unserved = plus(x, stepArrivals, steps);
  const [costRates, ...work] = workRates(network, [cost, ...matrix]);
  // The variables are z, and by how much each workload misses its aim.
  const constraints: Constraint[] = [
    ...capacityLimits(network),
    ...stepRates.map((row, i) => ({ coefficients: scaled(row, steps), min: -unserved[i] })),
    ...work.map((row, k) => ({
      coefficients: [...scaled(row, steps), ...scaled(indicator(work.length, [k]), -1)],
      max: aim[k] - dot(matrix[k], unserved),
    })),
  ];
  const prices = [...costRates, ...work.map(() => MISS_PENALTY * sum(cost))];
  const solution = minimize({ cost: prices, constraints });
  if (solution.status !== "optimal") return unserved;
  return plus(unserved, times(stepRates, solution.x), steps).map((jobs) => Math.max(0, jobs));
}
