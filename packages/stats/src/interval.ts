import { HaggleError, type Random, refuseUnknownOptions } from "@haggle/core";
import { tCdf, tQuantile } from "./libraries.js";
import { mean, standardDeviation } from "./summary.js";

/** An estimate with its confidence interval. */
export interface Interval {
  readonly estimate: number;
  readonly low: number;
  readonly high: number;
}

/** The interval of a difference, with its p-value. */
export interface Difference extends Interval {
  /** The chance of a difference this large, in either direction, if there is truly none. */
  readonly p: number;
}

/** Values that come in correlated groups, such as the scores from one world configuration. */
export interface ClusteredSample {
  readonly values: readonly number[];
  /** The group of each value. Samples that share a group are resampled together. */
  readonly clusters: readonly number[];
}

/** What to estimate from clustered values, and how surely. */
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
 * Intervals for samples, and for their differences. The standard error comes from resampling whole
 * clusters, and the width from Student's t with one degree of freedom fewer than there are
 * clusters, which keeps the coverage when they are few. With fewer than two the bounds are NaN.
 */
export class ClusterBootstrap {
  readonly #samples: readonly Resampled[];
  readonly #confidence: number;

  constructor(samples: readonly ClusteredSample[], options: ClusterIntervalOptions) {
    refuseUnknownOptions(options, ["random", "statistic", "confidence"], "stats/options");
    const { random, statistic = mean, confidence = 0.95 } = options;
    if (!(confidence > 0 && confidence < 1)) {
      throw new HaggleError(
        "stats/confidence",
        `confidence must lie between 0 and 1, got ${confidence}.`,
      );
    }
    const places = new Map<number, number>();
    this.#confidence = confidence;
    this.#samples = samples.map((sample) => new Resampled(sample, places, statistic));
    const draws = new Uint32Array(places.size);
    for (let round = 0; round < RESAMPLES; round++) {
      draws.fill(0);
      for (let left = draws.length; left > 0; left--) draws[random.integer(0, draws.length - 1)]++;
      for (const sample of this.#samples) sample.resample(draws);
    }
  }

  /** For the sample in this place of the list. */
  interval(sample: number): Interval {
    const { estimate, replicates, nClusters } = this.#samples[sample];
    const { low, high } = this.#test(estimate, replicates, nClusters);
    return { estimate, low, high };
  }

  /** The first sample's statistic less the second's. What their clusters share cancels. */
  difference(first: number, second: number): Difference {
    const [a, b] = [this.#samples[first], this.#samples[second]];
    return this.#test(
      a.estimate - b.estimate,
      a.replicates.map((value, round) => value - b.replicates[round]),
      Math.min(a.nClusters, b.nClusters),
    );
  }

  #test(estimate: number, replicates: readonly number[], count: number): Difference {
    if (count < 2) return { estimate, low: Number.NaN, high: Number.NaN, p: Number.NaN };
    // A resample may miss every cluster of a small sample.
    const spread = standardDeviation(replicates.filter((value) => !Number.isNaN(value)));
    const error = spread * Math.sqrt(count / (count - 1));
    const margin = tQuantile((1 + this.#confidence) / 2, count - 1) * error;
    const p = estimate === 0 ? 1 : 2 * tCdf(-Math.abs(estimate / error), count - 1);
    return { estimate, low: estimate - margin, high: estimate + margin, p };
  }
}

/** The interval for one sample, given as a list of its clusters. */
export function clusterInterval(
  groups: readonly (readonly number[])[],
  options: ClusterIntervalOptions,
): Interval {
  const clusters = groups.flatMap((group, cluster) => group.map(() => cluster));
  return new ClusterBootstrap([{ values: groups.flat(), clusters }], options).interval(0);
}

/** A sample in rising order, so that its resamples come out sorted and their quantiles are cheap. */
class Resampled {
  readonly estimate: number;
  readonly replicates: number[] = [];
  readonly nClusters: number;
  readonly #values: Float64Array;
  readonly #places: Uint32Array;
  readonly #statistic: (values: ArrayLike<number>) => number;
  #buffer = new Float64Array();

  /** `places` numbers the clusters of all samples as they first appear. */
  constructor(
    { values, clusters }: ClusteredSample,
    places: Map<number, number>,
    statistic: (values: ArrayLike<number>) => number,
  ) {
    if (values.length !== clusters.length) {
      throw new HaggleError(
        "stats/clusters",
        `Each value needs its cluster, got ${values.length} values and ${clusters.length} clusters.`,
      );
    }
    for (const cluster of clusters) if (!places.has(cluster)) places.set(cluster, places.size);
    const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
    this.#values = Float64Array.from(order, (index) => values[index]);
    this.#places = Uint32Array.from(order, (index) => places.get(clusters[index]) as number);
    this.#statistic = statistic;
    this.estimate = statistic(this.#values);
    this.nClusters = new Set(clusters).size;
  }

  /** Takes each cluster as often as it was drawn. */
  resample(draws: Uint32Array): void {
    const places = this.#places;
    let size = 0;
    for (let index = 0; index < places.length; index++) size += draws[places[index]];
    if (size > this.#buffer.length) this.#buffer = new Float64Array(2 * size);
    for (let index = 0, filled = 0; index < places.length; index++) {
      for (let copies = draws[places[index]]; copies > 0; copies--)
        this.#buffer[filled++] = this.#values[index];
    }
    this.replicates.push(this.#statistic(this.#buffer.subarray(0, size)));
  }
}
