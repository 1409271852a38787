import type { Chart, Figure } from "@haggle/charts";
import { didYouMean, HaggleError, refuseUnknownOptions, show } from "@haggle/core";
import type { Analysis, ProfileOptions } from "../experiments/analysis.js";
import type { Measure } from "../experiments/resampling.js";
import { PLOTS, type PlotName } from "./panels.js";

/** The plots of an experiment. */
export const plotNames = Object.freeze(Object.keys(PLOTS)) as readonly PlotName[];

/** What a plot of an experiment shows, and how it looks. */
export interface PlotOptions extends ProfileOptions, Partial<Figure> {
  /** By name; by default all. A profile always covers all the problems. */
  readonly problems?: readonly string[];
  readonly solvers?: readonly string[];
  /** Default `progress`. */
  readonly measure?: Measure;
}

/** One of an experiment's diagnostics, for `chartToSvg`. */
export function plotExperiment(
  analysis: Analysis,
  name: PlotName,
  options: PlotOptions = {},
): Chart {
  refuseUnknownOptions(
    options,
    [
      "problems",
      "solvers",
      "measure",
      "quantile",
      "reference",
      "title",
      "subtitle",
      "theme",
      "inches",
    ],
    "simopt/options",
  );
  if (!plotNames.includes(name)) {
    throw new HaggleError(
      "simopt/unknown",
      `Unknown plot ${show(name)}.${didYouMean(String(name), plotNames)} The plots are: ${plotNames.join(", ")}.`,
    );
  }
  const {
    problems = analysis.experiment.problems.map(({ name }) => name),
    solvers = analysis.experiment.solvers.map(({ name }) => name),
    measure = "progress",
    quantile,
    reference,
    ...figure
  } = options;
  const plot = PLOTS[name]({ analysis, problems, solvers, measure, quantile, reference });
  return { aspect: 0.7, ...plot, ...figure };
}
