import type { Random } from "./random.js";

/** The observations, or the actions, that an environment allows. */
export interface Space<Value> {
  contains(value: unknown): boolean;
  sample(random: Random): Value;
}

/** Lists of whole numbers, each from 0 to below its entry in `nvec`. Typed arrays count as lists. */
export class MultiDiscrete implements Space<number[]> {
  readonly nvec: readonly number[];
  readonly shape: readonly [number];

  constructor(nvec: readonly number[]) {
    this.nvec = [...nvec];
    this.shape = [nvec.length];
  }

  contains(value: unknown): boolean {
    const { nvec } = this;
    return isListOf(
      value,
      nvec.length,
      (entry, place) => Number.isInteger(entry) && entry >= 0 && entry < nvec[place],
    );
  }

  sample(random: Random): number[] {
    return this.nvec.map((size) => random.integer(0, size - 1));
  }

  toString(): string {
    return `${this.nvec.length} whole numbers from 0, below ${this.nvec.join(", ")}`;
  }
}

/** Lists of `length` numbers from `low` to `high`, which are two numbers or two such lists. */
export class Box<Bound extends number | readonly number[] = number> implements Space<number[]> {
  readonly low: Bound;
  readonly high: Bound;
  readonly shape: readonly [number];

  constructor(low: Bound, high: Bound, length: number) {
    this.low = low;
    this.high = high;
    this.shape = [length];
  }

  contains(value: unknown): boolean {
    return isListOf(
      value,
      this.shape[0],
      (entry, place) => entry >= boundAt(this.low, place) && entry <= boundAt(this.high, place),
    );
  }

  /** As in Gymnasium: uniform between two bounds, exponential from one, and normal without any. */
  sample(random: Random): number[] {
    return Array.from({ length: this.shape[0] }, (_, place) => {
      const [low, high] = [boundAt(this.low, place), boundAt(this.high, place)];
      if (high - low < Infinity) return random.uniform(low, high);
      if (low === -Infinity && high === Infinity) return random.normal();
      const distance = -Math.log(1 - random.next());
      return high === Infinity ? low + distance : high - distance;
    });
  }

  toString(): string {
    return `${this.shape[0]} numbers from ${this.low} to ${this.high}`;
  }
}

function boundAt(bound: number | readonly number[], place: number): number {
  return typeof bound === "number" ? bound : bound[place];
}

function isListOf(
  value: unknown,
  length: number,
  fits: (entry: number, place: number) => boolean,
): boolean {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return false;
  const list = value as ArrayLike<unknown>;
  if (list.length !== length) return false;
  for (let place = 0; place < length; place++) {
    const entry = list[place];
    if (typeof entry !== "number" || !fits(entry, place)) return false;
  }
  return true;
}
