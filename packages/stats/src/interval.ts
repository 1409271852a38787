import { HaggleError, type Random } from "@haggle/core";
import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import { mean, standardDeviation } from "./summary.js";

/** An estimate with its confidence interval. */
export interface Interval {
  readonly estimate: number;
  readonly low: number;
  readonly high: number;
}

export interface ClusterIntervalOptions {
  /** Drives the resampling. */
  readonly random: Random;
  /** What to estimate from the pooled values. Default: their mean. */
  readonly statistic?: (values: ArrayLike<number>) => number;
  /** Default 0.95. */
  readonly confidence?: number;
}

const RESAMPLES = 500;

/**
 * A confidence interval from values that come in correlated groups, such as the scores from one
 * world configuration. The standard error comes from resampling whole clusters, and the width from
 * Student's t with one degree of freedom fewer than there are clusters, which keeps the coverage
 * when they are few. With fewer than two clusters the bounds are NaN.
 */
export function clusterInterval(
  clusters: readonly (readonly number[])[],
  { random, statistic = mean, confidence = 0.95 }: ClusterIntervalOptions,
): Interval {
  if (!(confidence > 0 && confidence < 1)) {
    throw new HaggleError(
      "stats/confidence",
      `confidence must lie between 0 and 1, got ${confidence}.`,
    );
  }
  const groups = clusters.filter((cluster) => cluster.length > 0);
  const count = groups.length;
  const estimate = statistic(pool(groups));
  if (count < 2) return { estimate, low: Number.NaN, high: Number.NaN };

  const estimates = Array.from({ length: RESAMPLES }, () =>
    statistic(pool(groups.map(() => random.pick(groups)))),
  );
  const error = standardDeviation(estimates) * Math.sqrt(count / (count - 1));
  const margin = tQuantile((1 + confidence) / 2, count - 1) * error;
  return { estimate, low: estimate - margin, high: estimate + margin };
}

function pool(groups: readonly (readonly number[])[]): Float64Array {
  const values = new Float64Array(groups.reduce((size, group) => size + group.length, 0));
  let filled = 0;
  for (const group of groups) {
    values.set(group, filled);
    filled += group.length;
  }
  return values;
}
