import type { Random } from "@haggle/core";
import {
  checkParameter,
  checkProbability,
  checkWholeCount,
  type FiniteDistribution,
  invalid,
} from "./distribution.js";

const MAX_VALUES = 1_000_000;
/** Products of two probabilities that one sum may take. */
const MAX_PRODUCTS = 2e9;
/** How far from 1 probabilities may sum: thirds written to six digits pass. */
const TOTAL_TOLERANCE = 1e-5;
/** Summed probabilities can fall just short of a level that they reach exactly. */
const ROUNDING = 1e-12;

/** Each of `values` with its probability; all equally likely if none are given. */
export function discrete(
  values: readonly number[],
  probabilities: readonly number[] = Array.from(values, () => 1 / values.length),
): FiniteDistribution {
  checkSize(values.length);
  if (values.length === 0 || values.length !== probabilities.length) {
    throw invalid(
      `There must be one probability for each value, and at least one of each, got ${values.length} values and ${probabilities.length} probabilities.`,
    );
  }
  const masses = new Map<number, number>();
  let total = 0;
  for (const [place, value] of values.entries()) {
    checkParameter(`values[${place}]`, value);
    checkParameter(`probabilities[${place}]`, probabilities[place], 0);
    masses.set(value, (masses.get(value) ?? 0) + probabilities[place]);
    total += probabilities[place];
  }
  if (Math.abs(total - 1) > TOTAL_TOLERANCE) {
    throw invalid(`The probabilities must sum to 1, and sum to ${Number(total.toPrecision(10))}.`);
  }
  return fromMasses(masses, total);
}

/** The whole numbers from `low` to `high`, both included, equally likely. */
export function discreteUniform(low: number, high: number): FiniteDistribution {
  if (!(Number.isInteger(low) && Number.isInteger(high) && low <= high)) {
    throw invalid(`low and high must be whole numbers with low <= high, got ${low} and ${high}.`);
  }
  checkSize(high - low + 1);
  const values = Array.from({ length: high - low + 1 }, (_, step) => low + step);
  return new Finite(
    values,
    values.map(() => 1 / values.length),
  );
}

/** Always `value`. */
export function constant(value: number): FiniteDistribution {
  checkParameter("value", value);
  return new Finite([value], [1]);
}

/** The probabilities of 0, 1, ... for a sum of independent counts, each given the same way. */
export function convolve(pmfs: readonly (readonly number[])[]): number[] {
  return pmfs.reduce<number[]>(
    (left, right) => {
      if (right.length === 0) throw invalid("A list of probabilities cannot be empty.");
      checkWork(left.length * right.length);
      const sum = new Float64Array(left.length + right.length - 1);
      for (let i = 0; i < left.length; i++) {
        const weight = left[i];
        if (weight !== 0) for (let j = 0; j < right.length; j++) sum[i + j] += weight * right[j];
      }
      return Array.from(sum);
    },
    [1],
  );
}

class Finite implements FiniteDistribution {
  readonly discrete = true;
  readonly mean: number;
  readonly standardDeviation: number;
  readonly #cumulative: Float64Array;
  /** The loss function at each value. */
  readonly #losses: Float64Array;

  constructor(
    readonly values: readonly number[],
    readonly probabilities: readonly number[],
  ) {
    const last = values.length - 1;
    const expect = (of: (value: number) => number): number =>
      values.reduce((sum, value, place) => sum + probabilities[place] * of(value), 0);
    this.mean = expect((value) => value);
    this.standardDeviation = Math.sqrt(expect((value) => (value - this.mean) ** 2));

    this.#cumulative = new Float64Array(values.length);
    for (let place = 0, below = 0; place < last; place++) {
      below += probabilities[place];
      this.#cumulative[place] = Math.min(1, below);
    }
    this.#cumulative[last] = 1;
    this.#losses = new Float64Array(values.length);
    for (let place = last, above = 0; place > 0; place--) {
      above += probabilities[place];
      this.#losses[place - 1] = this.#losses[place] + above * (values[place] - values[place - 1]);
    }
  }

  cdf(x: number): number {
    const count = countUpTo(this.values, x);
    return count === 0 ? 0 : this.#cumulative[count - 1];
  }

  quantile(p: number): number {
    checkProbability(p);
    if (p === 1) return this.values[this.values.length - 1];
    return this.values[countUpTo(this.#cumulative, p * (1 - ROUNDING))];
  }

  loss(x: number): number {
    const next = countUpTo(this.values, x);
    if (next === this.values.length) return 0;
    return this.#losses[next] + (this.values[next] - x) * (1 - this.cdf(x));
  }

  sample(random: Random): number {
    return this.values[countUpTo(this.#cumulative, random.next())];
  }

  sum(count: number): FiniteDistribution {
    if (this.values.length === 1) {
      checkParameter("count", count, 0);
      return constant(count * this.values[0]);
    }
    checkWholeCount(count);
    if (count <= 1) return count === 0 ? constant(0) : this;
    const half = this.sum(Math.floor(count / 2));
    const even = add(half, half);
    return count % 2 === 0 ? even : add(even, this);
  }
}

function add(left: FiniteDistribution, right: FiniteDistribution): FiniteDistribution {
  const [first, second] = [left, right].map(asCounts);
  if (first && second) {
    const lowest = left.values[0] + right.values[0];
    return fromMasses(convolve([first, second]).map((mass, step) => [lowest + step, mass]));
  }
  checkWork(100 * left.values.length * right.values.length);
  const masses = new Map<number, number>();
  for (const [i, a] of left.values.entries()) {
    for (const [j, b] of right.values.entries()) {
      // Otherwise 0.1 + 0.2 and 0.3 would be two values.
      const value = Number((a + b).toPrecision(14));
      masses.set(value, (masses.get(value) ?? 0) + left.probabilities[i] * right.probabilities[j]);
    }
    checkSize(masses.size);
  }
  return fromMasses(masses);
}

/** The probabilities in steps of 1 from the lowest value, if the values are whole and close together. */
function asCounts({ values, probabilities }: FiniteDistribution): number[] | undefined {
  const span = values[values.length - 1] - values[0] + 1;
  if (span > 10 * values.length || !values.every(Number.isInteger)) return undefined;
  const counts = new Array<number>(span).fill(0);
  for (const [place, value] of values.entries()) counts[value - values[0]] = probabilities[place];
  return counts;
}

function fromMasses(masses: Iterable<readonly [number, number]>, total = 1): FiniteDistribution {
  const sorted = [...masses].filter(([, mass]) => mass > 0).sort(([a], [b]) => a - b);
  return new Finite(
    sorted.map(([value]) => value),
    sorted.map(([, mass]) => mass / total),
  );
}

/** How many of `sorted` are at most `x`. */
function countUpTo(sorted: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

function checkSize(size: number): void {
  if (size <= MAX_VALUES) return;
  throw invalid("A discrete distribution can have at most 1,000,000 values. Use larger units.");
}

function checkWork(products: number): void {
  if (products <= MAX_PRODUCTS) return;
  throw invalid("This sum has too many values to convolve. Use larger units, or a normal total.");
}
