import { type Distribution, normal, poisson } from "@haggle/stats/distributions";
import { z } from "zod";
import { distributionOf } from "../shared/demand.js";
import { amount, check, positive, real } from "../shared/fields.js";
import {
  criticalLevel,
  periodCost,
  rootOf,
  type StockingProblem,
  stockingFields,
  type UnitCosts,
  unsolvable,
} from "./common.js";

/** How `optimizeRQ` solves: exactly, or by one of four approximations. */
export type RQMethod = "exact" | "eil" | "eoqb" | "eoqss" | "loss-function";

/** Continuous review, so stock covers exactly `leadTime` periods. */
export interface RQProblem extends StockingProblem {
  /** For each order. */
  readonly fixedCost: number;
  /** Default `exact`. The others treat any demand as normal, with its mean and deviation. */
  readonly method?: RQMethod;
  /** Alone, asks for the best reorder point for this quantity. */
  readonly orderQuantity?: number;
  /** With `orderQuantity`, asks for the cost of this policy. */
  readonly reorderPoint?: number;
}

/** An (r, Q) policy and its cost per period. */
export interface RQSolution {
  readonly reorderPoint: number;
  readonly orderQuantity: number;
  /** For each period. That of `eil` is its own model's, which charges a stockout once. */
  readonly cost: number;
}

const TOLERANCE = 1e-6;
const MAX_ITERATIONS = 10_000;
const MAX_POISSON_QUANTITY = 10_000_000;

const schema = z
  .strictObject({
    ...stockingFields,
    fixedCost: amount,
    method: z.enum(["exact", "eil", "eoqb", "eoqss", "loss-function"]).default("exact"),
    orderQuantity: positive.optional(),
    reorderPoint: real.optional(),
  })
  .refine((given) => given.reorderPoint === undefined || given.orderQuantity !== undefined, {
    path: ["reorderPoint"],
    message: "needs an orderQuantity beside it",
  })
  .refine((given) => given.method === "exact" || given.orderQuantity === undefined, {
    path: ["orderQuantity"],
    message: "can be given only with the exact method",
  });

type Checked = z.output<typeof schema>;

/**
 * An (r, Q) policy and its cost. Poisson demand is solved in whole units (Federgruen and Zheng
 * 1992), and any other as normal (Zheng 1992).
 */
export function optimizeRQ(problem: RQProblem): RQSolution {
  const given = check(schema, problem, "(r, Q) problem");
  const { mean, standardDeviation } = distributionOf(given.demand);
  const { leadTime, method, orderQuantity, reorderPoint } = given;
  const ordering = given.fixedCost * mean;
  if (given.demand.type === "P" && method === "exact")
    return solvePoisson(given, poisson(mean * leadTime), ordering);

  const demand = normal(mean * leadTime, standardDeviation * Math.sqrt(leadTime));
  const model = new NormalModel(demand, given, ordering);
  if (orderQuantity !== undefined) return model.solution(orderQuantity, reorderPoint);
  if (ordering === 0) {
    throw unsolvable(
      "Without a fixed cost, or without demand, there is no best order quantity. Use the newsvendor model.",
    );
  }
  const { holdingCost: h, stockoutCost: p } = given;
  switch (method) {
    case "exact":
      return model.exact();
    case "eil":
      return model.expectedInventoryLevel(mean);
    case "eoqb":
      return model.solution(model.eoq * Math.sqrt((h + p) / p));
    case "eoqss":
      return model.solution(model.eoq, criticalLevel(demand, given));
    case "loss-function":
      return model.lossFunction();
  }
}

class NormalModel {
  readonly eoq: number;
  readonly #g: (level: number) => number;

  /** `demand` is over the lead time, and `ordering` is the fixed cost times the demand rate. */
  constructor(
    readonly demand: Distribution,
    readonly costs: UnitCosts,
    readonly ordering: number,
  ) {
    this.eoq = Math.sqrt((2 * ordering) / costs.holdingCost);
    this.#g = periodCost(demand, costs);
  }

  solution(orderQuantity: number, reorderPoint = this.#balanced(orderQuantity)): RQSolution {
    const cost = (this.ordering + this.#integral(reorderPoint, orderQuantity)) / orderQuantity;
    return { reorderPoint, orderQuantity, cost };
  }

  /** At the optimum, g at both ends of the range equals the average cost. */
  exact(): RQSolution {
    const excess = (quantity: number): number => {
      const point = this.#balanced(quantity);
      return quantity * this.#g(point) - this.#integral(point, quantity) - this.ordering;
    };
    return this.solution(rootOf(excess, this.eoq, this.eoq));
  }

  /** Hadley and Whitin's (1963) approximation. */
  expectedInventoryLevel(rate: number): RQSolution {
    const { demand, ordering } = this;
    const { holdingCost: h, stockoutCost: p } = this.costs;
    const perCycle = (point: number): number => ordering + p * rate * demand.loss(point);
    const [reorderPoint, orderQuantity] = this.#iterate(
      (quantity) => {
        const risk = (quantity * h) / (p * rate);
        if (risk < 1) return demand.quantile(1 - risk);
        throw unsolvable("The stockout cost is too low for the eil method. Use the exact one.");
      },
      (point) => Math.sqrt((2 * perCycle(point)) / h),
    );
    const holding = h * (reorderPoint - demand.mean + orderQuantity / 2);
    return { reorderPoint, orderQuantity, cost: holding + perCycle(reorderPoint) / orderQuantity };
  }

  lossFunction(): RQSolution {
    const { demand, ordering } = this;
    const { holdingCost: h, stockoutCost: p } = this.costs;
    const [reorderPoint, orderQuantity] = this.#iterate(
      (quantity) => rootOf((r) => (h * quantity) / (h + p) - demand.loss(r), demand.mean, quantity),
      (point) => Math.sqrt((2 * (ordering + (h + p) * this.#secondLoss(point))) / h),
    );
    return this.solution(orderQuantity, reorderPoint);
  }

  #iterate(
    pointFor: (quantity: number) => number,
    quantityFor: (point: number) => number,
  ): [point: number, quantity: number] {
    let [point, quantity] = [Number.NaN, this.eoq];
    for (let round = 0; round < MAX_ITERATIONS; round++) {
      const nextPoint = pointFor(quantity);
      const next = quantityFor(nextPoint);
      const change = Math.max(Math.abs(nextPoint - point), Math.abs(next - quantity));
      [point, quantity] = [nextPoint, next];
      if (change < Math.max(TOLERANCE, 1e-14 * quantity)) return [point, quantity];
    }
    throw unsolvable("This approximation does not settle for these costs. Use the exact method.");
  }

  /** The r with g(r) = g(r + Q). */
  #balanced(quantity: number): number {
    return rootOf((r) => this.#g(r + quantity) - this.#g(r), this.demand.mean, quantity);
  }

  /** Of g, from `point` to `point + quantity`. */
  #integral(point: number, quantity: number): number {
    const { holdingCost: h, stockoutCost: p } = this.costs;
    const shortfall = this.#secondLoss(point) - this.#secondLoss(point + quantity);
    return h * quantity * (point - this.demand.mean + quantity / 2) + (h + p) * shortfall;
  }

  /** Half the expected square of the shortfall. */
  #secondLoss(x: number): number {
    const { demand } = this;
    const spread = demand.standardDeviation ** 2 * (1 - demand.cdf(x));
    return ((demand.mean - x) * demand.loss(x) + spread) / 2;
  }
}

/** The position visits r + 1 to r + Q equally often, so the best range grows from g's minimum. */
function solvePoisson(given: Checked, demand: Distribution, ordering: number): RQSolution {
  const { orderQuantity: wanted, reorderPoint } = check(
    z.object({
      orderQuantity: z.int().max(MAX_POISSON_QUANTITY).optional(),
      reorderPoint: z.int().optional(),
    }),
    given,
    "(r, Q) policy for Poisson demand",
  );
  const g = periodCost(demand, given);
  let point = reorderPoint ?? criticalLevel(demand, given) - 1;
  let total = ordering + g(point + 1);
  for (let quantity = 1; quantity <= MAX_POISSON_QUANTITY; quantity++) {
    const below = reorderPoint === undefined ? g(point) : Infinity;
    const above = g(point + quantity + 1);
    const next = Math.min(below, above);
    if (wanted === undefined ? next >= total / quantity : quantity === wanted)
      return { reorderPoint: point, orderQuantity: quantity, cost: total / quantity };
    if (below < above) point--;
    total += next;
  }
  throw unsolvable("The best quantity is over 10,000,000 units. Treat the demand as normal.");
}
