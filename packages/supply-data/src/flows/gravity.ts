import { HaggleError } from "@haggle/core";
import { z } from "zod";
import type { Matrix } from "../shared/numbers.js";
import { Balancer } from "./balancer.js";
import {
  check,
  type Flow,
  type FlowProblem,
  INPUT,
  type Market,
  marketOf,
  nameOf,
  rounded,
} from "./problem.js";
import { highestMean, lowestMean } from "./range.js";

/** How distance deters in `furnessFlow`. */
export interface FurnessOptions {
  /** Per unit of distance. At 0 the flow is proportional, and as it grows it nears the optimal one. */
  readonly beta?: number;
  /**
   * A route's weight is `exp(-beta * distance)`, by default, or with `lin`, `beta * distance`.
   * That favors long routes, and `beta` cancels out, so it can be left out.
   */
  readonly deterrence?: "exp" | "lin";
}

/** The mean distance that `hymanFlow` aims at. */
export interface HymanOptions {
  readonly targetDistance: number;
  /** How far from it the result may be. Default 0.1. */
  readonly tolerance?: number;
}

/** The flow of a gravity model. */
export interface GravityFlow extends Flow {
  readonly beta: number;
  /** How many times the rows and columns were scaled. */
  readonly passes: number;
}

const furnessSchema = z.strictObject({
  beta: z.number().min(0).optional(),
  deterrence: z.enum(["exp", "lin"]).default("exp"),
});
const hymanSchema = z.strictObject({
  targetDistance: z.number().min(0),
  tolerance: z.number().positive().default(0.1),
});

const MAX_STEPS = 200;
/** After this many steps without passing the target, it is worth solving for the lowest mean. */
const PATIENCE = 5;

/** The doubly constrained gravity model, by Furness's (1965) balancing of rows and columns. */
export function furnessFlow(problem: FlowProblem, options: FurnessOptions): GravityFlow {
  const { deterrence, beta = deterrence === "lin" ? 1 : undefined } = check(
    furnessSchema,
    options,
    "options",
  );
  if (beta === undefined) throw new HaggleError(INPUT, "Invalid options: beta is missing.");
  const market = marketOf(problem);
  const linear = deterrence === "lin";
  const balancer = new Balancer(market, linear ? linearCost(market) : market.distance);
  const flow = balancer.balance(linear ? 1 : beta);
  return { ...flow, beta, passes: balancer.passes };
}

/** The gravity flow with a given mean distance, by Hyman's (1969) secant search for `beta`. */
export function hymanFlow(problem: FlowProblem, options: HymanOptions): GravityFlow {
  const { targetDistance: target, tolerance } = check(hymanSchema, options, "options");
  const market = marketOf(problem);
  const high = highestMean(market);
  const slack = 1e-9 * high;
  let reachable = false;
  const requireReachable = (): void => {
    const low = lowestMean(market);
    reachable = target >= low - slack && target <= high + slack;
    if (reachable) return;
    throw new HaggleError(
      "flows/target",
      `A mean distance of ${target} is out of reach. It must be from ${rounded(low)} (the optimal flow) to ${rounded(high)} (the proportional flow).`,
    );
  };
  if (target > high + slack) requireReachable();

  const balancer = new Balancer(market, market.distance);
  // The mean falls as beta grows, so these enclose the answer.
  let [below, above] = [0, Infinity];
  let previous: { readonly beta: number; readonly mean: number } | undefined;
  let beta = target >= high - slack ? 0 : 1 / Math.max(target, high / 100);
  for (let step = 1; step <= MAX_STEPS; step++) {
    const flow = balancer.balance(beta);
    const mean = flow.meanDistance;
    reachable ||= mean <= target;
    if (Math.abs(mean - target) <= tolerance) {
      // A steeper flow that passes the target proves it reachable, for far less than the optimum.
      if (!reachable && balancer.balance(2 * beta).meanDistance > target) requireReachable();
      return { ...flow, beta, passes: balancer.passes };
    }
    if (!reachable && step >= PATIENCE) requireReachable();
    if (mean > target) below = beta;
    else above = beta;
    const secant = previous
      ? ((target - previous.mean) * beta - (target - mean) * previous.beta) / (mean - previous.mean)
      : (beta * mean) / target;
    previous = { beta, mean };
    const ceiling = above === Infinity ? 8 * below : above;
    beta = secant > below && secant < ceiling ? secant : (below + ceiling) / 2;
  }
  throw new HaggleError(
    "flows/convergence",
    `The mean distance does not come within ${tolerance} of ${target}. Allow a larger tolerance.`,
  );
}

/** The cost whose weight is the distance itself. A route of length 0 has none, and stays empty. */
function linearCost({ supply, demand, distance, senders, receivers }: Market): Matrix {
  const open = (row: number, column: number): boolean => distance[row][column] > 0;
  const sender = supply.findIndex(
    (amount, row) => amount > 0 && !demand.some((wanted, column) => wanted && open(row, column)),
  );
  const receiver = demand.findIndex(
    (wanted, column) => wanted > 0 && !supply.some((amount, row) => amount && open(row, column)),
  );
  if (sender >= 0 || receiver >= 0) {
    const name =
      sender >= 0 ? nameOf(sender, senders, "sender") : nameOf(receiver, receivers, "receiver");
    const message = `Every route of ${name} has length 0, which "lin" gives no weight. Use "exp".`;
    throw new HaggleError(INPUT, message);
  }
  return distance.map((row) => Float64Array.from(row, (each) => -Math.log(each)));
}
