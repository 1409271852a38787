import type { Distribution } from "@haggle/stats/distributions";
import { z } from "zod";
import { type DemandSpec, distributionOf, totalOver } from "../shared/demand.js";
import { amount, check } from "../shared/fields.js";
import {
  criticalLevel,
  periodCost,
  type StockingProblem,
  stockingFields,
  unsolvable,
} from "./common.js";

/** Periodic review, so stock covers `leadTime` + 1 periods. */
export interface SSProblem extends StockingProblem {
  /** For each order. */
  readonly fixedCost: number;
  /** Default: `exact` if demand comes in whole units, and else `power`. */
  readonly method?: "exact" | "power";
  /** These two ask for the cost of this policy, and not for the best one. */
  readonly reorderPoint?: number;
  readonly orderUpToLevel?: number;
}

/** An (s, S) policy and its cost per period. */
export interface SSSolution {
  readonly reorderPoint: number;
  readonly orderUpToLevel: number;
  /** For each period. The power approximation has none. */
  readonly cost: number | null;
}

/** The search takes time that grows with the square of S - s. */
const MAX_SPAN = 20_000;

const schema = z
  .strictObject({
    ...stockingFields,
    fixedCost: amount,
    method: z.enum(["exact", "power"]).optional(),
    reorderPoint: z.int().optional(),
    orderUpToLevel: z.int().optional(),
  })
  .refine(
    ({ reorderPoint: s, orderUpToLevel: S, method }) =>
      s === undefined || S === undefined ? s === S : s < S && method !== "power",
    {
      path: ["reorderPoint"],
      message: "must come with an orderUpToLevel above it, and with the exact method",
    },
  );

type Checked = z.output<typeof schema>;

/** An (s, S) policy and its cost. */
export function optimizeSS(problem: SSProblem): SSSolution {
  const given = check(schema, problem, "(s, S) problem");
  const { reorderPoint, orderUpToLevel } = given;
  const whole = isWhole(given.demand);
  const method = given.method ?? (whole || reorderPoint !== undefined ? "exact" : "power");
  if (method === "power") return powerApproximation(given);
  if (!whole) {
    throw unsolvable(
      "Exact (s, S) costs need demand in whole units: P, UD, or a list of whole numbers. Use the power method.",
    );
  }
  const covered = totalOver(given.demand, given.leadTime + 1);
  const g = periodCost(covered, given);
  const cycles = new Cycles(distributionOf(given.demand), g, given.fixedCost);
  if (reorderPoint === undefined || orderUpToLevel === undefined)
    return search(cycles, g, criticalLevel(covered, given));
  return { reorderPoint, orderUpToLevel, cost: cycles.cost(reorderPoint, orderUpToLevel) };
}

function isWhole(demand: DemandSpec): boolean {
  if ("demandList" in demand) return [demand.demandList].flat().every(Number.isInteger);
  return demand.type === "P" || demand.type === "UD";
}

/** Zheng and Federgruen (1991). */
function search(cycles: Cycles, g: (level: number) => number, best: number): SSSolution {
  let s = best - 1;
  let S = best;
  while (cycles.cost(s, S) > g(s)) s--;
  let cost = cycles.cost(s, S);
  for (let level = S + 1; g(level) <= cost; level++) {
    if (cycles.cost(s, level) >= cost) continue;
    S = level;
    while (s + 1 < S && cycles.cost(s, S) <= g(s + 1)) s++;
    cost = cycles.cost(s, S);
  }
  return { reorderPoint: s, orderUpToLevel: S, cost };
}

/** The cost of a cycle from one order to the next, over its length. Periods without demand cancel out. */
class Cycles {
  readonly #demand: Distribution;
  readonly #g: (level: number) => number;
  readonly #moves: number;
  readonly #fixedCost: number;
  /** The chance of each demand, given that it is not 0. */
  readonly #steps = [0];
  /** The chance that the position ever stands j below S. */
  readonly #visits = [1];
  /** g from `#origin` up, and from just below it down. */
  readonly #known: [number[], number[]] = [[], []];
  #origin: number | undefined;

  constructor(demand: Distribution, g: (level: number) => number, fixedCost: number) {
    this.#demand = demand;
    this.#g = g;
    this.#moves = 1 - demand.cdf(0);
    this.#fixedCost = fixedCost;
  }

  cost(s: number, S: number): number {
    if (S - s > MAX_SPAN) {
      throw unsolvable("S - s is over 20,000 units. Use larger units, or the power method.");
    }
    while (this.#visits.length < S - s) this.#extend();
    let total = this.#fixedCost * this.#moves;
    let length = 0;
    for (let below = 0; below < S - s; below++) {
      total += this.#visits[below] * this.#at(S - below);
      length += this.#visits[below];
    }
    return total / length;
  }

  #extend(): void {
    const below = this.#visits.length;
    const chance = this.#demand.cdf(below) - this.#demand.cdf(below - 1);
    this.#steps.push(chance && chance / this.#moves);
    let visit = 0;
    for (let step = 1; step <= below; step++)
      visit += this.#steps[step] * this.#visits[below - step];
    this.#visits.push(visit);
  }

  #at(level: number): number {
    this.#origin ??= level;
    const offset = level - this.#origin;
    const side = this.#known[offset < 0 ? 1 : 0];
    const place = offset < 0 ? -offset - 1 : offset;
    side[place] ??= this.#g(level);
    return side[place];
  }
}

/** Ehrhardt and Mosier (1984). */
function powerApproximation(given: Checked): SSSolution {
  const { holdingCost: h, stockoutCost: p, fixedCost, leadTime } = given;
  const { mean, standardDeviation } = distributionOf(given.demand);
  if (mean * standardDeviation * fixedCost === 0) {
    throw unsolvable(
      "The power method needs a fixed cost, and demand with a mean and a deviation above 0.",
    );
  }
  const deviation = standardDeviation * Math.sqrt(leadTime + 1);
  const span =
    1.3 * mean ** 0.494 * (fixedCost / h) ** 0.506 * (1 + (deviation / mean) ** 2) ** 0.116;
  const z = Math.sqrt((span * h) / (deviation * p));
  const reorderPoint = 0.973 * mean * (leadTime + 1) + deviation * (0.183 / z + 1.063 - 2.192 * z);
  return { reorderPoint, orderUpToLevel: reorderPoint + span, cost: null };
}
