import { Random } from "@haggle/core";
import { mean, standardDeviation } from "@haggle/stats";
import {
  constant,
  convolve,
  discrete,
  discreteUniform,
  gamma,
  normal,
  poisson,
  uniform,
} from "@haggle/stats/distributions";
import { describe, expect, test } from "vitest";

describe.each([
  ["normal", normal(10, 3)],
  ["Poisson", poisson(4.5)],
  ["Poisson with a large mean", poisson(50_000)],
  ["gamma", gamma(2.5, 4)],
  ["uniform", uniform(2, 9)],
  ["a sum of uniforms", uniform(2, 9).sum(5)],
  ["discrete uniform", discreteUniform(3, 8)],
  ["a sum of fractions", discrete([0.1, 0.2, 7], [0.5, 0.3, 0.2]).sum(3)],
])("%s", (_, distribution) => {
  const spread = distribution.standardDeviation;
  const random = new Random(1);
  const draws = Array.from({ length: 4000 }, () => distribution.sample(random));

  test("draws have its mean and deviation", () => {
    expect(Math.abs(mean(draws) - distribution.mean)).toBeLessThan(0.06 * spread);
    expect(standardDeviation(draws) / spread).toBeCloseTo(1, 1);
  });

  test.each([0.03, 0.4, 0.97])("the %d quantile is the first value to reach that cdf", (p) => {
    const x = distribution.quantile(p);
    expect(distribution.cdf(x)).toBeGreaterThan(p - 1e-9);
    expect(distribution.cdf(x - 1e-4)).toBeLessThan(p);
  });

  test("the loss function is the integral of the upper tail", () => {
    const from = distribution.mean - 0.7 * spread;
    const step = spread / 400;
    let integral = 0;
    for (let k = 0; k < 4800; k++)
      integral += step * (1 - distribution.cdf(from + (k + 0.5) * step));
    expect(distribution.loss(from) / integral).toBeCloseTo(1, 2);
  });

  test("a sum has the summed mean and variance, and no copies sum to 0", () => {
    expect(distribution.sum(3).mean).toBeCloseTo(3 * distribution.mean, 8);
    expect(distribution.sum(3).standardDeviation).toBeCloseTo(Math.sqrt(3) * spread, 8);
    expect([distribution.sum(0).cdf(-1e-9), distribution.sum(0).cdf(0)]).toEqual([0, 1]);
  });
});

test("Irwin-Hall stays accurate in both tails of many terms", () => {
  const sum = uniform(0, 1).sum(200);
  expect(sum.cdf(100)).toBeCloseTo(0.5, 12);
  expect(sum.cdf(85) + sum.cdf(115)).toBeCloseTo(1, 12);
  expect(sum.cdf(199.5)).toBeCloseTo(1, 12);
  expect(uniform(0, 1).sum(20).cdf(1) * 2432902008176640000).toBeCloseTo(1, 10);
});

test("a quantile that summed probabilities reach exactly is not passed", () => {
  expect(discreteUniform(1, 10).quantile(0.8)).toBe(8);
});

test("equal values are merged, and sums of fractions too", () => {
  expect(discrete([3, 1, 3, 3])).toMatchObject({ values: [1, 3], probabilities: [0.25, 0.75] });
  expect(discrete([0, 0.1, 0.2, 0.3]).sum(2).values).toEqual([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6]);
  expect(
    convolve([
      [0.5, 0.5],
      [0.5, 0.5],
    ]),
  ).toEqual([0.25, 0.5, 0.25]);
});

test("without spread, a distribution is a constant", () => {
  for (const each of [normal(4, 0), uniform(4, 4), constant(2).sum(2)])
    expect([each.quantile(0.99), each.loss(1), each.cdf(4)]).toEqual([4, 3, 1]);
});

test.each([
  [() => discrete([1, 2], [0.5, 0.4]), "must sum to 1, and sum to 0.9"],
  [() => discrete([1, 2], [1.5, -0.5]), "probabilities[1] must be a number, 0 or more"],
  [() => normal(0, -1), "standardDeviation must be a number, 0 or more"],
  [() => uniform(0, 1).sum(1.5), "whole number of copies"],
  [() => discreteUniform(0, 1e9), "at most 1,000,000 values"],
  [() => poisson(3).quantile(2), "from 0 to 1"],
])("refuses: $1", (make, message) => expect(make).toThrow(message));
