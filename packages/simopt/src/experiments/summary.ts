import { type Interval, mean, standardDeviation } from "@haggle/stats";
import { signOf } from "../solving/search.js";
import { leastBy, type Vector } from "../vectors.js";
import type { Analysis } from "./analysis.js";
import { isFeasible } from "./run.js";

/** How one solver did on one problem. */
export interface PairSummary {
  readonly problem: string;
  readonly solver: string;
  /** The mean objective at the start and at the end, on each run's own post-replications. */
  readonly initial: number;
  readonly final: number;
  /** From the one to the other, and positive if the solver improved, whatever the goal. */
  readonly gain: number;
  /** Of that gain, from run to run. NaN with one run. */
  readonly gainError: number;
  /** The mean progress at the end, and the mean area under the progress curves. */
  readonly progress: Interval;
  readonly area: Interval;
  /** The shares of runs that solved the problem at some time, and that ended feasible. */
  readonly solved: number;
  readonly feasible: number;
  /** The best last recommendation, feasible if any was. */
  readonly x: Vector;
}

/** A row for each problem and solver. */
export function summarize(analysis: Analysis): PairSummary[] {
  const { problems, solvers } = analysis.experiment;
  return problems.flatMap((results) =>
    results.runs.map((runs, place) => {
      const [problem, solver, sign] = [results.name, solvers[place].name, signOf(results)];
      const ends = runs.map((run) => run[run.length - 1]);
      const initials = runs.map(([first]) => mean(first.objectives));
      const finals = ends.map(({ objectives }) => mean(objectives));
      const gains = finals.map((final, run) => sign * (initials[run] - final) + 0);
      const feasible = ends.filter(isFeasible);
      return {
        problem,
        solver,
        initial: mean(initials),
        final: mean(finals),
        gain: mean(gains),
        gainError: standardDeviation(gains) / Math.sqrt(runs.length),
        progress: analysis.meanTerminal(problem, solver),
        area: analysis.area(problem, solver).mean,
        solved: analysis.solveTimes(problem, solver).filter(Number.isFinite).length / runs.length,
        feasible: feasible.length / runs.length,
        x: leastBy(
          feasible.length > 0 ? feasible : ends,
          ({ objectives }) => sign * mean(objectives),
        ).x,
      };
    }),
  );
}
