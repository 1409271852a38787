import { Random } from "@haggle/core";
import { ClusterBootstrap, mean, quantile, truncatedMean } from "@haggle/stats";
import type { Statistic } from "@haggle/world";
import { type Contest, configOf } from "../plan/contest.js";
import type { Scorebook, ScoreSheet } from "./scorebook.js";
import type { AgentResult, Breakdown, Estimate, Gap } from "./types.js";

const STATISTICS: Readonly<Record<Statistic, (values: ArrayLike<number>) => number>> = {
  mean,
  median: (values) => quantile(values, 0.5),
  "truncated-mean": truncatedMean,
};

/** Figures for the sheets' scores in some of the seats. Sheets go by their places in the list. */
export interface Sample {
  score(sheet: number): Estimate;
  gap(first: number, second: number): Gap;
  seats(sheet: number): number;
}

/** The statistics of a contest. All of them resample whole configurations. */
export class Analysis {
  readonly overall: Sample;
  readonly #levels: readonly { readonly level: number; readonly sample: Sample }[];
  readonly #bands: readonly (Band & { readonly sample: Sample })[];

  constructor(
    private readonly contest: Contest,
    private readonly sheets: readonly ScoreSheet[],
    { tightness }: Scorebook,
  ) {
    this.overall = this.#sample(() => true);
    this.#levels = [...new Set(sheets.flatMap((sheet) => sheet.level))]
      .sort((a, b) => a - b)
      .map((level) => ({
        level,
        sample: this.#sample((sheet, row) => sheet.level[row] === level),
      }));
    this.#bands = thirds(tightness).map((band) => ({
      ...band,
      sample: this.#sample(({ world }, row) => {
        const value = tightness[world[row]];
        return value >= band.from && value <= band.to;
      }),
    }));
  }

  resultOf(sheet: number): AgentResult {
    const { agent, runs, idle, faults } = this.sheets[sheet];
    return { agent, ...this.overall.score(sheet), runs, idle, faults };
  }

  /** Parts in which the sheet has no seat are left out. */
  breakdown<Figure>(sheet: number, figure: (sample: Sample) => Figure): Breakdown<Figure> {
    const describe = <Part extends { readonly sample: Sample }>(parts: readonly Part[]) =>
      parts
        .filter(({ sample }) => sample.seats(sheet) > 0)
        .map(({ sample, ...part }) => ({ ...part, ...figure(sample), seats: sample.seats(sheet) }));
    return { byLevel: describe(this.#levels), byTightness: describe(this.#bands) };
  }

  #sample(wanted: (sheet: ScoreSheet, row: number) => boolean): Sample {
    const { plan, statistic } = this.contest;
    // With only one configuration, all that varies is the world.
    const single = plan.kind === "league" && plan.configs === 1;
    const clusterOf = single ? (world: number) => world : configOf(this.contest);
    const samples = this.sheets.map((sheet) => {
      const kept = (_: number, row: number): boolean => wanted(sheet, row);
      return {
        values: sheet.points.filter(kept),
        clusters: sheet.world.filter(kept).map(clusterOf),
      };
    });
    const bootstrap = new ClusterBootstrap(samples, {
      random: new Random(plan.seed).fork("intervals"),
      statistic: STATISTICS[statistic],
    });
    const sizes = samples.map(({ values }) => values.length);
    return {
      score(sheet: number): Estimate {
        const { estimate, ...bounds } = bootstrap.interval(sheet);
        return { score: estimate, ...bounds };
      },
      gap(first: number, second: number): Gap {
        const { estimate, ...rest } = bootstrap.difference(first, second);
        return { difference: estimate, ...rest };
      },
      seats: (sheet) => sizes[sheet],
    };
  }
}

interface Band {
  readonly from: number;
  readonly to: number;
}

/** Up to three ranges that hold about as many values each. Equal values stay together. */
function thirds(values: readonly number[]): Band[] {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const bands: Band[] = [];
  for (let third = 1, start = 0; third <= 3 && start < sorted.length; third++) {
    const to = sorted[Math.max(start, Math.ceil((sorted.length * third) / 3) - 1)];
    bands.push({ from: sorted[start], to });
    start = sorted.lastIndexOf(to) + 1;
  }
  return bands;
}
