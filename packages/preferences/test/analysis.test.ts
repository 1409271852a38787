import { Random } from "@haggle/core";
import {
  analyze,
  analyzePoints,
  ContinuousIssue,
  IntegerIssue,
  LinearUFun,
  OutcomeSpace,
  outcomeSpace,
  randomAdditivePair,
  randomLinearAdditive,
  randomMapping,
  randomPair,
  randomPairWithFrontier,
  reservedValueFor,
  valueFunction,
} from "@haggle/preferences";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyRandom, SPACE, table, VAST } from "./helpers.js";

const indices = (points) => points.map((point) => point.index);
const sorted = (numbers) => numbers.toSorted((a, b) => a - b);

/** The definition, point by point. */
function bruteFrontier(points) {
  const displaces = (a, first, b, second) =>
    a.every((value, party) => value >= b[party]) &&
    (first < second || a.some((value, party) => value > b[party]));
  return [...points.keys()].filter(
    (own) => !points.some((other, place) => displaces(other, place, points[own], own)),
  );
}

describe("the frontier", () => {
  test("is what the definition gives, for any number of parties and with many ties", () => {
    const points = fc.integer({ min: 2, max: 4 }).chain((parties) =>
      fc.array(fc.array(fc.nat(6), { minLength: parties, maxLength: parties }), {
        minLength: 1,
        maxLength: 120,
        size: "max",
      }),
    );
    fc.assert(
      fc.property(points, (all) => {
        expect(sorted(indices(analyzePoints(all).frontier))).toEqual(bruteFrontier(all));
      }),
      { numRuns: 300 },
    );
  });

  test.each([2, 3])(
    "is the same when thousands of points of %d parties are thinned out first",
    (parties) => {
      const random = new Random(parties);
      const points = Array.from({ length: 5000 }, () =>
        Array.from({ length: parties }, () => Math.round(random.normal(0, 10))),
      );
      expect(sorted(indices(analyzePoints(points).frontier))).toEqual(bruteFrontier(points));
    },
  );

  test("keeps collinear points, and a duplicate once, even if rounding tells the two apart", () => {
    const analysis = analyzePoints([
      [0, 0.6],
      [0.3, 0.3],
      [0.1 + 0.2, 0.7 - 0.4],
      [0.6, 0],
      [0.6, 0],
    ]);
    expect(sorted(indices(analysis.frontier))).toEqual([0, 1, 3]);
    expect([sorted(indices(analysis.maxWelfare)), indices(analysis.nash)]).toEqual([
      [0, 1, 3],
      [1],
    ]);
  });

  test("of a zero-sum game of three holds every outcome", () => {
    const space = outcomeSpace([new IntegerIssue("a", 0, 199), new IntegerIssue("b", 0, 199)]);
    const ufuns = [
      { a: 1, b: 0 },
      { a: 0, b: 1 },
      { a: -1, b: -1 },
    ].map((weights) => new LinearUFun({ outcomeSpace: space, weights }));
    expect(analyze(ufuns).frontier).toHaveLength(40_000);
  });

  test("indexes the caller's list, past outcomes that are ruled out", () => {
    expect(analyze([table([-Infinity, 1, 2]), table([9, 2, 0])]).frontier).toEqual([
      { outcome: { x: 1 }, index: 1, utilities: [1, 2] },
      { outcome: { x: 2 }, index: 2, utilities: [2, 0] },
    ]);
  });

  test("may be empty, and then so is every solution", () => {
    const analysis = analyze([table([1, 2], Infinity), table([2, 1])]);
    expect([
      analysis.frontier,
      analysis.nash,
      analysis.kalaiSmorodinsky,
      analysis.opposition,
      analysis.rationalFraction,
    ]).toEqual([[], [], [], Infinity, 0]);
    expect(analysis.optimality([1, 2]).nash).toBeNaN();
  });

  test("does not depend on the unit of utility", () => {
    for (const unit of [1e-12, 1e12])
      expect(
        indices(
          analyzePoints(
            [
              [0, 4],
              [2, 3],
              [1, 1],
              [4, 0],
            ].map((point) => point.map((value) => value * unit)),
          ).nash,
        ),
      ).toEqual([1]);
  });
});

test("constant functions have one frontier point, which is every solution", () => {
  const analysis = analyze([table([3, 3]), table([0, 0])]);
  const { frontier, nash, kalai, kalaiSmorodinsky, modifiedKalaiSmorodinsky, maxRelativeWelfare } =
    analysis;
  expect(
    [frontier, nash, kalai, kalaiSmorodinsky, modifiedKalaiSmorodinsky, maxRelativeWelfare].map(
      indices,
    ),
  ).toEqual(new Array(6).fill([0]));
  expect([analysis.opposition, analysis.conflict(), analysis.optimality([3, 0]).pareto]).toEqual([
    0, 1, 1,
  ]);
});

test("the modified solutions measure from 0", () => {
  const analysis = analyzePoints(
    [
      [10, 6],
      [8, 8],
      [6, 10],
      [9, 7],
    ],
    [8, 0],
  );
  expect(
    [analysis.kalaiSmorodinsky, analysis.modifiedKalaiSmorodinsky, analysis.modifiedKalai].map(
      indices,
    ),
  ).toEqual([[3], [1], [1]]);
});

test("a continuous space is analysed on a grid, and a vast one only on a sample", () => {
  const line = outcomeSpace([new ContinuousIssue("x", 0, 1)]);
  const rivals = [1, -1].map((x) => new LinearUFun({ outcomeSpace: line, weights: { x } }));
  expect(analyze(rivals, { levels: 5 }).nash[0].outcome).toEqual({ x: 0.5 });

  const random = new Random(1);
  const ufuns = [randomLinearAdditive(VAST, random), randomLinearAdditive(VAST, random)];
  expect(() => analyze(ufuns)).toThrow("Work on a sample");
  expect(analyze(ufuns, { outcomes: VAST.sampleMany(50, random) }).size).toBe(50);
  expect(() => analyze([ufuns[0]])).toThrow("at least 2");
});

describe("generators", () => {
  const thousand = outcomeSpace([new IntegerIssue("x", 1, 1000)]);

  test("give functions in the unit range", () => {
    fc.assert(
      fc.property(anyRandom, (random) => {
        const additive = randomLinearAdditive(SPACE, random);
        expect(Object.values(additive.weights).reduce((a, b) => a + b)).toBeCloseTo(1, 12);
        expect(
          [...additive.minmax(), additive.reservedValue].every(
            (utility) => utility >= 0 && utility <= 1,
          ),
        ).toBe(true);
        expect(randomMapping(SPACE, random).minmax()).toEqual([0, 1]);
      }),
    );
  });

  test("give more conflict when asked for more", () => {
    const measured = [0, 0.25, 0.5, 0.75, 1].map((conflict) =>
      analyze(randomPair(thousand, conflict, new Random(1))).conflict(),
    );
    expect(measured).toEqual(sorted(measured));
    expect(
      [measured[0], measured[2], measured[4]].map((conflict) => Number(conflict.toFixed(1))),
    ).toEqual([0, 0.5, 1]);
  });

  test("give exactly the frontier asked for", () => {
    fc.assert(
      fc.property(
        fc.constantFrom("line", "segments", "curve"),
        fc.integer({ min: 1, max: 1000 }),
        anyRandom,
        (shape, nPareto, random) => {
          const { frontier, maxWelfare } = analyze(
            randomPairWithFrontier(thousand, { shape, nPareto }, random),
          );
          expect([frontier.length, shape === "line" ? maxWelfare.length : nPareto]).toEqual([
            nPareto,
            nPareto,
          ]);
        },
      ),
    );
  });

  test("give each issue such a frontier, under shared weights", () => {
    const pair = randomAdditivePair(SPACE, { nPareto: 2 }, new Random(1));
    expect(pair[0].weights).toEqual(pair[1].weights);
    for (const issue of SPACE.issues) {
      const points = new OutcomeSpace([issue])
        .list()
        .map((outcome) =>
          pair.map((ufun) => valueFunction(ufun.values[issue.name])(outcome[issue.name])),
        );
      expect(analyzePoints(points).frontier).toHaveLength(2);
    }
  });

  test.each([0, 0.07, 0.5, 1])(
    "find the reserved value that leaves %d of the outcomes rational",
    (fraction) => {
      const ufun = randomMapping(thousand, new Random(2));
      const picky = ufun.withReservedValue(reservedValueFor(ufun, fraction));
      expect(analyze([picky, ufun]).rationalFraction).toBe(fraction);
    },
  );
});
