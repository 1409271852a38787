import { didYouMean, HaggleError, refuseUnknownOptions, show, validate } from "@haggle/core";
import { type Interval, mean, standardDeviation } from "@haggle/stats";
import { z } from "zod";
import { tabulate, type Vector } from "../vectors.js";
import {
  areaUnder,
  type Curve,
  combine,
  distributionOf,
  heightsAt,
  lowerQuantile,
  solveTime,
  stepsOf,
} from "./curves.js";
import type { Experiment } from "./format.js";
import { curvesOf, type Measure, type RunCurves } from "./resampling.js";

/** What counts as solved, and how bands are drawn. */
export interface AnalysisOptions {
  /** Bootstrap samples behind every band and interval. Default 100. */
  readonly resamples?: number;
  /** Default 0.95. */
  readonly confidence?: number;
  /** A run has solved its problem when its progress is below this. Default 0.1. */
  readonly alpha?: number;
  /** The norm of the violations in a feasibility score, from 1 to `Infinity`. Default 2. */
  readonly norm?: number;
}

/** A curve with its pointwise confidence band. */
export interface Band extends Curve {
  readonly low: Vector;
  readonly high: Vector;
}

/** Which solvability profile to give. */
export interface ProfileOptions {
  /** Count the problems whose solve time at this quantile has passed, instead of the runs. */
  readonly quantile?: number;
  /** A solver whose profile is taken away. */
  readonly reference?: string;
}

const optionsSchema = z.strictObject({
  resamples: z.int().min(1).max(10_000).default(100),
  confidence: z.number().gt(0).lt(1).default(0.95),
  alpha: z.number().gt(0).max(1).default(0.1),
  norm: z.union([z.number().min(1), z.literal(Infinity)]).default(2),
});

const MEASURES: readonly Measure[] = ["progress", "objective", "feasibility"];

/** Gives the curves of each run, in the experiment itself or in one resample of it. */
type View = (problem: string, solver: string, measure?: Measure) => Curve[];

/** The diagnostics of Eckman, Henderson and Shashaani (2023). Problems and solvers go by name. */
export class Analysis {
  readonly experiment: Experiment;
  readonly options: Required<AnalysisOptions>;
  readonly #observed: View;
  readonly #resampled: readonly View[];

  constructor(experiment: Experiment, options: AnalysisOptions = {}) {
    this.experiment = experiment;
    this.options = validate(optionsSchema, options, {
      code: "simopt/options",
      subject: "analysis options",
    });
    this.#observed = this.#view();
    this.#resampled = tabulate(this.options.resamples, (resample) => this.#view(resample));
  }

  /** One for each macroreplication. */
  curves(problem: string, solver: string, measure: Measure = "progress"): Curve[] {
    return this.#observed(problem, solver, measure);
  }

  meanCurve(problem: string, solver: string, measure: Measure = "progress"): Band {
    return this.#band((view) => combine(view(problem, solver, measure), mean));
  }

  quantileCurve(
    problem: string,
    solver: string,
    quantile: number,
    measure: Measure = "progress",
  ): Band {
    checkQuantile(quantile);
    return this.#band((view) =>
      combine(view(problem, solver, measure), (heights) => lowerQuantile(heights, quantile)),
    );
  }

  /** Where each macroreplication ended. */
  terminal(problem: string, solver: string, measure: Measure = "progress"): number[] {
    return this.curves(problem, solver, measure).map(endOf);
  }

  meanTerminal(problem: string, solver: string, measure: Measure = "progress"): Interval {
    return this.#interval((view) => mean(view(problem, solver, measure).map(endOf)));
  }

  /** The mean area under the progress curves, and its standard deviation from run to run. */
  area(problem: string, solver: string): { mean: Interval; standardDeviation: Interval } {
    const [centre, deviation] = [mean, standardDeviation].map((statistic) =>
      this.#interval((view) => statistic(view(problem, solver).map(areaUnder))),
    );
    return { mean: centre, standardDeviation: deviation };
  }

  /** The budget fraction at which each macroreplication solved the problem, or `Infinity`. */
  solveTimes(problem: string, solver: string): number[] {
    return this.#solveTimes(this.#observed, problem, solver);
  }

  solveTimeCdf(problem: string, solver: string): Band {
    return this.#band((view) => distributionOf(this.#solveTimes(view, problem, solver)));
  }

  solveTimeQuantile(problem: string, solver: string, quantile: number): Interval {
    checkQuantile(quantile);
    return this.#interval((view) =>
      lowerQuantile(this.#solveTimes(view, problem, solver), quantile),
    );
  }

  /** The share solved, over all the problems. */
  solvabilityProfile(solver: string, options: ProfileOptions = {}): Band {
    refuseUnknownOptions(options, ["quantile", "reference"], "simopt/options");
    const { quantile, reference } = options;
    if (quantile !== undefined) checkQuantile(quantile);
    const profile = (view: View, of: string): Curve => {
      const times = this.experiment.problems.map(({ name }) => this.#solveTimes(view, name, of));
      return distributionOf(
        times.flatMap((each) => (quantile === undefined ? each : lowerQuantile(each, quantile))),
      );
    };
    return this.#band((view) =>
      reference === undefined
        ? profile(view, solver)
        : combine([profile(view, solver), profile(view, reference)], ([own, other]) => own - other),
    );
  }

  #solveTimes(view: View, problem: string, solver: string): number[] {
    return view(problem, solver).map((curve) => solveTime(curve, this.options.alpha));
  }

  #view(resample?: number): View {
    const { experiment } = this;
    const known: RunCurves[][][] = [];
    return (problem, solver, measure = "progress") => {
      const place = placeOf("problem", experiment.problems, problem);
      if (!MEASURES.includes(measure))
        throw new HaggleError(
          "simopt/options",
          `The measure must be ${MEASURES.join(" or ")}, got ${show(measure)}.`,
        );
      known[place] ??= curvesOf(experiment, place, this.options.norm, resample);
      return known[place][placeOf("solver", experiment.solvers, solver)].map((run) => run[measure]);
    };
  }

  #interval(statistic: (view: View) => number): Interval {
    return {
      estimate: statistic(this.#observed),
      ...this.#percentiles(this.#resampled.map(statistic)),
    };
  }

  #band(statistic: (view: View) => Curve): Band {
    const [observed, resampled] = [statistic(this.#observed), this.#resampled.map(statistic)];
    const x = stepsOf([observed, ...resampled]);
    const heights = resampled.map((curve) => heightsAt(curve, x));
    const ends = x.map((_, step) => this.#percentiles(heights.map((row) => row[step])));
    return {
      x,
      y: heightsAt(observed, x),
      low: ends.map(({ low }) => low),
      high: ends.map(({ high }) => high),
    };
  }

  #percentiles(values: Vector): { low: number; high: number } {
    const tail = (1 - this.options.confidence) / 2;
    return { low: lowerQuantile(values, tail), high: lowerQuantile(values, 1 - tail) };
  }
}

const endOf = ({ y }: Curve): number => y[y.length - 1];

function checkQuantile(quantile: number): void {
  if (!(quantile > 0 && quantile < 1))
    throw new HaggleError(
      "simopt/options",
      `A quantile must lie between 0 and 1, got ${show(quantile)}.`,
    );
}

function placeOf(
  noun: string,
  entrants: readonly { readonly name: string }[],
  name: string,
): number {
  const place = entrants.findIndex((entrant) => entrant.name === name);
  if (place >= 0) return place;
  const names = entrants.map((entrant) => entrant.name);
  const hint = didYouMean(String(name), names) || ` It has: ${names.join(", ")}.`;
  throw new HaggleError("simopt/unknown", `The experiment has no ${noun} ${show(name)}.${hint}`);
}
