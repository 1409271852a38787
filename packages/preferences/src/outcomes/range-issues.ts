import { type Random, show } from "@haggle/core";
import { requireRandom } from "../require-random.js";
import { type Issue, refuseIssue } from "./issue.js";
import { OrdinalIssue } from "./listed-issues.js";

/** A range of numbers that includes its ends. An infinite end leaves that side unbounded. */
export abstract class RangeIssue<Name extends string = string> {
  readonly name: Name;
  readonly min: number;
  readonly max: number;

  constructor(name: Name, min: number, max: number, isEnd: (end: number) => boolean, sort: string) {
    if (!((isEnd(min) || min === -Infinity) && (isEnd(max) || max === Infinity) && min <= max)) {
      refuseIssue(name, `needs ${sort} with min <= max, got ${show(min)} and ${show(max)}`);
    }
    this.name = name;
    this.min = min;
    this.max = max;
  }

  distance(a: number, b: number): number {
    return Math.abs(a - b);
  }
}

/** The width of a range, for whatever needs it to have both ends. */
export function boundedWidth({ name, min, max }: RangeIssue, purpose: string): number {
  return max - min < Infinity
    ? max - min
    : refuseIssue(name, `is unbounded, so it cannot be ${purpose}`);
}

/** The whole numbers from `min` to `max`, both included. */
export class IntegerIssue<Name extends string = string>
  extends RangeIssue<Name>
  implements Issue<number, Name>
{
  readonly kind = "integer";

  constructor(name: Name, min: number, max: number) {
    super(name, min, max, Number.isSafeInteger, "whole numbers");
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

  indexOf(value: unknown): number {
    return this.contains(value) ? value - this.min : -1;
  }

  sample(random: Random): number {
    requireRandom(random);
    boundedWidth(this, "sampled");
    return random.integer(this.min, this.max);
  }

  discretize(): this {
    return this;
  }

  override toString(): string {
    return this.min === this.max ? `${this.min}` : `a whole number from ${this.min} to ${this.max}`;
  }
}

/** The real numbers from `min` to `max`, both included. */
export class ContinuousIssue<Name extends string = string>
  extends RangeIssue<Name>
  implements Issue<number, Name>
{
  readonly kind = "continuous";
  readonly cardinality = Infinity;

  constructor(name: Name, min: number, max: number) {
    super(name, min, max, Number.isFinite, "numbers");
    Object.freeze(this);
  }

  contains(value: unknown): value is number {
    return Number.isFinite(value) && (value as number) >= this.min && (value as number) <= this.max;
  }

  at(): never {
    return refuseIssue(
      this.name,
      "is continuous, so its values have no places: discretize it first",
    );
  }

  indexOf(): never {
    return this.at();
  }

  sample(random: Random): number {
    requireRandom(random);
    return this.min + boundedWidth(this, "sampled") * random.next();
  }

  discretize(levels: number): Issue<number, Name> {
    const width = boundedWidth(this, "discretized");
    // The last is set, not computed, as rounding could put it past the end.
    const level = (k: number): number =>
      k === 0 ? this.min : k === levels - 1 ? this.max : this.min + (k * width) / (levels - 1);
    return new OrdinalIssue(this.name, [
      ...new Set(Array.from({ length: levels }, (_, k) => level(k))),
    ]);
  }

  override toString(): string {
    return `a number from ${this.min} to ${this.max}`;
  }
}
