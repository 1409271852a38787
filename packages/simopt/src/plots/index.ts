import { chartToSvg, type Figure } from "@haggle/charts";
import { didYouMean, HaggleError, show } from "@haggle/core";
import type { Analysis, ProfileOptions } from "../experiments/analysis.js";
import type { Measure } from "../experiments/resampling.js";
import { PLOTS } from "./panels.js";

export type PlotKind = keyof typeof PLOTS;

export interface PlotOptions extends ProfileOptions, Partial<Figure> {
  /** By name; by default all. A profile always covers all the problems. */
  readonly problems?: readonly string[];
  readonly solvers?: readonly string[];
  /** Default `progress`. */
  readonly measure?: Measure;
}

/** Draws one of an experiment's diagnostics as an SVG document. */
export function plotExperiment(
  analysis: Analysis,
  kind: PlotKind,
  options: PlotOptions = {},
): string {
  if (!Object.hasOwn(PLOTS, kind)) {
    const kinds = Object.keys(PLOTS);
    throw new HaggleError(
      "simopt/unknown",
      `Unknown plot ${show(kind)}.${didYouMean(String(kind), kinds)} The plots are: ${kinds.join(", ")}.`,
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
  const plot = PLOTS[kind]({ analysis, problems, solvers, measure, quantile, reference });
  return chartToSvg({ aspect: 0.7, ...plot, ...figure });
}
