import { factor, nonNegative } from "../modelling/schemas.js";
import type { Solution } from "../modelling/solution.js";
import { Tally } from "../modelling/tally.js";
import { type Search, signOf } from "./search.js";

/** How much better `to` is than `from`, over the replications that both have. */
export function pairedGain(from: Solution, to: Solution): Tally {
  const gain = new Tally();
  const sign = signOf(from.problem);
  for (let place = 0; place < Math.min(from.n, to.n); place++)
    gain.add(sign * (from.objective.values[place] - to.objective.values[place]));
  return gain;
}

export const errors = factor(nonNegative, 2, "standard errors that settle a close call");

/** A challenge may take this share of the whole budget for each side. */
const CONTEST_SHARE = 0.1;

/**
 * Whether the challenger is better. While it only seems so, by fewer than `margin` standard errors,
 * both get twice the replications, since the best of many small samples is mostly luck.
 */
export function beats(
  search: Search,
  challenger: Solution,
  holder: Solution,
  margin: number,
): boolean {
  for (;;) {
    const { mean, standardError, n } = pairedGain(holder, challenger);
    if (mean <= 0) return false;
    const settled = n >= holder.n && mean >= margin * (standardError || 0);
    if (settled || 2 * n > Math.max(holder.n, CONTEST_SHARE * search.problem.budget)) return true;
    search.simulateUpTo([challenger, holder], 2 * n);
  }
}

/** Whether it is feasible, after more replications if a constraint holds by fewer than `margin` errors. */
export function staysFeasible(search: Search, point: Solution, margin: number): boolean {
  const doubtful = ({ mean, standardError }: Tally): boolean => mean + margin * standardError > 0;
  const most = CONTEST_SHARE * search.problem.budget;
  while (margin > 0 && point.feasible && point.constraints.some(doubtful) && 2 * point.n <= most)
    search.simulateUpTo([point], 2 * point.n);
  return point.feasible;
}
