import { HaggleError, refuseUnknownOptions, show } from "@haggle/core";
import { CholeskyDecomposition, Matrix } from "../libraries.js";
import { dot, sum, tabulate, type Vector } from "../vectors.js";
import { normalInverse } from "./normal-inverse.js";
import { type Elementary, ROUNDED } from "./rounded.js";

const POISSON_IS_NORMAL_FROM = 35;

/** Distributions over a source of uniforms. Each uses its draws in the same order as SimOpt. */
export abstract class Variates {
  /** The latest Poisson mean and its chance of 0, since a source mostly keeps to one mean. */
  #poissonMean = Number.NaN;
  #chanceOfNone = Number.NaN;

  abstract next(): number;

  uniform(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** Both ends are included. */
  integer(low: number, high: number): number {
    return low + Math.floor((high - low + 1) * this.next());
  }

  exponential(rate: number): number {
    return -Math.log(1 - this.next()) / rate;
  }

  normal(mean = 0, deviation = 1): number {
    return mean + deviation * normalInverse(this.next());
  }

  /** Given by its 2.5% and 97.5% quantiles. */
  lognormal(low: number, high: number): number {
    const centre = (Math.log(low) + Math.log(high)) / 2;
    return Math.exp(this.normal(centre, (Math.log(high) - centre) / 1.96));
  }

  /** The Cholesky factor is kept for as long as `covariance` lives, so do not change that. */
  multivariateNormal(mean: Vector, covariance: readonly Vector[]): number[] {
    const factor = choleskyFactor(covariance);
    if (factor?.length !== mean.length)
      refuse("multivariateNormal", "a positive definite matrix as long as the mean", covariance);
    const normals = mean.map(() => this.normal());
    return mean.map((centre, row) => centre + dot(factor[row], normals));
  }

  gumbel(location: number, scale: number): number {
    return location - scale * Math.log(-Math.log(this.next()));
  }

  triangular(low: number, high: number, mode: number): number {
    const u = this.next();
    const width = high - low;
    return u * width <= mode - low
      ? low + Math.sqrt(u * width * (mode - low))
      : high - Math.sqrt((1 - u) * width * (high - mode));
  }

  binomial(trials: number, probability: number): number {
    let successes = 0;
    for (let trial = 0; trial < trials; trial++) if (this.next() < probability) successes++;
    return successes;
  }

  poisson(mean: number): number {
    if (!(mean >= 0)) refuse("poisson", "a mean of 0 or more", mean);
    if (mean >= POISSON_IS_NORMAL_FROM)
      return Math.max(0, Math.ceil(this.normal(mean, Math.sqrt(mean)) - 0.5));
    if (mean !== this.#poissonMean) {
      this.#poissonMean = mean;
      this.#chanceOfNone = Math.exp(-mean);
    }
    const threshold = this.#chanceOfNone;
    for (let count = 0, product = 1; ; count++) {
      product *= this.next();
      if (product < threshold) return count;
    }
  }

  gamma(shape: number, scale = 1): number {
    return scale * this.#standardGamma(shape, Math);
  }

  beta(a: number, b: number): number {
    const first = this.#standardGamma(a, ROUNDED);
    const total = first + this.#standardGamma(b, ROUNDED);
    // With tiny shapes both can underflow, and then nearly all the mass is at the two ends.
    return total > 0 ? first / total : this.binomial(1, a / (a + b));
  }

  /** A place in `weights`, each as likely as its weight. */
  choice(weights: Vector): number {
    const target = this.next() * sum(weights);
    let cumulative = 0;
    for (let place = 0; place < weights.length - 1; place++) {
      cumulative += weights[place];
      if (cumulative > target) return place;
    }
    return weights.length - 1;
  }

  /** A uniform point whose entries are 0 or more and add up to `total`, or to `atMost` that. */
  simplex(size: number, total = 1, options: { readonly atMost?: boolean } = {}): number[] {
    refuseUnknownOptions(options, ["atMost"], "simopt/options");
    const { atMost = false } = options;
    const gaps = tabulate(atMost ? size + 1 : size, () => this.exponential(1));
    const whole = sum(gaps);
    return gaps.slice(0, size).map((gap) => (total * gap) / whole);
  }

  /** A uniform choice among the lists of whole numbers that add up to `total`. */
  integerSimplex(
    size: number,
    total: number,
    options: { readonly zeros?: boolean } = {},
  ): number[] {
    refuseUnknownOptions(options, ["zeros"], "simopt/options");
    const { zeros = true } = options;
    const units = zeros ? total + size : total;
    if (!(Number.isInteger(size) && Number.isInteger(total) && size >= 1 && units >= size))
      refuse("integerSimplex", "a whole size and a whole total that can fill it", [size, total]);
    // Floyd's sampling of the places at which to cut a row of units.
    const cuts = new Set<number>();
    for (let last = units - size + 1; last < units; last++) {
      const cut = this.integer(1, last);
      cuts.add(cuts.has(cut) ? last : cut);
    }
    const ends = [0, ...cuts, units].sort((a, b) => a - b);
    return tabulate(size, (place) => ends[place + 1] - ends[place] - Number(zeros));
  }

  #standardGamma(shape: number, math: Elementary): number {
    if (!(shape > 0 && shape < Infinity)) refuse("gamma", "a finite shape above 0", shape);
    if (shape === 1) return -math.log(1 - this.next());
    return shape > 1 ? this.#chengGamma(shape, math) : this.#ahrensDieterGamma(shape);
  }

  /** Algorithm GB of Cheng (1977). */
  #chengGamma(shape: number, math: Elementary): number {
    const root = Math.sqrt(2 * shape - 1);
    for (;;) {
      const u = this.next();
      if (u <= 1e-7 || u >= 0.9999999) continue;
      const v = this.next();
      const t = math.log(u / (1 - u)) / root;
      const g = shape * math.exp(t);
      if (shape - Math.log(4) + (shape + root) * t - g >= Math.log(u * u * (1 - v))) return g;
    }
  }

  /** Algorithm GS of Ahrens and Dieter (1974). */
  #ahrensDieterGamma(shape: number): number {
    const b = 1 + shape / Math.E;
    for (;;) {
      const p = b * this.next();
      const g = p <= 1 ? p ** (1 / shape) : -Math.log((b - p) / shape);
      if (this.next() <= (p <= 1 ? Math.exp(-g) : g ** (shape - 1))) return g;
    }
  }
}

const factors = new WeakMap<readonly Vector[], Vector[] | undefined>();

/** `undefined` unless the matrix is symmetric and positive definite. */
export function choleskyFactor(covariance: readonly Vector[]): Vector[] | undefined {
  if (!factors.has(covariance)) {
    const square =
      covariance.length > 0 && covariance.every((row) => row.length === covariance.length);
    const matrix = square ? new Matrix(covariance.map((row) => [...row])) : undefined;
    const parts = matrix?.isSymmetric() ? new CholeskyDecomposition(matrix) : undefined;
    const lower = parts?.isPositiveDefinite() ? parts.lowerTriangularMatrix : undefined;
    factors.set(covariance, lower?.to2DArray());
  }
  return factors.get(covariance);
}

function refuse(variate: string, need: string, got: unknown): never {
  throw new HaggleError("simopt/variate", `${variate} needs ${need}, got ${show(got)}.`);
}
