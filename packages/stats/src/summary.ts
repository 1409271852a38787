import { clamp, refuseUnknownOptions } from "@haggle/core";

/** The arithmetic mean; NaN for no values. */
export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum / values.length;
}

/** The standard deviation of a sample (divided by n - 1), or of a whole `population` (by n). */
export function standardDeviation(
  values: ArrayLike<number>,
  options: { readonly population?: boolean } = {},
): number {
  refuseUnknownOptions(options, ["population"], "stats/options");
  const { population = false } = options;
  if (values.length === 0) return Number.NaN;
  const centre = mean(values);
  let squares = 0;
  for (let index = 0; index < values.length; index++) squares += (values[index] - centre) ** 2;
  return Math.sqrt(squares / (population ? values.length : values.length - 1));
}

/** The value that a share `p` of the values lie below, interpolated linearly; NaN for none. */
export function quantile(values: ArrayLike<number>, p: number): number {
  return quantileOfSorted(inOrder(values), p);
}

/** Rising, with NaN last. Resamples come in order already, and are not copied. */
export function inOrder(values: ArrayLike<number>): Float64Array {
  if (values instanceof Float64Array) {
    let index = 1;
    while (index < values.length && values[index - 1] <= values[index]) index++;
    if (index >= values.length) return values;
  }
  return Float64Array.from(values).sort();
}

export function quantileOfSorted(sorted: Float64Array, p: number): number {
  if (sorted.length === 0) return Number.NaN;
  const position = clamp(p, 0, 1) * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  const above = sorted[Math.ceil(position)];
  return below === above ? below : below + (above - below) * (position % 1);
}
