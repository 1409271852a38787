import { HaggleError } from "@haggle/core";
import type { Distribution } from "@haggle/stats/distributions";
import { z } from "zod";
import { type DemandSource, type DemandSpec, demandSchema } from "../shared/demand.js";
import { plain, positive } from "../shared/fields.js";

/** What the single-stage models with random demand share. */
export interface StockingProblem {
  /** For each unit on hand at the end of a period. */
  readonly holdingCost: number;
  /** For each unit short at the end of a period. */
  readonly stockoutCost: number;
  /** In one period. */
  readonly demand: DemandSpec | DemandSource;
  /** In periods. Default 0. */
  readonly leadTime?: number;
}

export const demandField: z.ZodType<DemandSpec> = z.preprocess(plain, demandSchema);

export const stockingFields = {
  holdingCost: positive,
  stockoutCost: positive,
  demand: demandField,
  leadTime: z.number().min(0).max(1e6).default(0),
};

export interface UnitCosts {
  readonly holdingCost: number;
  readonly stockoutCost: number;
}

/** g(y): the expected holding and stockout cost of meeting `demand` from y units. */
export function periodCost(demand: Distribution, costs: UnitCosts): (level: number) => number {
  const { holdingCost: h, stockoutCost: p } = costs;
  return (level) => h * (level - demand.mean) + (h + p) * demand.loss(level);
}

/** The level that minimises `periodCost`. */
export function criticalLevel(demand: Distribution, costs: UnitCosts): number {
  const level = demand.quantile(costs.stockoutCost / (costs.stockoutCost + costs.holdingCost));
  if (Number.isFinite(level)) return level;
  throw unsolvable("The holding and stockout costs are too far apart to balance.");
}

/** Where an increasing function is 0. The search starts within `reach` of `start`, and widens. */
export function rootOf(increasing: (x: number) => number, start: number, reach: number): number {
  let [low, high] = [start, start];
  for (let step = reach || 1; increasing(low) > 0 && step < Infinity; step *= 2) low -= step;
  for (let step = reach || 1; increasing(high) < 0 && step < Infinity; step *= 2) high += step;
  for (let halvings = 0; halvings < 100; halvings++) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) break;
    if (increasing(middle) < 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

export function unsolvable(message: string): HaggleError {
  return new HaggleError("inventory/unsolvable", message);
}
