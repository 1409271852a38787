import { clamp, didYouMean, HaggleError, refuseUnknownOptions, show } from "@haggle/core";
import { inOrder, mean, quantileOfSorted, standardDeviation } from "./summary.js";

const BASES = [
  "tukey",
  "iqr",
  "zscore",
  "scores",
  "fraction",
  "iqrFraction",
  "mean",
  "median",
] as const;

/**
 * What `topLimit` and `bottomLimit` measure.
 * - `tukey`, `iqr`: interquartile ranges past the quartiles.
 * - `zscore`: standard deviations from the mean.
 * - `scores`: quantiles from each end.
 * - `fraction`: the share of the scores to drop at each end.
 * - `iqrFraction`: the share to drop of the scores beyond each quartile.
 * - `mean`, `median`: nothing is dropped.
 */
export type TruncationBase = (typeof BASES)[number];

/** Which scores a truncated mean leaves out. */
export interface TruncatedMeanOptions {
  /** Default `tukey`. */
  readonly base?: TruncationBase;
  /** Default 2. `Infinity` keeps every high score. The bases that take a share need it. */
  readonly topLimit?: number;
  /** Default `Infinity`, which keeps every low score. The bases that take a share need it. */
  readonly bottomLimit?: number;
  /** The lowest and the highest score to keep. It overrides the base. */
  readonly limits?: readonly [low: number, high: number];
}

/** A truncated mean, with the limits that it used. */
export interface Truncation {
  /** NaN if no score is left. */
  readonly value: number;
  /** The bounds applied, both included. Where scores are dropped by count, the extremes kept. */
  readonly limits: readonly [low: number, high: number];
  /** The number of scores kept. */
  readonly count: number;
}

/**
 * The mean of the scores without their outliers; NaN scores are dropped. The defaults are the
 * league's, which discount a lucky world but never a ruinous one.
 */
export function truncatedMean(scores: ArrayLike<number>, options?: TruncatedMeanOptions): number {
  return truncate(scores, options).value;
}

/** `truncatedMean`, with the limits that it applied. */
export function truncate(
  scores: ArrayLike<number>,
  options: TruncatedMeanOptions = {},
): Truncation {
  refuseUnknownOptions(options, ["base", "topLimit", "bottomLimit", "limits"], "stats/options");
  const { base = "tukey", topLimit = 2, bottomLimit = Infinity, limits } = checked(options);
  const all = inOrder(scores);
  const sorted = all.subarray(0, all.findLastIndex((score) => !Number.isNaN(score)) + 1);
  if (limits) return between(sorted, ...limits);

  const first = quantileOfSorted(sorted, 0.25);
  const third = quantileOfSorted(sorted, 0.75);
  const fenced = (low: number, high: number, unit: number): Truncation =>
    between(
      sorted,
      bottomLimit === Infinity ? -Infinity : low - bottomLimit * unit,
      topLimit === Infinity ? Infinity : high + topLimit * unit,
    );
  const [bottom, top] = [clamp(bottomLimit, 0, 1), clamp(topLimit, 0, 1)];
  switch (base) {
    case "tukey":
    case "iqr":
      return fenced(first, third, third - first);
    case "zscore": {
      // The mean of equal scores can miss them by a rounding error.
      const centre = sorted[0] === sorted.at(-1) ? sorted[0] : mean(sorted);
      return fenced(centre, centre, standardDeviation(sorted, { population: true }));
    }
    case "scores":
      return between(sorted, quantileOfSorted(sorted, bottom), quantileOfSorted(sorted, 1 - top));
    case "fraction":
      return without(sorted, sorted.length * bottom, sorted.length * top);
    case "iqrFraction": {
      const below = sorted.filter((score) => score < first).length;
      const above = sorted.filter((score) => score > third).length;
      return without(sorted, below * bottom, above * top);
    }
    case "mean":
      return between(sorted, -Infinity, Infinity);
    case "median":
      return { ...between(sorted, -Infinity, Infinity), value: quantileOfSorted(sorted, 0.5) };
  }
}

function between(sorted: Float64Array, low: number, high: number): Truncation {
  const from = sorted.findIndex((score) => score >= low);
  const to = sorted.findLastIndex((score) => score <= high);
  const kept = from < 0 ? [] : sorted.subarray(from, to + 1);
  return { value: mean(kept), limits: [low, high], count: kept.length };
}

function without(sorted: Float64Array, lowest: number, highest: number): Truncation {
  // 100 * 0.29 is 28.999999999999996.
  const whole = (count: number): number => Math.floor(count + 1e-9);
  const kept = sorted.subarray(whole(lowest), sorted.length - whole(highest));
  const limits = [kept.at(0) ?? Number.NaN, kept.at(-1) ?? Number.NaN] as const;
  return { value: mean(kept), limits, count: kept.length };
}

function checked(options: TruncatedMeanOptions): TruncatedMeanOptions {
  const { base = "tukey", topLimit, bottomLimit, limits } = options;
  const refusal = (message: string): HaggleError => new HaggleError("stats/truncation", message);
  if (!BASES.includes(base)) {
    const hint = didYouMean(String(base), BASES);
    throw refusal(`Unknown base ${show(base)}.${hint} The bases are: ${BASES.join(", ")}.`);
  }
  if (limits && !(limits[0] <= limits[1])) {
    throw refusal(`limits must be [low, high], got ${show(limits)}.`);
  }
  const takesShares = !limits && ["scores", "fraction", "iqrFraction"].includes(base);
  for (const [name, limit] of Object.entries({ topLimit, bottomLimit })) {
    if (limit === undefined && takesShares) {
      throw refusal(`The base "${base}" needs ${name}, as a share from 0 to 1.`);
    }
    if (limit !== undefined && (typeof limit !== "number" || Number.isNaN(limit))) {
      throw refusal(`${name} must be a number, got ${show(limit)}.`);
    }
  }
  return options;
}
