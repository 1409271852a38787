import type { Panel, Rule, Series } from "@haggle/charts";
import { mean, standardDeviation } from "@haggle/stats";
import type { Analysis, Band } from "../experiments/analysis.js";
import type { Measure } from "../experiments/resampling.js";
import { box, steppedBand, violin } from "./shapes.js";

/** What a plot shows, with the defaults filled in. */
export interface Subject {
  readonly analysis: Analysis;
  readonly problems: readonly string[];
  readonly solvers: readonly string[];
  readonly measure: Measure;
  readonly quantile: number | undefined;
  readonly reference: string | undefined;
}

interface Plot {
  readonly title: string;
  readonly panels: readonly Panel[];
}

type Axes = Omit<Panel, "series">;
type Draw = (problem: string, solver: string, place: number) => Series[];

const BUDGET = "Share of the budget";
const ALL: Rule = { label: "", axis: "y", at: 1 };
const LEVEL: Rule = { label: "", axis: "y", at: 0 };
const MEASURES = {
  progress: "Share of the gap left",
  objective: "Objective",
  feasibility: "Violation",
};

function banded(label: string, { x, y, low, high }: Band): Series[] {
  return [steppedBand("", x, low, high), { label, kind: "step", x, y }];
}

/** Every solver keeps its colour, whichever others are shown. Bands go to the back. */
function bySolver(
  { analysis, solvers }: Subject,
  draw: (solver: string, place: number) => Series[],
): Series[] {
  const all = analysis.experiment.solvers.map(({ name }) => name);
  return solvers
    .flatMap((solver, place) =>
      draw(solver, place).map((series) => ({ ...series, color: all.indexOf(solver) })),
    )
    .sort((a, b) => Number(b.kind === "band") - Number(a.kind === "band"));
}

function byProblem(subject: Subject, title: string, axes: Axes, draw: Draw): Plot {
  const panels = subject.problems.map((problem) => ({
    ...axes,
    title: problem,
    series: bySolver(subject, (solver, place) => draw(problem, solver, place)),
  }));
  return { title, panels };
}

function overBudget(subject: Subject, title: string, draw: Draw): Plot {
  return byProblem(subject, title, { xLabel: BUDGET, yLabel: MEASURES[subject.measure] }, draw);
}

function spread(subject: Subject, shape: typeof box): Plot {
  const { analysis, measure, solvers } = subject;
  const axes = { xLabel: "", yLabel: MEASURES[measure], xCategories: solvers, horizontal: true };
  return byProblem(subject, "Where the runs ended", axes, (problem, solver, place) => {
    const ends = analysis.terminal(problem, solver, measure);
    return [shape("", place, ends), { label: "", kind: "dots", x: ends.map(() => place), y: ends }];
  });
}

/** One panel with a point for each problem and solver. */
function scatter(
  subject: Subject,
  title: string,
  what: string,
  draw: (problem: string, solver: string) => Series[],
): Plot {
  const series = bySolver(subject, (solver) =>
    subject.problems.flatMap((problem) => draw(problem, solver)),
  );
  return {
    title,
    panels: [{ xLabel: `Mean ${what}`, yLabel: "Standard deviation from run to run", series }],
  };
}

/** One of `plotNames`. */
export type PlotName =
  | "runs"
  | "mean"
  | "quantile"
  | "solve-times"
  | "profile"
  | "area"
  | "box"
  | "violin"
  | "scatter"
  | "feasibility";

export const PLOTS: Readonly<Record<PlotName, (subject: Subject) => Plot>> = {
  runs: (s) =>
    overBudget(s, "Every run", (problem, solver) =>
      s.analysis
        .curves(problem, solver, s.measure)
        .map((curve) => ({ label: solver, kind: "step", ...curve })),
    ),

  mean: (s) =>
    overBudget(s, "Mean of the runs", (problem, solver) =>
      banded(solver, s.analysis.meanCurve(problem, solver, s.measure)),
    ),

  quantile: ({ quantile = 0.5, ...s }) =>
    overBudget({ ...s, quantile }, `The ${quantile} quantile of the runs`, (problem, solver) =>
      banded(solver, s.analysis.quantileCurve(problem, solver, quantile, s.measure)),
    ),

  "solve-times": (s) =>
    byProblem(
      s,
      `Runs with under ${s.analysis.options.alpha} of the gap left`,
      { xLabel: BUDGET, yLabel: "Share of runs", rules: [ALL] },
      (problem, solver) => banded(solver, s.analysis.solveTimeCdf(problem, solver)),
    ),

  profile(s) {
    const { analysis, quantile, reference } = s;
    const series = bySolver(s, (solver) =>
      solver === reference
        ? []
        : banded(solver, analysis.solvabilityProfile(solver, { quantile, reference })),
    );
    const counted =
      quantile === undefined ? "runs solved" : `problems solved in ${quantile} of the runs`;
    const title = `Solvability at ${analysis.options.alpha}${reference ? `, less that of ${reference}` : ""}`;
    return {
      title,
      panels: [
        { xLabel: BUDGET, yLabel: `Share of ${counted}`, series, rules: [reference ? LEVEL : ALL] },
      ],
    };
  },

  area: (s) =>
    scatter(s, "Area under the progress curves", "area", (problem, solver) => {
      const { mean: across, standardDeviation: up } = s.analysis.area(problem, solver);
      return [
        { label: "", kind: "line", x: [across.low, across.high], y: [up.estimate, up.estimate] },
        { label: "", kind: "intervals", x: [across.estimate], y0: [up.low], y: [up.high] },
        { label: solver, kind: "marker", x: [across.estimate], y: [up.estimate] },
      ];
    }),

  box: (s) => spread(s, box),

  violin: (s) => spread(s, violin),

  scatter: (s) =>
    scatter(s, "Where the runs ended", MEASURES[s.measure].toLowerCase(), (problem, solver) => {
      const ends = s.analysis.terminal(problem, solver, s.measure);
      return [{ label: solver, kind: "marker", x: [mean(ends)], y: [standardDeviation(ends)] }];
    }),

  feasibility: (s) =>
    byProblem(
      s,
      "Objective and violation where the runs ended",
      { xLabel: MEASURES.objective, yLabel: MEASURES.feasibility },
      (problem, solver) => {
        const [x, y] = [
          s.analysis.terminal(problem, solver, "objective"),
          s.analysis.terminal(problem, solver, "feasibility"),
        ];
        return [{ label: solver, kind: "marker", x, y }];
      },
    ),
};
