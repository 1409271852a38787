import { minimize } from "@haggle/inventory/internal/lp";
import { z } from "zod";
import { type Matrix, scaled, transposed, type Vector } from "../algebra.js";
import { checkList } from "../input.js";

/** The cost of the cheapest state with some workload, and its slope in that workload. */
export interface EffectiveCost {
  /** That of the cheapest state with this workload. */
  readonly cost: number;
  /** How it changes with each workload. Where that is negative, idling would pay. */
  readonly gradient: number[];
}

/** min c·x subject to Ξx = w and x ≥ 0, through its dual. It is null if no state has workload w. */
export function effectiveCost(
  { matrix, cost }: { readonly matrix: Matrix; readonly cost: Vector },
  w: ArrayLike<number>,
): EffectiveCost | null {
  const costs = checkList(cost, matrix[0].length, "cost");
  const solution = minimize({
    cost: scaled(checkList(w, matrix.length, "workload", z.number()), -1),
    constraints: transposed(matrix).map((coefficients, buffer) => ({
      coefficients,
      max: costs[buffer],
    })),
    lower: -Infinity,
  });
  return solution.status === "optimal" ? { cost: 0 - solution.value, gradient: solution.x } : null;
}
