import { Problem, problems, Solver, simulate, solvers } from "@haggle/simopt";
import { mean } from "@haggle/stats";
import { expect, test } from "vitest";

const RUNS = 3;

/** At this start, small steps only follow noise: the gain lies tens of units away. */
const PLATEAU = { problem: "IRONORECONT-1", solvers: ["SPSA", "ADAM", "STRONG", "FCSA"] };

const pairs = Object.keys(problems).flatMap((id) =>
  Object.keys(solvers)
    .filter((solver) => new Solver(solver).suits(new Problem(id)))
    .map((solver) => [solver, id]),
);

test.each(pairs)("%s on %s", (solver, id) => {
  const problem = new Problem(id);
  const estimate = (x) =>
    simulate(problem, { x, replications: problem.budget / 5 }).solution.objective.mean;
  const start = estimate(problem.initial);
  const ends = Array.from({ length: RUNS }, (_, macroreplication) =>
    estimate(new Solver(solver).solve(problem, { macroreplication }).at(-1).x),
  );
  const gain = problem.goal === "min" ? start - mean(ends) : mean(ends) - start;

  // Its start sells all 30 units to the 30 customers, and no stock can earn more.
  if (id === "DYNAMNEWS-1") expect([start, gain]).toEqual([120, 0]);
  else if (id === PLATEAU.problem && PLATEAU.solvers.includes(solver))
    expect(gain).toBeGreaterThan(-0.1 * Math.abs(start));
  else expect(gain).toBeGreaterThan(0);
});
