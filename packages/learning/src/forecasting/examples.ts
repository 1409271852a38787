import type { Random } from "@haggle/core";
import { sum } from "../input.js";
import { type FeatureCode, featureCount, Past } from "./features.js";

/** A series as the network meets it: for each period but the last, the inputs and then the next demand. */
export interface Example {
  readonly periods: number;
  readonly rows: Float64Array;
}

/** As a share of the smallest series' mean. It keeps the unit above 0 where demand stops. */
const FLOOR = 0.1;
const LEAST_SPREAD = 0.01;

/** Chooses the unit so that scaled demand is about 1 from the level on average. */
export function fitFeatures(
  series: readonly ArrayLike<number>[],
  { lags, context }: Pick<FeatureCode, "lags" | "context">,
): FeatureCode {
  const means = series.map((demands) => sum(Array.from(demands)) / demands.length);
  const smallest = means.reduce(
    (least, mean) => (mean > 0 && mean < least ? mean : least),
    Infinity,
  );
  const floor = smallest === Infinity ? 1 : Math.max(1e-30, FLOOR * smallest);
  const code = { lags, context, spread: 1, floor };
  let [total, count] = [0, 0];
  for (const demands of series) {
    const past = new Past(code);
    for (let period = 1; period < demands.length; period++, count++) {
      past.push(demands[period - 1]);
      total += Math.abs(past.scaled(demands[period]));
    }
  }
  return { ...code, spread: Math.max(LEAST_SPREAD, total / count) };
}

export function exampleOf(demands: ArrayLike<number>, code: FeatureCode): Example {
  const [periods, width] = [demands.length - 1, featureCount(code)];
  const rows = new Float64Array(periods * (width + 1));
  const past = new Past(code);
  for (let period = 0; period < periods; period++) {
    const row = rows.subarray(period * (width + 1));
    past.push(demands[period]);
    past.features(row);
    row[width] = past.scaled(demands[period + 1]);
  }
  return { periods, rows };
}

/** Draws a series by its length, and a window that covers each of its periods with equal chance. */
export function windowsOf(
  examples: readonly Example[],
  length: number,
  random: Random,
): () => Example {
  // A window may begin before its series or end after it, and is then cut short.
  const owners = examples.flatMap((example) => new Array<Example>(example.periods).fill(example));
  return () => {
    const { periods, rows } = random.pick(owners);
    const first = periods <= length ? 0 : random.integer(1 - length, periods - 1);
    const [start, end] = [Math.max(0, first), Math.min(periods, first + length)];
    const width = rows.length / periods;
    return { periods: end - start, rows: rows.subarray(start * width, end * width) };
  };
}
