import { ROUNDING } from "../modelling/solution.js";
import type { Mrg32k3a } from "../random/mrg32k3a.js";
import { BOOTSTRAP_STREAM, generatorsAt } from "../random/streams.js";
import { signOf } from "../solving/search.js";
import { samePoint, tabulate, type Vector } from "../vectors.js";
import type { Curve } from "./curves.js";
import type { Estimate, Experiment, ProblemResults } from "./format.js";

/** What a curve follows over the budget. */
export type Measure = "progress" | "objective" | "feasibility";

/** One run's curve of each measure. */
export type RunCurves = Readonly<Record<Measure, Curve>>;

/** Which places of n to use: all in order for the estimate itself, or a draw for a resample. */
type Picker = (n: number) => Vector;

/**
 * The curves of each run, by solver. With `resample`, they are those of a bootstrap sample: of runs,
 * and then of post-replications. Whatever shared random numbers shares its picks, solvers too.
 */
export function curvesOf(
  experiment: Experiment,
  place: number,
  power: number,
  resample?: number,
): RunCurves[][] {
  const { seed, macroreplications, postreplications, crnAcrossBudget, crnAcrossMacroreps } =
    experiment;
  const problem = experiment.problems[place];
  const pick = pickerOf(
    resample === undefined
      ? undefined
      : generatorsAt(seed, BOOTSTRAP_STREAM, resample * experiment.problems.length + place, 1)[0],
  );
  const { initial, optimum, budget } = problem;
  const referencePicks = pick(initial.objectives.length);
  const start = meanAt(initial.objectives, referencePicks);
  const goal = optimum.value ?? meanAt(optimum.point?.objectives ?? [], referencePicks);
  const progress = progressScale(problem, start, goal);
  const sharedPicks = pick(postreplications);
  const chosen = pick(macroreplications).map((run) => ({
    run,
    picks: crnAcrossMacroreps ? sharedPicks : pick(postreplications),
  }));

  const measure = (point: Estimate, picks: Vector): { objective: number; violation: number } => {
    // The two ends of the scale have one estimate each, so that progress there is exactly 1 and 0.
    const reference = [initial, optimum.point].find((end) => end && samePoint(end.x, point.x));
    const [source, places] = reference ? [reference, referencePicks] : [point, picks];
    const excesses = source.constraints
      .map((sides) => meanAt(sides, places))
      .filter((side) => side > ROUNDING);
    return { objective: meanAt(source.objectives, places), violation: normOf(excesses, power) };
  };
  return problem.runs.map((runs) =>
    chosen.map(({ run, picks }) => {
      const x = runs[run].map(({ used }) => used / budget);
      const points = runs[run].map((point) =>
        measure(point, crnAcrossBudget ? picks : pick(postreplications)),
      );
      return {
        objective: { x, y: points.map(({ objective }) => objective) },
        progress: { x, y: points.map(({ objective }) => progress(objective)) },
        feasibility: { x, y: points.map(({ violation }) => violation) },
      };
    }),
  );
}

function progressScale(
  problem: ProblemResults,
  start: number,
  goal: number,
): (value: number) => number {
  if (start !== goal) return (value) => (value - goal) / (start - goal) + 0;
  // With no gap to close, a point is either as good as the start or not.
  return (value) => Number(signOf(problem) * (value - goal) > 0);
}

function pickerOf(random: Mrg32k3a | undefined): Picker {
  return (n) => tabulate(n, (place) => random?.integer(0, n - 1) ?? place);
}

function meanAt(values: Vector, places: Vector): number {
  let total = 0;
  for (let pick = 0; pick < places.length; pick++) total += values[places[pick]];
  return total / places.length;
}

function normOf(values: Vector, power: number): number {
  if (power === Infinity) return Math.max(0, ...values);
  return values.reduce((total, value) => total + value ** power, 0) ** (1 / power);
}
