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

/** Lists of `length` numbers, each from `low` to `high`. */
export class Box implements Space<number[]> {
  readonly low: number;
  readonly high: number;
  readonly shape: readonly [number];

  constructor(low: number, high: number, length: number) {
    this.low = low;
    this.high = high;
    this.shape = [length];
  }

  contains(value: unknown): boolean {
    return isListOf(value, this.shape[0], (entry) => entry >= this.low && entry <= this.high);
  }

  sample(random: Random): number[] {
    return Array.from({ length: this.shape[0] }, () => random.uniform(this.low, this.high));
  }

  toString(): string {
    return `${this.shape[0]} numbers from ${this.low} to ${this.high}`;
  }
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
