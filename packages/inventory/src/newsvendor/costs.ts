import { HaggleError } from "@haggle/core";
import { z } from "zod";
import { amount } from "../shared/fields.js";
import { perSku } from "./data/data-set.js";

/** Each is one number, or one for each SKU. Default 1. */
export interface NewsvendorCosts {
  /** For each unit short. */
  readonly underageCost?: number | readonly number[];
  /** For each unit left over. */
  readonly overageCost?: number | readonly number[];
}

export interface SkuCosts {
  readonly underageCost: readonly number[];
  readonly overageCost: readonly number[];
}

export function oneOrMany(value: z.ZodType<number>): z.ZodType<number | number[]> {
  return z.union([value, z.array(value).min(1)], "must be a number or a list of numbers");
}

export const costFields = {
  underageCost: oneOrMany(amount).default(1),
  overageCost: oneOrMany(amount).default(1),
};

export function costsPerSku(costs: Required<NewsvendorCosts>, skus: number): SkuCosts {
  const underageCost = perSku(costs.underageCost, skus, "underageCost");
  const overageCost = perSku(costs.overageCost, skus, "overageCost");
  if (underageCost.every((cost, sku) => cost + overageCost[sku] > 0))
    return { underageCost, overageCost };
  throw new HaggleError("inventory/input", "underageCost and overageCost cannot both be 0.");
}

/** For each SKU, the quantile of demand that is cheapest to order. */
export function criticalRatios({ underageCost, overageCost }: SkuCosts): number[] {
  return underageCost.map((cost, sku) => cost / (cost + overageCost[sku]));
}
