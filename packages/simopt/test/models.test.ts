import {
  defineModel,
  defineProblem,
  Mrg32k3a,
  models,
  Problem,
  problems,
  replaceInputs,
  Solution,
  simulate,
  simulateModel,
} from "@haggle/simopt";
import { describe, expect, test } from "vitest";

test.each(Object.keys(models))("the model %s runs on its defaults, and replays", (id) => {
  const [first, again] = [0, 1].map(
    () => simulateModel(id, { replications: 2, seed: 5 }).responses,
  );
  expect(JSON.stringify(first)).toBe(JSON.stringify(again));
  expect(Object.values(first).filter(({ mean }) => !Number.isFinite(mean))).toEqual([]);
});

test.each(Object.keys(problems))(
  "%s can be simulated at random points and at its lower bounds",
  (id) => {
    const problem = new Problem(id);
    const random = new Mrg32k3a();
    const corner = problem.lower.map((bound) => Math.max(bound, -9));
    for (const x of [problem.randomPoint(random), problem.randomPoint(random), corner])
      expect(simulate(problem, { x, replications: 1 }).solution.objective.mean).toSatisfy(
        Number.isFinite,
      );
  },
);

describe("gradients", () => {
  test.each([
    ["AMBULANCE-1", [4.3, 9.4, 12.9, 6.7]],
    ["CNTNEWS-1", [0.2]],
    ["ERM-EXAMPLE-1", [0.5, -1]],
    ["SAN-2", Array(13).fill(2)],
  ])("of %s are the slopes of its sample paths", (id, x) => {
    const at = (point) => simulate(id, { x: point, replications: 3 }).solution;
    const here = at(x);
    x.forEach((value, place) => {
      const there = at(x.with(place, value + 1e-7));
      expect((there.objective.mean - here.objective.mean) / 1e-7).toBeCloseTo(
        here.gradient[place].mean,
        4,
      );
      here.constraintGradients.forEach((slopes, side) => {
        expect((there.constraints[side].mean - here.constraints[side].mean) / 1e-7).toBeCloseTo(
          slopes[place].mean,
          4,
        );
      });
    });
  });

  test("of a queue in its arrival rate are too", () => {
    const [here, there] = [1.5, 1.5 + 1e-7].map((lambda) =>
      simulateModel("MM1", { factors: { lambda } }),
    );
    const slope = (there.responses.avgWaitingTime.mean - here.responses.avgWaitingTime.mean) / 1e-7;
    expect(here.gradients.avgWaitingTime.lambda.mean).toBeCloseTo(slope, 4);
  });
});

test("a queue's sojourn matches theory, and halves its wait with fixed services", () => {
  const options = { factors: { people: 2000 }, replications: 200 };
  const fixed = replaceInputs(models.MM1, (f) => ({ service: () => 1 / f.mu }));
  expect(simulateModel("mm1", options).responses.avgWaitingTime.mean).toBeCloseTo(1 / 3, 1.7);
  expect(simulateModel(fixed, options).responses.avgWaitingTime.mean).toBeCloseTo(1 / 6, 2);
});

test("a solution topped up in steps is the same, and shares its numbers with others", () => {
  const problem = new Problem("EXAMPLE-1");
  const generators = [new Mrg32k3a([4, 0, 0])];
  const at = (x) => new Solution(problem, x, generators);
  const { objective } = at([1, 1]).simulateUpTo(9);
  expect(at([1, 1]).simulateUpTo(4).simulateUpTo(9).simulateUpTo(2).objective.values).toEqual(
    objective.values,
  );
  expect(objective.covariance(at([3, 0]).simulateUpTo(9).objective)).toBeCloseTo(
    objective.variance,
    12,
  );
});

test("an activity network may be any acyclic graph, in any order", () => {
  const fixed = replaceInputs(models.SAN, (f) => ({ duration: (arc) => f.arcMeans[arc] }));
  const factors = {
    numNodes: 5,
    arcs: [
      [2, 5],
      [3, 2],
      [1, 3],
      [1, 5],
      [4, 5],
    ],
    arcMeans: [1, 2, 3, 5, 99],
  };
  expect(simulateModel(fixed, { factors }).responses.longestPathLength.mean).toBe(6);
});

test("a problem's dimension follows its factors", () => {
  const problem = new Problem("AMBULANCE-1", { variableBaseCount: 3 });
  expect([problem.name, simulate(problem, { replications: 1 }).solution.gradient.length]).toEqual([
    "AMBULANCE-1:variableBaseCount=3",
    6,
  ]);
});

describe("refuses", () => {
  test.each([
    ["MM-1", {}, 'Did you mean "MM1-1"'],
    ["MM1-1", { lamda: 1 }, 'Did you mean "lambda"'],
    ["MM1-1", { lambda: -1 }, "lambda must be above 0, got -1"],
    ["MM1-1", { mu: 2 }, "mu is decided by x"],
    ["MM1-1", { people: 1e9 }, "people must be at most"],
    ["MM1-1", { initial: [1, 2] }, "list of 1 number"],
    ["CNTNEWS-1", { salvagePrice: 6 }, "salvagePrice must be below purchasePrice"],
    ["CONTAM-2", { stages: 3 }, "prevCost must have 3 entries"],
    ["DUALSOURCING-1", { leadExp: 2 }, "leadExp must be below leadReg"],
    [
      "FACSIZE-1",
      {
        cov: [
          [1, 2, 0],
          [2, 1, 0],
          [0, 0, 1],
        ],
      },
      "positive definite",
    ],
    ["NETWORK-1", { initial: Array(10).fill(0.2) }, "must add up to 1"],
    ["RMITD-1", { initial: [100, 50.5, 30] }, "x[1] must be a whole number"],
    [
      "SAN-1",
      {
        numNodes: 2,
        arcs: [
          [1, 2],
          [2, 1],
        ],
        arcCosts: [1, 1],
      },
      "cycle",
    ],
    ["SAN-1", { numNodes: 10 }, "from node 1 to node 10"],
  ])("%s with %j", (id, factors, mention) =>
    expect(() => new Problem(id, factors)).toThrow(mention),
  );

  const broken = (changes) => () => simulate(defineProblem({ ...problems["MM1-1"], ...changes }));
  test.each([
    ["a point out of bounds", () => simulate("CHESS-1", { x: [2401] }), "at most 2400"],
    [
      "a model's crossed factors",
      () => simulateModel("SSCONT", { factors: { s: 2000 } }),
      "s must be below S",
    ],
    [
      "hopeless redraws",
      () => simulateModel("CHESS", { factors: { eloMean: 1e6 } }),
      "rating from 0 to 2400",
    ],
    [
      "an unknown input",
      () => simulateModel(replaceInputs(models.MM1, () => ({ servise: () => 1 }))),
      '"service"',
    ],
    [
      "a model with no logic",
      () => defineModel({ ...models.MM1, replicate: undefined }),
      "replicate",
    ],
    [
      "an objective that is no number",
      broken({ objective: () => Number.NaN }),
      "at x = [5] it was NaN",
    ],
    ["a gradient of another length", broken({ gradient: () => [1, 2] }), "list of 1 finite"],
    ["a decision that is no factor", broken({ decide: () => ({ nu: 1 }) }), "no factor of MM1"],
  ])("%s", (_, act, mention) => expect(act).toThrow(mention));
});
