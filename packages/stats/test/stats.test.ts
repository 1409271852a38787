import { Random } from "@haggle/core";
import {
  clusterInterval,
  mean,
  quantile,
  standardDeviation,
  truncate,
  truncatedMean,
} from "@haggle/stats";
import { expect, test } from "vitest";

test("summaries", () => {
  const values = [9, 2, 4, 4, 4, 5, 5, 7];
  expect(mean(values)).toBe(5);
  expect(standardDeviation(values, { population: true })).toBe(2);
  expect(standardDeviation(values)).toBeCloseTo(Math.sqrt(32 / 7));
  expect([0, 0.75, 1].map((p) => quantile(values, p))).toEqual([2, 5.5, 9]);
  expect([mean([]), standardDeviation([]), quantile([], 0.5)]).toEqual([
    Number.NaN,
    Number.NaN,
    Number.NaN,
  ]);
});

test("the truncated mean drops a lucky world, and keeps a ruinous one", () => {
  expect(truncatedMean([1, 2, 3, 4, 100])).toBe(2.5);
  expect(truncatedMean([1, 2, 3, 4, 8])).toBe(3.6);
  expect(truncatedMean([-100, 1, 2, 3, 4])).toBe(-18);
  expect(truncatedMean([-100, 1, 2, 3, 4], { bottomLimit: 2 })).toBe(2.5);
  expect(truncatedMean([3, Number.NaN, 3])).toBe(3);
  expect(truncatedMean([])).toBeNaN();
});

test.each([5, 20])(
  "an interval from %d correlated clusters covers the truth about 19 times in 20",
  (count) => {
    const random = new Random(count);
    const trials = Array.from({ length: 400 }, () => {
      const clusters = Array.from({ length: count }, () => {
        const shared = random.normal();
        return Array.from({ length: 6 }, () => random.normal(shared, 0.3));
      });
      const { low, high } = clusterInterval(clusters, { random });
      return Number(low <= 0 && high >= 0);
    });
    expect(mean(trials)).toBeGreaterThan(0.92);
    expect(mean(trials)).toBeLessThan(0.98);
  },
);

test("one cluster gives no interval", () => {
  expect(clusterInterval([[1, 3]], { random: new Random(0) })).toEqual({
    estimate: 2,
    low: Number.NaN,
    high: Number.NaN,
  });
});

test("a truncation tells the limits that it applied", () => {
  const scores = [1, 2, 3, 4, 100];
  expect(truncate(scores)).toEqual({ value: 2.5, limits: [-Infinity, 8], count: 4 });
  expect(truncate(scores, { base: "fraction", topLimit: 0.2, bottomLimit: 0.4 })).toEqual({
    value: 3.5,
    limits: [3, 4],
    count: 2,
  });
  expect(truncate(scores, { limits: [5, 6] })).toEqual({
    value: Number.NaN,
    limits: [5, 6],
    count: 0,
  });
  expect(
    truncatedMean([0.1, 0.1, 0.1], { base: "zscore", topLimit: 0, bottomLimit: 0 }),
  ).toBeCloseTo(0.1);
  expect(() => truncate(scores, { base: "scores" })).toThrow("needs topLimit");
  expect(() => truncate(scores, { base: "z-score" })).toThrow('Did you mean "zscore"');
});
