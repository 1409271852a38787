// What a network can do on average: the linear programs of its fluid model.
import { HaggleError } from "@haggle/core";
import { type Constraint, minimize } from "@haggle/inventory/internal/lp";
import { indicator, scaled, type Vector } from "../algebra.js";
import { checkList } from "../input.js";
import { asNetwork, type NetworkLike, type QueueingNetwork } from "../network/network.js";

/** A load this close to 1 is 1, but for rounding. */
export const FULL_LOAD = 1 - 1e-9;

/** Cz ≤ 1, on the first variables of a program. */
export function capacityLimits({ constituency }: QueueingNetwork): Constraint[] {
  return constituency.map((coefficients) => ({ coefficients, max: 1 }));
}

/**
 * The share of its time that the busiest resource must work, at best. Below 1 the network can be
 * kept stable. It is Infinity if no rates balance the arrivals.
 */
export function networkLoad(network: NetworkLike): number {
  return loadWithout(asNetwork(network), []);
}

/** The load if some activities may never run. */
export function loadWithout(network: QueueingNetwork, banned: readonly number[]): number {
  const count = network.activities.length;
  const solution = minimize({
    cost: indicator(count + 1, [count]),
    constraints: [...balance(network), ...busiest(network)],
    upper: indicator(count + 1, banned).map((isBanned) => (isBanned ? 0 : Infinity)),
  });
  return solution.status === "optimal" ? Math.max(0, solution.value) : Infinity;
}

/** Refuses a network that no policy can keep stable. `who` is what needs that. */
export function requireStable(network: QueueingNetwork, who: string): void {
  const load = networkLoad(network);
  if (load < FULL_LOAD) return;
  const fact = Number.isFinite(load)
    ? `${network.name} has a load of ${+load.toPrecision(4)}. Lower its arrival rates or raise its activity rates`
    : `no activity rates balance the arrivals of ${network.name}. Change its arrival rates`;
  throw new HaggleError("queueing/unstable", `${who} needs a load below 1, but ${fact}.`);
}

/** The least activity that balances the arrivals: z°. */
export function steadyStateRates(network: NetworkLike): number[] {
  const checked = asNetwork(network);
  requireStable(checked, "A steady state");
  const solution = minimize({
    cost: checked.activities.map(() => 1),
    constraints: [...balance(checked), ...capacityLimits(checked)],
  });
  if (solution.status === "optimal") return solution.x.map((rate) => Math.max(0, rate));
  throw new HaggleError("queueing/unstable", `${checked.name} has no steady state.`);
}

/** The fewest steps in which the fluid model can empty every buffer, or Infinity. */
export function drainingTime(network: NetworkLike, state: ArrayLike<number>): number {
  const checked = asNetwork(network);
  const { stepRates, stepArrivals, activities } = checked;
  const jobs = checkList(state, stepRates.length, "state");
  const emptied = stepRates.map((row, buffer) =>
    equation([...row, stepArrivals[buffer]], -jobs[buffer]),
  );
  const solution = minimize({
    cost: indicator(activities.length + 1, [activities.length]),
    constraints: [...emptied, ...busiest(checked)],
  });
  return solution.status === "optimal" ? Math.max(0, solution.value) : Infinity;
}

/** Bz + α = 0. */
function balance({ stepRates, stepArrivals }: QueueingNetwork): Constraint[] {
  return stepRates.map((row, buffer) => equation(row, -stepArrivals[buffer]));
}

/** No resource works longer than the variable that follows z. */
function busiest({ constituency }: QueueingNetwork): Constraint[] {
  return constituency.map((row) => ({ coefficients: [...row, -1], max: 0 }));
}

/** Scaled to a largest coefficient of 1, since the solver's tolerances are absolute. */
function equation(row: Vector, value: number): Constraint {
  const size = Math.max(...row.map(Math.abs)) || 1;
  return { coefficients: scaled(row, 1 / size), min: value / size, max: value / size };
}
