import { chartToSvg } from "@haggle/charts";
import { type Block, type PageSection, pageToHtml } from "@haggle/report/page";
import {
  type Analysis,
  type Experiment,
  type PlotName,
  type PlotOptions,
  plotExperiment,
} from "@haggle/simopt";
import { mean } from "@haggle/stats";
import { counted } from "../../terminal/output.js";
import { figure, type Grid, point } from "./tables.js";

/** With a panel of their own. The table and the profiles cover all. */
const MAX_PLOTTED_PROBLEMS = 30;

const SOURCES = {
  given: "given",
  known: "known",
  found: "the best found",
  initial: "nothing better was found",
};

export function experimentPage(analysis: Analysis, method: string, grid: Grid): string {
  const { problems, solvers, macroreplications } = analysis.experiment;
  const plotted = problems.slice(0, MAX_PLOTTED_PROBLEMS);
  const constrained = plotted
    .filter(({ initial }) => initial.constraints.length > 0)
    .map(({ name }) => name);
  const plot = (which: PlotName, label: string, options: PlotOptions = {}): Block => ({
    kind: "svg",
    label,
    svg: chartToSvg(
      plotExperiment(analysis, which, { problems: plotted.map(({ name }) => name), ...options }),
    ),
  });
  const section = (title: string, text: string, blocks: readonly Block[]): PageSection => ({
    title,
    blocks: [{ kind: "text", text }, ...blocks],
  });
  const only = <T>(wanted: boolean, make: () => T): T[] => (wanted ? [make()] : []);
  const omitted =
    problems.length > plotted.length ? ` Only the first ${plotted.length} problems are drawn.` : "";

  const sections = [
    section(
      "Results",
      "Start and End are mean objectives on fresh replications. Gain is the improvement, and Error its standard error. Area is under the progress curve: less is faster.",
      [{ kind: "table", ...grid }],
    ),
    section(
      "Progress",
      `The gap runs from the initial solution, at 1, to the optimum, at 0. Bands are 95% bootstrap intervals.${omitted}`,
      [plot("mean", "Mean progress"), plot("quantile", "Median progress")],
    ),
    section(
      "Solvability",
      `A run has solved its problem once less than ${analysis.options.alpha} of the gap is left.`,
      [
        plot("profile", "Solvability profiles"),
        ...only(solvers.length > 1, () =>
          plot("profile", "Differences of profiles", { reference: solvers[0].name }),
        ),
        ...only(problems.length > 1, () => plot("solve-times", "Solve times of each problem")),
      ],
    ),
    section("From run to run", "Each dot is a run, and a box holds the middle half of them.", [
      plot("box", "Progress at the end"),
      ...only(macroreplications > 1, () => plot("area", "Areas under the progress curves")),
    ]),
    ...only(constrained.length > 0, () =>
      section(
        "Feasibility",
        "The violation is the norm of the stochastic constraints' excesses, and 0 where they hold.",
        [
          plot("mean", "Mean violation", { problems: constrained, measure: "feasibility" }),
          plot("feasibility", "Violation at the end", { problems: constrained }),
        ],
      ),
    ),
    section("Problems", "The two ends of each problem's gap.", [
      { kind: "table", ...problemGrid(analysis.experiment) },
    ]),
  ];
  const subject = problems.length === 1 ? problems[0].name : counted(problems.length, "problem");
  const entrants = solvers.length === 1 ? solvers[0].name : counted(solvers.length, "solver");
  return pageToHtml({ title: `${entrants} on ${subject}`, subtitle: method, sections });
}

function problemGrid({ problems }: Experiment): Grid {
  return {
    columns: [
      "Problem",
      "Goal",
      "Budget",
      "Initial x",
      "Initial",
      "Optimum",
      "Source",
      "Optimal x",
    ],
    rows: problems.map(({ name, goal, budget, initial, optimum }) => [
      ...[name, goal, String(budget), point(initial.x), figure(mean(initial.objectives))],
      figure(optimum.value ?? mean(optimum.point?.objectives ?? [])),
      SOURCES[optimum.source],
      optimum.point ? point(optimum.point.x) : "",
    ]),
  };
}
