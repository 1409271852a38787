import { HaggleError, type Random, show } from "@haggle/core";

/** One thing that a negotiation settles, and the values that it can take. */
export interface Issue<Value = unknown, Name extends string = string> {
  readonly name: Name;
  /** The number of values. */
  readonly cardinality: number;
  contains(value: unknown): value is Value;
  /** The value at a place in the issue's order, from 0. */
  at(index: number): Value;
  /** A uniformly drawn value. */
  sample(random: Random): Value;
  /** What the values are, for messages: "a whole number from 1 to 10". */
  toString(): string;
}

/** The whole numbers from `min` to `max`, both included. */
export class IntegerIssue<Name extends string = string> implements Issue<number, Name> {
  readonly name: Name;
  readonly min: number;
  readonly max: number;

  constructor(name: Name, min: number, max: number) {
    if (!(Number.isSafeInteger(min) && Number.isSafeInteger(max) && min <= max)) {
      throw new HaggleError(
        "issue/range",
        `Issue ${show(name)} needs whole numbers with min <= max, got ${show(min)} and ${show(max)}.`,
      );
    }
    this.name = name;
    this.min = min;
    this.max = max;
    Object.freeze(this);
  }

  get cardinality(): number {
    return this.max - this.min + 1;
  }

  contains(value: unknown): value is number {
    return typeof value === "number" && value >= this.min && value <= this.max && value % 1 === 0;
  }

  at(index: number): number {
    return this.min + index;
  }

  sample(random: Random): number {
    return random.integer(this.min, this.max);
  }

  toString(): string {
    return this.min === this.max ? `${this.min}` : `a whole number from ${this.min} to ${this.max}`;
  }
}
