/** A deviation this small beside the mean is the rounding noise of a constant series. */
const NOISE = 1e-11;

/** A mean and a standard deviation for each period. */
export interface Moments {
  readonly mean: Float64Array;
  readonly standardDeviation: Float64Array;
}

export function momentsOfLength(periods: number): Moments {
  return { mean: new Float64Array(periods), standardDeviation: new Float64Array(periods) };
}

/** Divided by n, and 0 for a series that is constant but for rounding. */
export function variance(values: Float64Array): number {
  if (values.length === 0) return 0;
  // Summed around one of the values, the squares cannot cancel badly.
  const pivot = values[0];
  let sum = 0;
  let squares = 0;
  for (let t = 0; t < values.length; t++) {
    const gap = values[t] - pivot;
    sum += gap;
    squares += gap * gap;
  }
  const shift = sum / values.length;
  const spread = Math.max(0, squares / values.length - shift * shift);
  return isNoise(Math.sqrt(spread), pivot + shift) ? 0 : spread;
}

export function isNoise(deviation: number, centre: number): boolean {
  return deviation <= NOISE * Math.max(Math.abs(centre), 0.1);
}

/**
 * The moments of the last `window` values up to each period, at a cost that does not grow with it.
 * Running sums of squares would cancel badly. So the series is cut into blocks one window long: a
 * window is the tail of one block and the head of the next, both summed around a value inside it.
 */
export function movingMoments(
  values: Float64Array,
  window: number,
  into: Moments = momentsOfLength(values.length),
): Moments {
  const { mean: means, standardDeviation } = into;
  const whole = 1 / window;
  for (let start = 0; start < values.length; start += window) {
    const end = Math.min(start + window, values.length);
    const pivot = values[start];
    let sum = 0;
    let squares = 0;
    // The sums of the tails wait in the places that their windows' results will take.
    for (let t = start === 0 ? end - 1 : start + window - 1; t >= start; t--) {
      if (t < end) {
        means[t] = sum;
        standardDeviation[t] = squares;
      }
      const gap = start === 0 ? 0 : values[t - window] - pivot;
      sum += gap;
      squares += gap * gap;
    }
    sum = squares = 0;
    for (let t = start; t < end; t++) {
      const gap = values[t] - pivot;
      sum += gap;
      squares += gap * gap;
      const share = start === 0 ? 1 / (t + 1) : whole;
      const shift = (sum + means[t]) * share;
      const spread = (squares + standardDeviation[t]) * share - shift * shift;
      means[t] = pivot + shift;
      standardDeviation[t] = Math.sqrt(Math.abs(spread));
    }
  }
  return into;
}
