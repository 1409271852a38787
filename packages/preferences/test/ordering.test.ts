import { Random } from "@haggle/core";
import {
  HyperRectangleUFun,
  Inverse,
  RankOnlyUFun,
  randomLinearAdditive,
  rank,
} from "@haggle/preferences";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyRandom, anyUFun, table, utilitiesOf, VAST } from "./helpers.js";

test("ranking groups equals, each with its weight", () => {
  expect(rank(table([1, 3, 1], 2), [{ x: 2 }, null, { x: 1 }, { x: 0 }])).toEqual([
    { utility: 3, outcomes: [{ x: 1 }], positions: [2] },
    { utility: 2, outcomes: [null], positions: [1] },
    { utility: 1, outcomes: [{ x: 2 }, { x: 0 }], positions: [0, 3] },
  ]);
  const ranks = new RankOnlyUFun({ ufun: table([1, 30, 1], 2), normalized: true });
  expect([utilitiesOf(ranks), ranks.reservedValue]).toEqual([[0, 1, 0], 0.5]);
});

test("an inverse finds just the outcomes in a range", () => {
  const bound = fc.integer({ min: -30, max: 30 }).map((tenths) => tenths / 10);
  fc.assert(
    fc.property(
      anyUFun,
      bound,
      bound,
      fc.boolean(),
      anyRandom,
      (ufun, low, high, rationalOnly, random) => {
        const inverse = new Inverse(ufun, { rationalOnly });
        const floor = rationalOnly ? Math.max(low, ufun.reservedValue) : low;
        const expected = utilitiesOf(ufun)
          .filter((utility) => utility >= floor && utility <= high)
          .sort((a, b) => a - b);
        const some = inverse.someIn([low, high], 3, random);

        expect(inverse.allIn([low, high]).map((outcome) => ufun.evaluate(outcome) + 0)).toEqual(
          expected.map((utility) => utility + 0),
        );
        expect(inverse.countIn([low, high])).toBe(expected.length);
        expect(new Set(some.map((outcome) => JSON.stringify(outcome))).size).toBe(
          Math.min(3, expected.length),
        );
        for (const outcome of expected.length ? [...some, inverse.oneIn([low, high], random)] : [])
          expect(expected).toContain(ufun.evaluate(outcome));
      },
    ),
  );
});

test("an empty range has nothing to sample, and its worst and best are its neighbours", () => {
  const inverse = new Inverse(table([1, 2, 5]));
  expect([
    inverse.allIn([3, 4]),
    inverse.someIn([4, 3], 2, new Random(1)),
    inverse.oneIn([3, 4], new Random(1)),
  ]).toEqual([[], [], undefined]);
  expect([
    inverse.worstIn([3, 4]),
    inverse.bestIn([3, 4]),
    inverse.worstIn([9, 10]),
    inverse.bestIn([-2, -1]),
  ]).toEqual([{ x: 2 }, { x: 1 }, { x: 2 }, { x: 0 }]);
  expect([inverse.at(0), inverse.utilityAt(1), inverse.at(3)]).toEqual([{ x: 2 }, 2, undefined]);
});

test("with no rational outcome there is no answer", () => {
  const inverse = new Inverse(table([1, 2], 3), { rationalOnly: true });
  expect([
    inverse.size,
    inverse.worstIn([0, 9]),
    inverse.bestIn([0, 9]),
    inverse.closest(1),
  ]).toEqual([0, undefined, undefined, undefined]);
});

test("a normalized 1 is the maximum, whatever the rounding", () => {
  expect(new Inverse(table([0.1, 0.7, -0.3]), { normalized: true }).allIn([1, 1])).toEqual([
    { x: 1 },
  ]);
});

test("a sum over 1e50 outcomes is inverted to within a thousandth of its range", () => {
  const ufun = randomLinearAdditive(VAST, new Random(1)).normalize();
  const inverse = new Inverse(ufun);
  const misses = Array.from({ length: 101 }, (_, k) =>
    Math.abs(ufun.evaluate(inverse.closest(k / 100)) - k / 100),
  );
  expect([inverse.isExact, Math.max(...misses) < 0.001]).toEqual([false, true]);
  expect(ufun.evaluate(inverse.oneIn([0.9, 0.91], new Random(1)))).toBeCloseTo(0.905, 1.9);
  expect(inverse.utilityAt(0)).toBe(ufun.minmax()[1]);
});

test("any other vast function is inverted on a sample, with its extremes", () => {
  const needle = {
    utility: 1,
    ranges: Object.fromEntries(VAST.issues.map(({ name }) => [name, { min: 9 }])),
  };
  const inverse = new Inverse(new HyperRectangleUFun({ outcomeSpace: VAST, rectangles: [needle] }));
  expect([inverse.isExact, inverse.utilityAt(0), inverse.utilityAt(1)]).toEqual([false, 1, 0]);
});
