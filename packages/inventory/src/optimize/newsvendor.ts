import { z } from "zod";
import { distributionOf, totalOver } from "../shared/demand.js";
import { amount, check, real } from "../shared/fields.js";
import {
  criticalLevel,
  demandField,
  periodCost,
  type StockingProblem,
  stockingFields,
} from "./common.js";

/** One stage under periodic review, with no fixed cost. */
export interface NewsvendorProblem extends StockingProblem {
  /** Asks for the cost of this level, and not for the best one. */
  readonly baseStockLevel?: number;
}

/** One period's purchase, in terms of prices. */
export interface NewsvendorProfitProblem {
  /** For each unit sold. */
  readonly revenue: number;
  readonly purchaseCost: number;
  /** For each unit left over. Default 0. */
  readonly salvageValue?: number;
  /** Further costs of each unit left over, and of each unit short. Default 0. */
  readonly holdingCost?: number;
  readonly stockoutCost?: number;
  readonly demand: StockingProblem["demand"];
  /** Asks for the profit of this level, and not for the best one. */
  readonly baseStockLevel?: number;
}

const costSchema = z.strictObject({ ...stockingFields, baseStockLevel: real.optional() });

/** The best base-stock level and its expected cost per period. Stock covers `leadTime` + 1 periods. */
export function newsvendor(problem: NewsvendorProblem): { baseStockLevel: number; cost: number } {
  const given = check(costSchema, problem, "newsvendor problem");
  const demand = totalOver(given.demand, given.leadTime + 1);
  const baseStockLevel = given.baseStockLevel ?? criticalLevel(demand, given);
  return { baseStockLevel, cost: periodCost(demand, given)(baseStockLevel) };
}

const profitSchema = z
  .strictObject({
    revenue: amount,
    purchaseCost: amount,
    salvageValue: real.default(0),
    holdingCost: amount.default(0),
    stockoutCost: amount.default(0),
    demand: demandField,
    baseStockLevel: real.optional(),
  })
  .refine((given) => given.revenue + given.stockoutCost > given.purchaseCost, {
    path: ["revenue"],
    message: "must be above purchaseCost, or no unit is worth buying",
  })
  .refine((given) => given.salvageValue < given.purchaseCost + given.holdingCost, {
    path: ["salvageValue"],
    message: "must be below purchaseCost, or every unit is worth buying",
  });

/** The newsvendor in terms of prices: the best order and its expected profit. */
export function newsvendorProfit(problem: NewsvendorProfitProblem): {
  baseStockLevel: number;
  profit: number;
} {
  const given = check(profitSchema, problem, "newsvendor problem");
  const margin = given.revenue - given.purchaseCost;
  const costs = {
    holdingCost: given.holdingCost + given.purchaseCost - given.salvageValue,
    stockoutCost: given.stockoutCost + margin,
  };
  const demand = distributionOf(given.demand);
  const baseStockLevel = given.baseStockLevel ?? criticalLevel(demand, costs);
  return {
    baseStockLevel,
    profit: margin * demand.mean - periodCost(demand, costs)(baseStockLevel),
  };
}
