import { z } from "zod";
import { amount, check, positive } from "../shared/fields.js";

/** Steady demand, a cost for each order, and one for holding stock. */
export interface EoqProblem {
  /** For each order. */
  readonly fixedCost: number;
  /** For each unit and unit of time. */
  readonly holdingCost: number;
  readonly demandRate: number;
  /** Allows backorders, at this cost for each unit and unit of time. */
  readonly stockoutCost?: number;
  /** Makes an order arrive at this rate, and not at once. */
  readonly productionRate?: number;
  /** Asks for the cost of this quantity, and not for the best one. */
  readonly orderQuantity?: number;
}

/** An order quantity and its cost per period. */
export interface EoqSolution {
  readonly orderQuantity: number;
  /** The share of demand that is backordered. */
  readonly stockoutFraction: number;
  /** For each unit of time. */
  readonly cost: number;
}

const eoqSchema = z
  .strictObject({
    fixedCost: amount,
    holdingCost: positive,
    demandRate: amount,
    stockoutCost: positive.optional(),
    productionRate: positive.optional(),
    orderQuantity: positive.optional(),
  })
  .refine(({ productionRate = Infinity, demandRate }) => productionRate > demandRate, {
    path: ["productionRate"],
    message: "must be above demandRate",
  });

/** The economic order quantity (Harris 1913), with backorders or a production rate if given. */
export function eoq(problem: EoqProblem): EoqSolution {
  const given = check(eoqSchema, problem, "EOQ problem");
  const {
    fixedCost,
    holdingCost,
    demandRate,
    stockoutCost = Infinity,
    productionRate = Infinity,
  } = given;
  const stockoutFraction = holdingCost / (holdingCost + stockoutCost);
  const rate = holdingCost * (1 - stockoutFraction) * (1 - demandRate / productionRate);
  const orderQuantity = given.orderQuantity ?? Math.sqrt((2 * fixedCost * demandRate) / rate);
  const cost = perUnit(fixedCost * demandRate, orderQuantity) + (rate * orderQuantity) / 2;
  return { orderQuantity, stockoutFraction, cost };
}

/** Steady demand, and a price that falls with the order quantity. */
export interface DiscountProblem {
  /** Whether a band's price holds for all units of the order, or for those within the band. */
  readonly discount: "all-units" | "incremental";
  readonly fixedCost: number;
  /** The holding cost as a share of the price paid. */
  readonly holdingCostRate: number;
  readonly demandRate: number;
  /** The quantity at which each band starts, from 0. */
  readonly breakpoints: readonly number[];
  /** Each band's price. */
  readonly unitCosts: readonly number[];
  /** Asks for the cost of this quantity, and not for the best one. */
  readonly orderQuantity?: number;
}

/** An order quantity under discounts, with its price band and cost. */
export interface DiscountSolution {
  readonly orderQuantity: number;
  /** The band in which it lies, from 0. */
  readonly region: number;
  /** For each unit of time, purchases included. */
  readonly cost: number;
}

const discountSchema = z
  .strictObject({
    discount: z.enum(["all-units", "incremental"]),
    fixedCost: amount,
    holdingCostRate: positive,
    demandRate: amount,
    breakpoints: z
      .array(amount)
      .min(1)
      .refine((all) => all.every((each, k) => (k === 0 ? each === 0 : each > all[k - 1])), {
        message: "must rise from 0",
      }),
    unitCosts: z
      .array(positive)
      .refine((all) => all.every((each, k) => k === 0 || each <= all[k - 1]), {
        message: "must not rise",
      }),
    orderQuantity: positive.optional(),
  })
  .refine(({ breakpoints, unitCosts }) => breakpoints.length === unitCosts.length, {
    path: ["unitCosts"],
    message: "must have one entry for each breakpoint",
  });

/** The economic order quantity under quantity discounts. */
export function eoqWithDiscounts(problem: DiscountProblem): DiscountSolution {
  const given = check(discountSchema, problem, "discount problem");
  const { fixedCost, holdingCostRate: rate, demandRate, breakpoints, unitCosts } = given;
  // Within a band, Q units cost a surcharge for the dearer bands below, plus Q times its price.
  let surcharge = 0;
  const candidates = unitCosts.flatMap((price, region): DiscountSolution[] => {
    const from = breakpoints[region];
    if (given.discount === "incremental" && region > 0)
      surcharge += (unitCosts[region - 1] - price) * from;
    const ordering = (fixedCost + surcharge) * demandRate;
    const orderQuantity =
      given.orderQuantity ?? Math.max(from, Math.sqrt((2 * ordering) / (rate * price)));
    if (orderQuantity < from || orderQuantity >= (breakpoints[region + 1] ?? Infinity)) return [];
    const holding = (rate * (surcharge + price * orderQuantity)) / 2;
    return [
      {
        orderQuantity,
        region,
        cost: perUnit(ordering, orderQuantity) + price * demandRate + holding,
      },
    ];
  });
  return candidates.reduce((best, each) => (each.cost < best.cost ? each : best));
}

/** Without a fixed cost or without demand, the best quantity is 0, and ordering is free. */
function perUnit(cost: number, quantity: number): number {
  return cost === 0 ? 0 : cost / quantity;
}
