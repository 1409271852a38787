// Step 5: the activity rates for the next stretch of steps.
import type { Constraint } from "@haggle/inventory/internal/lp";
import { z } from "zod";
import { solveForRates } from "../agents/packing.js";
import {
  dot,
  indicator,
  placesWhere,
  plus,
  range,
  scaled,
  type Vector,
  zeros,
} from "../algebra.js";
import { amount, check, checkList, index, positive } from "../input.js";
import { asNetwork, type NetworkLike, type QueueingNetwork } from "../network/network.js";
import { capacityLimits } from "../workload/load.js";
import { type Workload, wastefulActivities, workRates } from "../workload/workload.js";
import { type BigStepOptions, type BigStepSettings, bigStepSchema } from "./options.js";

/** The state from which a big step plans, and what it must respect. */
export interface BigStepProblem {
  readonly state: Vector;
  /** τ, by resource. */
  readonly safetyStocks: Vector;
  /** K. */
  readonly mayIdle: readonly number[];
  readonly bottlenecks: readonly number[];
  /** H, in steps. */
  readonly horizon: number;
  /** Allows only rates of 0 and 1. Default false. */
  readonly binary?: boolean;
}

/** The activity rates for one horizon, and what they leave unmet. */
export interface BigStep {
  /** z. */
  readonly rates: Vector;
  /** c·Bz, by which the activities change the cost in each step. */
  readonly costRate: number;
  /** What the rates leave unmet, from the most important to the least. */
  readonly unmet: {
    readonly demandPlan: number;
    readonly bottleneckIdleness: number;
    readonly safetyStocks: number;
    readonly otherIdleness: number;
  };
}

/** A total to minimise: `constant` plus the `terms` times z and the shortfalls. */
interface Goal {
  readonly terms: Vector;
  readonly constant: number;
}

/** A level that the marked buffers should hold at the horizon. */
interface Stock {
  readonly buffers: Vector;
  readonly level: number;
}

const problemSchema = z.strictObject({
  state: z.array(amount),
  safetyStocks: z.array(amount),
  mayIdle: z.array(index),
  bottlenecks: z.array(index),
  horizon: positive,
  binary: z.boolean().optional(),
});

/** The rates that serve, in this order, the goals of `BigStep.unmet` and then the cost. */
export function bigStep(
  network: NetworkLike,
  workload: Pick<Workload, "matrix" | "nu">,
  problem: BigStepProblem,
  options: BigStepOptions = {},
): BigStep {
  const checked = asNetwork(network);
  const { state, safetyStocks } = check(problemSchema, problem, "big step");
  checkList(state, checked.cost.length, "state");
  checkList(safetyStocks, checked.resources.length, "safetyStocks");
  return planRates(checked, workload, problem, check(bigStepSchema, options, "big-step options"));
}

export function planRates(
  network: QueueingNetwork,
  workload: Pick<Workload, "matrix" | "nu">,
  problem: BigStepProblem,
  settings: BigStepSettings,
): BigStep {
  const { safetyStocks, mayIdle, bottlenecks, binary = false } = problem;
  const count = network.activities.length;
  const planned = plannedStocks(network, settings.demandPlan);
  const safety = network.resources.flatMap(({ boundary }, resource) =>
    boundary.map((buffers) => ({ buffers, level: safetyStocks[resource] })),
  );
  const size = count + planned.length + safety.length;
  const padded = (terms: Vector): Vector => [...terms, ...zeros(size - count)];
  const [costRates, ...work] = workRates(network, [network.cost, ...workload.matrix]).map(padded);
  const busy = placesWhere(work, (_, k) => !mayIdle.includes(k));
  const idlenessOf = (vectors: readonly number[]): Goal => ({
    terms: vectors.reduce<Vector>((total, k) => plus(total, work[k]), zeros(size)),
    constant: vectors.length,
  });
  const shortfallOf = (first: number, stocks: readonly Stock[]): Goal => ({
    terms: indicator(size, range(first + stocks.length).slice(first)),
    constant: 0,
  });
  const goals = [
    shortfallOf(count, planned),
    idlenessOf(busy.filter((k) => bottlenecks.includes(k))),
    shortfallOf(count + planned.length, safety),
    idlenessOf(busy.filter((k) => !bottlenecks.includes(k))),
  ];
  const banned = busy.flatMap((k) => wastefulActivities(network, workload, k));
  const upper = indicator(size, banned).map((isBanned) => (isBanned ? 0 : Infinity));
  const constraints = reachable(network, problem, [...planned, ...safety]);

  const { idlingPenalty: idling, shortfallPenalty: shortfall } = settings;
  const prices = [shortfall, idling ** 2, shortfall, idling];
  const objectives =
    settings.policy === "penalty"
      ? [goals.reduce((total, { terms }, goal) => plus(total, terms, prices[goal]), costRates)]
      : [...goals.map(({ terms }) => terms).filter((terms) => terms.some(Boolean)), costRates];
  let best: Vector = zeros(size);
  const settled: { readonly coefficients: Vector; readonly least: number }[] = [];
  for (const cost of objectives) {
    const within = (slack: number): Vector | undefined => {
      const held = settled.map(({ coefficients, least }) => ({
        coefficients,
        max: least + slack * (1 + Math.abs(least)),
      }));
      return solveForRates({ cost, constraints: [...constraints, ...held], upper }, count, binary);
    };
    // Only rounding can make a later layer infeasible.
    best = within(1e-10) ?? within(1e-7) ?? best;
    settled.push({ coefficients: cost, least: dot(cost, best) });
  }
  const [demandPlan, bottleneckIdleness, stocks, otherIdleness] = goals.map(({ terms, constant }) =>
    Math.max(0, constant + dot(terms, best)),
  );
  return {
    rates: best.slice(0, count),
    costRate: dot(costRates, best),
    unmet: { demandPlan, bottleneckIdleness, safetyStocks: stocks, otherIdleness },
  };
}

/** Cz ≤ 1, no buffer below 0 at the horizon, and each stock's shortfall in a variable after z. */
function reachable(
  network: QueueingNetwork,
  { state, horizon }: BigStepProblem,
  stocks: readonly Stock[],
): Constraint[] {
  const unserved = plus(state, network.stepArrivals, horizon);
  const changes = workRates(
    network,
    stocks.map(({ buffers }) => buffers),
  );
  return [
    ...capacityLimits(network),
    ...network.stepRates.map((row, i) => ({
      coefficients: scaled(row, horizon),
      min: -unserved[i],
    })),
    ...stocks.map(({ buffers, level }, place) => ({
      coefficients: [...scaled(changes[place], horizon), ...indicator(stocks.length, [place])],
      min: level - dot(buffers, unserved),
    })),
  ];
}

export function plannedStocks(
  { surplusBuffers, cost }: QueueingNetwork,
  plan: number | Vector,
): Stock[] {
  const levels =
    typeof plan === "number"
      ? surplusBuffers.map(() => plan)
      : checkList(plan, surplusBuffers.length, "demandPlan, a level for each surplus buffer");
  return surplusBuffers
    .map((buffer, place) => ({ buffers: indicator(cost.length, [buffer]), level: levels[place] }))
    .filter(({ level }) => level > 0);
}
