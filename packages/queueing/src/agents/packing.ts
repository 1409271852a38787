import { type Constraint, type LinearProgram, minimize } from "@haggle/inventory/internal/lp";
import { range, scaled, type Vector, zeros } from "../algebra.js";
import type { QueueingNetwork } from "../network/network.js";
import { capacityLimits } from "../workload/load.js";

/** The rates of greatest gain with Cz ≤ 1 and any further limits. What gains nothing does not run. */
export function bestRates(
  network: QueueingNetwork,
  gains: Vector,
  { binary, limits = [] }: { readonly binary: boolean; readonly limits?: readonly Constraint[] },
): number[] {
  if (!gains.some((gain) => gain > 0)) return zeros(gains.length);
  const program = {
    cost: scaled(gains, -1),
    constraints: [...capacityLimits(network), ...limits],
    upper: gains.map((gain) => (gain > 0 ? 1 : 0)),
  };
  return solveForRates(program, gains.length, binary) ?? zeros(gains.length);
}

/**
 * Solves a program whose first `count` variables are rates. A 0/1 program takes ten times as long,
 * so it is tried only when the linear one comes out fractional.
 */
export function solveForRates(
  program: LinearProgram,
  count: number,
  binary: boolean,
): number[] | undefined {
  const isWhole = (rate: number): boolean => Math.abs(rate - Math.round(rate)) < 1e-9;
  let solution = minimize(program);
  if (binary && solution.status === "optimal" && !solution.x.slice(0, count).every(isWhole))
    solution = minimize({ ...program, integers: range(count) });
  if (solution.status !== "optimal") return undefined;
  return solution.x.map((value, place) =>
    Math.max(0, place < count && (binary || isWhole(value)) ? Math.round(value) : value),
  );
}
