// Step 2: would idling pay?
import { minimize } from "@haggle/inventory/internal/lp";
import { dot, placesWhere, plus, sum, times, transposed, type Vector } from "../algebra.js";
import { effectiveCost } from "../workload/effective-cost.js";
import type { WorkloadModel } from "./model.js";

type CostModel = Pick<WorkloadModel, "matrix" | "cost">;

/** A workload that idling leads to. */
export interface Target {
  readonly target: Vector;
  /** The vectors that must idle to reach it. */
  readonly candidates: readonly number[];
}

export const MORE_WORK = 1e-6;
const LEAST_SAVING = 1e-3;

/** The cheapest workload from `least` up to `most`, or `least` if no state has such a workload. */
export function cheapestWorkload(
  { matrix, cost }: CostModel,
  tiePenalty: number,
  least: Vector,
  most?: Vector,
): Vector {
  const solution = minimize({
    cost: plus(cost, transposed(matrix).map(sum), tiePenalty).map((price) => Math.max(0, price)),
    constraints: matrix.map((coefficients, k) => ({ coefficients, min: least[k], max: most?.[k] })),
  });
  return solution.status === "optimal" ? times(matrix, solution.x) : least;
}

export function towards(w: Vector, target: Vector): Target {
  return { target, candidates: placesWhere(target, (aim, k) => aim - w[k] > MORE_WORK) };
}

/** The cheapest workload that idling can reach from w. In the monotone region that is w itself. */
export function idlingTarget(model: CostModel, w: Vector, tiePenalty: number): Target {
  const gradient = effectiveCost(model, w)?.gradient;
  if (!gradient || gradient.every((slope) => slope >= 0)) return towards(w, w);
  const target = cheapestWorkload(model, tiePenalty, w);
  return towards(w, Math.abs(dot(gradient, plus(target, w, -1))) < LEAST_SAVING ? w : target);
}

export function hasWork(w: Vector): boolean {
  return w.some((work) => work > MORE_WORK);
}
