import { z } from "zod";
import { isList } from "../helpers/spread.js";
import { amount, check } from "../shared/fields.js";

/** One number, or one for each period. */
type PerPeriod = number | readonly number[];

/** Known demands by period. Each cost is one number, or one for each period. */
export interface LotSizingProblem {
  /** In each period. There is no opening stock, and no shortage is allowed. */
  readonly demand: ArrayLike<number>;
  /** For each unit on hand at the end of a period. */
  readonly holdingCost: PerPeriod;
  /** For each order. */
  readonly fixedCost: PerPeriod;
  /** For each unit ordered. Default 0. */
  readonly purchaseCost?: PerPeriod;
}

/** What to order in each period, and the total cost. */
export interface LotSizes {
  readonly orderQuantities: number[];
  /** Of the whole plan, purchases included. */
  readonly cost: number;
}

const perPeriod = z.union([amount, z.array(amount)], "must be a number or a list of numbers");
const schema = z
  .strictObject({
    demand: z.preprocess(
      (list) => (isList(list) ? Array.from(list) : list),
      z.array(amount).min(1).max(1_000_000),
    ),
    holdingCost: perPeriod,
    fixedCost: perPeriod,
    purchaseCost: perPeriod.default(0),
  })
  .superRefine(({ demand, ...costs }, context) => {
    for (const [name, cost] of Object.entries(costs)) {
      if (typeof cost === "number" || cost.length === demand.length) continue;
      const message = `must have ${demand.length} entries, as demand has`;
      context.addIssue({ code: "custom", path: [name], message });
    }
  });

/**
 * The cheapest orders for known demands (Wagner and Whitin 1958), in O(T log T) by the lower
 * envelope of Wagelmans, van Hoesel and Kolen (1992).
 */
export function wagnerWhitin(problem: LotSizingProblem): LotSizes {
  const { demand, holdingCost, fixedCost, purchaseCost } = check(
    schema,
    problem,
    "lot-sizing problem",
  );
  const at = (cost: PerPeriod, period: number): number =>
    typeof cost === "number" ? cost : cost[period];
  const periods = demand.length;

  // Charging each unit's holding to the end of the horizon changes every plan's cost equally.
  const left = new Float64Array(periods + 1);
  const best = new Float64Array(periods + 1);
  const nextOrder = new Int32Array(periods);
  const hull = [periods];
  const slope = (from: number, to: number): number =>
    (best[to] - best[from]) / (left[to] - left[from]);
  let holding = 0;
  for (let period = periods - 1; period >= 0; period--) {
    holding += at(holdingCost, period);
    left[period] = left[period + 1] + demand[period];
    const price = at(purchaseCost, period) + holding;
    let [low, high] = [0, hull.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (slope(hull[middle], hull[middle + 1]) <= price) low = middle + 1;
      else high = middle;
    }
    const ordering =
      at(fixedCost, period) + price * (left[period] - left[hull[low]]) + best[hull[low]];
    const waits = demand[period] === 0 && best[period + 1] <= ordering;
    best[period] = waits ? best[period + 1] : ordering;
    nextOrder[period] = waits ? period + 1 : hull[low];

    if (left[hull[hull.length - 1]] === left[period]) hull.pop();
    const convex = (last: number): boolean =>
      slope(hull[last - 1], hull[last]) < slope(hull[last], period);
    while (hull.length > 1 && !convex(hull.length - 1)) hull.pop();
    hull.push(period);
  }

  const orderQuantities = new Array<number>(periods).fill(0);
  let cost = 0;
  for (let start = 0; start < periods; start = nextOrder[start]) {
    let stock = 0;
    for (let period = nextOrder[start] - 1; period >= start; period--) {
      cost += at(holdingCost, period) * stock;
      stock += demand[period];
    }
    orderQuantities[start] = stock;
    if (stock > 0) cost += at(fixedCost, start) + at(purchaseCost, start) * stock;
  }
  return { orderQuantities, cost };
}
