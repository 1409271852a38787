import { chartToSvg } from "@haggle/charts";
import {
  Analysis,
  fullFactorial,
  latinHypercube,
  Mrg32k3a,
  Problem,
  parseExperiment,
  plotExperiment,
  plotNames,
  runExperiment,
  Solution,
  summarize,
} from "@haggle/simopt";
import { describe, expect, test } from "vitest";

const point = (x, value, side = -1) => ({
  x: [x],
  objectives: [value, value],
  constraints: [
    [side, side],
    [side, side],
  ],
});
const run = (...steps) =>
  [[0, 10], ...steps].map(([used, value, side]) => ({ used, ...point(value, value, side) }));

/** Format version 1, written by hand: the gap runs from 10 down to 0 over a budget of 100. */
const stored = {
  formatVersion: 1,
  seed: 0,
  macroreplications: 2,
  postreplications: 2,
  crnAcrossBudget: true,
  crnAcrossMacroreps: false,
  solvers: ["fast", "<slow>"].map((name) => ({ id: name, name, factors: {} })),
  problems: [
    {
      ...{ id: "P", name: "P", factors: {}, goal: "min", budget: 100 },
      initial: point(10, 10),
      optimum: { source: "known", value: 0 },
      runs: [
        [run([20, 5], [40, 0], [100, 0]), run([60, 0.5], [100, 0.5])],
        [run([100, 10]), run([50, 8, 3], [100, 8, 3])],
      ],
    },
  ],
};

describe("an analysis", () => {
  const analysis = new Analysis(parseExperiment(stored));

  test("gives mean and quantile curves, with bands from resampled runs", () => {
    expect(analysis.meanCurve("P", "fast")).toEqual({
      x: [0, 0.2, 0.4, 0.6, 1],
      y: [1, 0.75, 0.5, 0.025, 0.025],
      low: [1, 0.5, 0, 0, 0],
      high: [1, 1, 1, 0.05, 0.05],
    });
    expect(analysis.quantileCurve("P", "fast", 0.9, "objective").y).toEqual([10, 10, 10, 0.5, 0.5]);
  });

  test("gives areas and solve times", () => {
    const { mean, standardDeviation: deviation } = analysis.area("P", "fast");
    expect([mean.estimate, deviation.estimate]).toEqual([
      expect.closeTo(0.46),
      expect.closeTo(0.32 / Math.SQRT2),
    ]);
    expect([analysis.solveTimes("P", "fast"), analysis.solveTimes("P", "<slow>")]).toEqual([
      [0.4, 0.6],
      [Infinity, Infinity],
    ]);
    expect(analysis.solveTimeQuantile("P", "fast", 0.5)).toEqual({
      estimate: 0.4,
      low: 0.4,
      high: 0.6,
    });
    expect(analysis.solveTimeCdf("P", "fast")).toMatchObject({
      x: [0, 0.4, 0.6, 1],
      y: [0, 0.5, 1, 1],
    });
    expect(new Analysis(analysis.experiment, { alpha: 0.5 }).solveTimes("P", "fast")).toEqual([
      0.4, 0.6,
    ]);
  });

  test("gives profiles and their differences", () => {
    expect(analysis.solvabilityProfile("fast", { quantile: 0.9 }).y).toEqual([0, 0, 1, 1]);
    expect(analysis.solvabilityProfile("<slow>", { reference: "fast" }).y).toEqual([
      0, -0.5, -1, -1,
    ]);
  });

  test.each([
    [1, 6],
    [2, Math.sqrt(18)],
    [Infinity, 3],
  ])("scores violations in the %s norm", (norm, score) => {
    expect(
      new Analysis(analysis.experiment, { norm }).terminal("P", "<slow>", "feasibility"),
    ).toEqual([0, expect.closeTo(score)]);
  });

  test("is summarised with the best feasible point", () => {
    expect(summarize(analysis)).toMatchObject([
      { gain: 9.75, solved: 1, feasible: 1, x: [0] },
      { gain: 1, gainError: expect.closeTo(1), solved: 0, feasible: 0.5, x: [10] },
    ]);
  });

  test.each(plotNames)("is drawn as %s, with names as text", (kind) => {
    const svg = chartToSvg(plotExperiment(analysis, kind));
    expect(svg).toMatch(/(&lt;|&#60;)slow/);
    expect(svg).not.toMatch(/NaN|<slow>/);
  });
});

describe("an experiment", () => {
  const options = {
    problems: ["PARAMESTI-1"],
    solvers: ["ADAM", "RNDSRCH"],
    macroreplications: 3,
    postreplications: 20,
  };
  const experiment = runExperiment(options);
  const objectives = ({ problems }, solver, macroreplication) =>
    problems[0].runs[solver][macroreplication][0].objectives;

  test("survives JSON, and replays from its seed", () => {
    expect(parseExperiment(JSON.parse(JSON.stringify(experiment)))).toEqual(runExperiment(options));
    expect(runExperiment({ ...options, seed: 1 }).problems).not.toEqual(experiment.problems);
  });

  test("post-replicates run m on the substreams from n(m + 1), for every solver", () => {
    const generators = [6, 7].map((substream) => new Mrg32k3a([0, substream, 0]));
    const { values } = new Solution(new Problem("PARAMESTI-1"), [1, 1], generators).simulateUpTo(
      20,
    ).objective;
    expect([objectives(experiment, 0, 2), objectives(experiment, 1, 2)]).toEqual([values, values]);
    expect(objectives(runExperiment({ ...options, crnAcrossMacroreps: true }), 0, 2)).toEqual(
      objectives(experiment, 0, 0),
    );
  });

  test("can post-replicate each point on numbers of its own", () => {
    const noises = (crnAcrossBudget) =>
      runExperiment({ ...options, problems: ["EXAMPLE-1"], crnAcrossBudget })
        .problems[0].runs[0][0].slice(0, 3)
        .map(({ x, objectives }) => (objectives[0] - x[0] ** 2 - x[1] ** 2).toFixed(9));
    expect([true, false].map((common) => new Set(noises(common)).size)).toEqual([1, 3]);
  });

  test("measures towards a given optimum, a known one, or the best found", () => {
    const optimum = (changes) => runExperiment({ ...options, ...changes }).problems[0].optimum;
    expect(optimum({})).toMatchObject({ source: "known", point: { x: [2, 5] } });
    expect(optimum({ optima: { "PARAMESTI-1": { value: -4 } } })).toEqual({
      source: "given",
      value: -4,
    });
    expect(optimum({ problems: ["CNTNEWS-1"] })).toMatchObject({
      source: "found",
      point: { x: [expect.closeTo(0.19, 0.7)] },
    });
  });

  test("has solved from the start a problem that starts at its optimum", () => {
    const flat = new Analysis(
      runExperiment({ ...options, problems: ["DYNAMNEWS-1"], solvers: ["ADAM"] }),
    );
    expect(flat.solveTimes("DYNAMNEWS-1", "ADAM")).toEqual([0, 0, 0]);
  });

  test.each([
    [() => runExperiment({ ...options, solvers: ["ADAM", "adam"] }), "ADAM is given twice"],
    [
      () => runExperiment({ ...options, macroreplications: 1e5, postreplications: 1e3 }),
      "at most 5000000",
    ],
    [
      () => runExperiment({ ...options, optima: { PARAMESTI: { value: 0 } } }),
      'Did you mean "PARAMESTI-1"',
    ],
    [() => new Analysis(experiment).curves("PARAMESTI-1", "ADAN"), 'Did you mean "ADAM"'],
    [() => parseExperiment({ ...stored, formatVersion: 2 }), "Upgrade Haggle"],
    [() => parseExperiment({ ...stored, macroreplications: 3 }), "must have 3 runs"],
    [() => parseExperiment({ ...stored, postreplications: 3 }), "must have 3 post-replications"],
  ])("refuses %s", (act, mention) => expect(act).toThrow(mention));
});

describe("designs", () => {
  test("cross all levels", () => {
    expect(fullFactorial({ a: [1, 2], b: ["x", "y"] }).map(({ a, b }) => a + b)).toEqual([
      "1x",
      "1y",
      "2x",
      "2y",
    ]);
  });

  test.each([
    [1, 17],
    [7, 17],
    [11, 33],
    [16, 65],
    [29, 257],
  ])("spread %i factors over %i points, Latin and nearly orthogonal", (count, size) => {
    const half = (size - 1) / 2;
    const names = Array.from({ length: count }, (_, place) => `f${place}`);
    const design = latinHypercube(
      Object.fromEntries(names.map((name) => [name, { min: -half, max: half }])),
    );
    const product = (a, b) => design.reduce((sum, row) => sum + row[a] * row[b], 0);
    for (const a of names) {
      expect(new Set(design.map((row) => row[a])).size).toBe(size);
      expect(names.filter((b) => Math.abs(product(a, b)) > 0.03 * product(a, a))).toEqual([a]);
    }
  });

  test("round and stack", () => {
    const design = latinHypercube({ r: { min: 1, max: 5, decimals: 0 } }, { stacks: 2 });
    expect([design.length, [...new Set(design.map(({ r }) => r))].sort()]).toEqual([
      34,
      [1, 2, 3, 4, 5],
    ]);
  });
});
