import { mean, quantileOfSorted } from "./summary.js";

/** How far past the quartiles a score may lie, in interquartile ranges. `Infinity` keeps all. */
export interface TruncatedMeanOptions {
  /** Above the third quartile. Default 2. */
  readonly topLimit?: number;
  /** Below the first quartile. Default `Infinity`. */
  readonly bottomLimit?: number;
}

/**
 * The mean of the scores inside Tukey's fences; NaN scores are dropped. The defaults are the
 * league's, which discount a lucky world but never a ruinous one.
 */
export function truncatedMean(
  scores: ArrayLike<number>,
  { topLimit = 2, bottomLimit = Infinity }: TruncatedMeanOptions = {},
): number {
  // A typed array sorts NaN to the end.
  const all = Float64Array.from(scores).sort();
  const sorted = all.subarray(0, all.findLastIndex((score) => !Number.isNaN(score)) + 1);
  const first = quantileOfSorted(sorted, 0.25);
  const third = quantileOfSorted(sorted, 0.75);
  const reach = (limit: number): number => (limit === Infinity ? limit : limit * (third - first));
  const low = first - reach(bottomLimit);
  const high = third + reach(topLimit);
  const from = sorted.findIndex((score) => score >= low);
  const to = sorted.findLastIndex((score) => score <= high);
  return from < 0 ? Number.NaN : mean(sorted.subarray(from, to + 1));
}
