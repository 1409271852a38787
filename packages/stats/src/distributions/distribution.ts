import { HaggleError, type Random, show } from "@haggle/core";

/** The distribution of a number X. */
export interface Distribution {
  readonly mean: number;
  readonly standardDeviation: number;
  /** Whether X takes separate values, and not a continuum. */
  readonly discrete: boolean;
  /** P(X <= x). */
  cdf(x: number): number;
  /** The smallest value whose cdf reaches `p`. */
  quantile(p: number): number;
  /** The first-order loss function, E max(X - x, 0). */
  loss(x: number): number;
  sample(random: Random): number;
  /**
   * The total of `count` independent copies. Normal, Poisson, gamma and constant distributions
   * take a fractional count.
   */
  sum(count: number): Distribution;
}

/** A distribution on a finite list of values. */
export interface FiniteDistribution extends Distribution {
  /** Ascending and distinct. */
  readonly values: readonly number[];
  readonly probabilities: readonly number[];
  sum(count: number): FiniteDistribution;
}

/** Refuses a parameter that is no finite number from `least` to `most`. */
export function checkParameter(
  name: string,
  value: number,
  least = -Infinity,
  most = Infinity,
): void {
  if (Number.isFinite(value) && value >= least && value <= most) return;
  const range =
    most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? `, ${least} or more` : "";
  throw invalid(`${name} must be a number${range}, got ${show(value)}.`);
}

export function checkWholeCount(count: number): void {
  if (Number.isInteger(count) && count >= 0) return;
  throw invalid(
    `Only a whole number of copies of this distribution can be summed, got ${show(count)}.`,
  );
}

export function checkProbability(p: number): void {
  checkParameter("A probability", p, 0, 1);
}

export function invalid(message: string): HaggleError {
  return new HaggleError("stats/distribution", message);
}
