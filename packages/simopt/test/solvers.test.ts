import {
  defineProblem,
  defineSolver,
  Problem,
  problems,
  replaceInputs,
  Solver,
  simulate,
  solvers,
} from "@haggle/simopt";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const IDS = Object.keys(solvers);
const QUICK = [
  "CNTNEWS-1",
  "CONTAM-1",
  "CONTAM-2",
  "ERM-EXAMPLE-1",
  "EXAMPLE-1",
  "EXAMPLE-2",
  "FACSIZE-2",
  "MM1-1",
  "PARAMESTI-1",
  "TABLEALLOCATION-1",
];

const pairs = IDS.flatMap((id) =>
  QUICK.filter((problem) => new Solver(id).suits(new Problem(problem))).map((problem) => [
    id,
    problem,
  ]),
);

test.each(pairs)("%s improves on %s, within budget", (solver, id) => {
  const { model } = problems[id];
  let replications = 0;
  const counting = replaceInputs(model, () => {
    replications++;
    return {};
  });
  const problem = new Problem({ ...problems[id], model: counting });
  const run = new Solver(solver).solve(problem);
  expect(replications).toBeLessThanOrEqual(problem.budget);
  expect([run[0], run.at(-1).used]).toEqual([{ used: 0, x: problem.initial }, problem.budget]);

  const [start, end] = [run[0], run.at(-1)].map(
    ({ x }) => simulate(id, { x, replications: 300 }).solution.objective.mean,
  );
  expect(problem.goal === "min" ? start - end : end - start).toBeGreaterThan(0);
});

describe.each(IDS)("%s", (id) => {
  const bowl = (lower, upper, discrete) =>
    defineProblem({
      ...problems["EXAMPLE-1"],
      gradient: undefined,
      randomPoint: undefined,
      discrete,
      bounds: () => [lower, upper],
    });

  test("keeps to any box and any budget, from a corner or a face", () => {
    const edge = fc.integer({ min: 0, max: 4 });
    fc.assert(
      fc.property(
        fc.tuple(edge, edge),
        fc.tuple(edge, edge),
        fc.integer({ min: 1, max: 700 }),
        fc.boolean(),
        fc.constantFrom(1, 5),
        (below, above, budget, crnAcrossSolns, r) => {
          const definition = bowl(
            below.map((room) => 2 - room),
            above.map((room) => 2 + room),
            id === "DASSO",
          );
          const problem = new Problem(definition, { budget });
          const run = new Solver(id, { crnAcrossSolns, ...(id !== "ASTRODF" && { r }) }).solve(
            problem,
          );
          expect(run.map(({ x }) => problem.violation(x)).filter(Boolean)).toEqual([]);
          expect(run.map(({ used }) => used)).toEqual(
            run.map(({ used }) => used).sort((a, b) => a - b),
          );
          expect(run.at(-1).used).toBe(budget);
        },
      ),
      { numRuns: 15 },
    );
  });

  test("slides along a bound when only one coordinate is at it", () => {
    const problem = new Problem(bowl([2, -5], [5, 5], id === "DASSO"), { budget: 3000 });
    const { x } = new Solver(id).solve(problem).at(-1);
    expect(x[0] ** 2 + x[1] ** 2).toBeLessThan(6.5);
  });

  test("replays from its seed", () => {
    const problem = id === "DASSO" ? "EXAMPLE-2" : "PARAMESTI-1";
    const [first, again] = [0, 1].map(() => new Solver(id).solve(problem, { seed: 3 }));
    expect(first).toEqual(again);
  });
});

test("random search and FCSA bring an infeasible start within its constraints", () => {
  for (const id of ["RNDSRCH", "FCSA"]) {
    const { x } = new Solver(id).solve("SAN-2").at(-1);
    const { constraints } = simulate("SAN-2", { x, replications: 1000 }).solution;
    expect(Math.max(...constraints.map(({ mean }) => mean))).toBeLessThan(0.5);
  }
});

describe("a solver of one's own", () => {
  const own = (solve, factors) =>
    new Solver(
      defineSolver({
        id: "OWN",
        title: "",
        variables: ["continuous"],
        constraints: ["none", "box"],
        factors: {},
        solve,
      }),
      factors,
    );

  test.each([true, false])(
    "sees the same numbers at two points if crnAcrossSolns is %s",
    (crnAcrossSolns) => {
      let means: number[];
      own(
        (search) => {
          means = [0, 1].map(() => search.sample([5], 3).objective.mean);
        },
        { crnAcrossSolns },
      ).solve("MM1-1");
      expect(means[0] === means[1]).toBe(crnAcrossSolns);
    },
  );

  test("is stopped by the budget, and its last answer stands", () => {
    const solver = own((search) => {
      for (let mu = 4; ; mu--) search.recommend(search.sample([mu], 400).x);
    });
    expect(solver.solve("MM1-1").map(({ used, x }) => `${used}: ${x}`)).toEqual([
      "0: 5",
      "400: 4",
      "800: 3",
      "1000: 3",
    ]);
  });

  test("may not recommend a point out of bounds, nor be async", () => {
    expect(() => own((search) => search.recommend([-1])).solve("MM1-1")).toThrow("at least 0");
    expect(() => own(async () => {}).solve("MM1-1")).toThrow("async");
  });
});

test.each([
  ["ADAM", "HOTEL-1", "discrete variables. Use RNDSRCH or DASSO."],
  ["NELDMD", "CHESS-1", "stochastic constraints. Use RNDSRCH or FCSA."],
  ["SPSA", "NETWORK-1", "deterministic constraints. Use RNDSRCH."],
  ["DASSO", "IRONORE-1", "mixed variables"],
])("%s refuses %s", (solver, problem, mention) => {
  expect(() => new Solver(solver).solve(problem)).toThrow(mention);
});
