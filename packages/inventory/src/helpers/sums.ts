import {
  type Distribution,
  discrete,
  discreteUniform,
  type FiniteDistribution,
  uniform,
} from "@haggle/stats/distributions";

/** P(sum of `n` uniforms on [0, 1] <= x), accurate in both tails. */
export function irwinHallCdf(x: number, n: number): number {
  return uniform(0, 1).sum(n).cdf(x);
}

/** The total of `n` draws that are uniform from `low` to `high`. */
export function sumOfContinuousUniforms(n: number, low: number, high: number): Distribution {
  return uniform(low, high).sum(n);
}

/** The total of `n` draws that are uniform on the whole numbers from `low` to `high`. */
export function sumOfDiscreteUniforms(n: number, low: number, high: number): FiniteDistribution {
  return discreteUniform(low, high).sum(n);
}

/** The total of `n` draws of the whole numbers from `low` to `high`, with these probabilities. */
export function sumOfDiscretes(
  n: number,
  low: number,
  high: number,
  probabilities: readonly number[],
): FiniteDistribution {
  return discrete(discreteUniform(low, high).values, probabilities).sum(n);
}

/** Whether `x` is a discrete `Distribution`. */
export function isDiscreteDistribution(x: unknown): x is Distribution {
  return typeof Object(x).cdf === "function" && Object(x).discrete === true;
}

/** Whether `x` is a `Distribution` that is not discrete. */
export function isContinuousDistribution(x: unknown): x is Distribution {
  return typeof Object(x).cdf === "function" && Object(x).discrete === false;
}
