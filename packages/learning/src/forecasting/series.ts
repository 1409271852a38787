import { HaggleError, show } from "@haggle/core";
import { isList } from "../input.js";

const MAX_DEMAND = 1e15;

/** Checks that a series is at least so many demands. `name` starts the error's sentence. */
export function checkSeries(series: unknown, name: string, least: number): ArrayLike<number> {
  if (!isList(series) || series.length < least)
    throw refuseSeries(`${name} must be a list of ${least} or more demands, got ${show(series)}.`);
  for (let period = 0; period < series.length; period++) {
    const demand = series[period];
    if (typeof demand !== "number" || !(demand >= 0 && demand <= MAX_DEMAND))
      throw refuseSeries(
        `${name} has ${show(demand)} in period ${period}. A demand is a number from 0 to 10^15.`,
      );
  }
  return series as ArrayLike<number>;
}

export function refuseSeries(message: string): HaggleError {
  return new HaggleError("learning/series", message);
}
