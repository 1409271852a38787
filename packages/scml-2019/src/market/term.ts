import { type Random, show } from "@haggle/core";
import type { Issue } from "@haggle/preferences";
import { LIMITS } from "../scenario/limits.js";

/** A range that includes both ends. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

/** One value, a list to choose from, or a range. */
export type Values = number | readonly number[] | Range;

/** What a term's values must be. A range holds the multiples of `step`. */
export interface Scale {
  readonly step: number;
  readonly whole: boolean;
  readonly limit: number;
}

export const DAYS: Scale = { step: 1, whole: true, limit: LIMITS.quantity };
export const UNITS: Scale = DAYS;

export function prices(moneyResolution: number): Scale {
  return { step: moneyResolution, whole: false, limit: LIMITS.money };
}

/** Says what is wrong with `values`, if anything is. */
export function valuesProblem(values: unknown, { whole, limit }: Scale): string | undefined {
  const fits = (value: unknown): boolean =>
    typeof value === "number" && value >= 0 && value <= limit && (!whole || value % 1 === 0);
  if (fits(values)) return undefined;
  if (Array.isArray(values)) {
    if (values.length === 0 || values.length > LIMITS.listedValues)
      return `must list 1 to ${LIMITS.listedValues} values, got ${values.length}`;
    if (Array.from(values).every(fits)) return undefined;
  } else {
    const { min, max } = Object(values);
    if (fits(min) && fits(max))
      return min <= max ? undefined : `has its min of ${min} above its max of ${max}`;
  }
  const one = whole ? "a whole number" : "a number";
  return `must be ${one} from 0 to ${limit}, a list of them, or { min, max }, got ${show(values)}`;
}

/** The values that one issue of an agenda can take, in rising order. */
export class Term implements Issue<number>, Range {
  readonly kind = "ordinal";
  readonly name: string;
  readonly min: number;
  readonly max: number;
  readonly cardinality: number;
  /** A range is not listed, as one of prices can be long. It starts at `#first` steps from 0. */
  readonly #listed: readonly number[] | undefined;
  readonly #first: number = 0;
  readonly #step: number;

  /** @internal The values are known to be valid. */
  constructor(name: string, values: Values, { step }: Scale) {
    this.name = name;
    this.#step = step;
    if (typeof values === "number" || Array.isArray(values)) {
      this.#listed =
        typeof values === "number" ? [values] : [...new Set<number>(values)].sort((a, b) => a - b);
      this.cardinality = this.#listed.length;
    } else {
      const { min, max } = values as Range;
      this.#first = stepsIn(min, step);
      this.cardinality = stepsIn(max, step) - this.#first + 1;
    }
    this.min = this.at(0);
    this.max = this.at(this.cardinality - 1);
    Object.freeze(this);
  }

  get values(): number[] {
    return Array.from({ length: this.cardinality }, (_, place) => this.at(place));
  }

  at(index: number): number {
    return this.#listed ? this.#listed[index] : (this.#first + index) * this.#step;
  }

  indexOf(value: unknown): number {
    if (typeof value !== "number") return -1;
    if (this.#listed) return this.#listed.indexOf(value);
    const steps = Math.round(value / this.#step);
    const index = steps - this.#first;
    const gap = Math.abs(steps * this.#step - value);
    const onGrid = gap === 0 || (this.#step !== 1 && gap < GRID_TOLERANCE);
    return onGrid && index >= 0 && index < this.cardinality ? index : -1;
  }

  contains(value: unknown): value is number {
    return this.indexOf(value) >= 0;
  }

  /** The value that is nearest to any number. Of two as near, the lower. */
  nearest(target: number): number {
    const above = this.at(Math.min(this.cardinality - 1, this.#countBelow(target)));
    const below = this.at(Math.max(0, this.#countBelow(target) - 1));
    return above - target < target - below ? above : below;
  }

  /** Whether any of its values is among these. */
  overlaps(values: Values): boolean {
    if (typeof values === "number") return this.contains(values);
    if (Array.isArray(values)) return values.some((value) => this.contains(value));
    const { min, max } = values as Range;
    const place = this.#countBelow(min);
    return place < this.cardinality && this.at(place) <= max;
  }

  sample(random: Random): number {
    return this.at(random.integer(0, this.cardinality - 1));
  }

  distance(a: number, b: number): number {
    return Math.abs(a - b);
  }

  discretize(): this {
    return this;
  }

  toString(): string {
    if (this.cardinality === 1) return String(this.min);
    if (this.#listed) return `one of ${show(this.#listed)}`;
    const each = this.#step === 1 ? "a whole number" : `a multiple of ${this.#step}`;
    return `${each} from ${this.min} to ${this.max}`;
  }

  /** As one would give it to a call for proposals. */
  toJSON(): Values {
    if (this.cardinality === 1) return this.min;
    return this.#listed ? [...this.#listed] : { min: this.min, max: this.max };
  }

  #countBelow(target: number): number {
    let low = 0;
    for (let high = this.cardinality; low < high; ) {
      const middle = Math.floor((low + high) / 2);
      if (this.at(middle) < target) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** With a resolution such as 0.1, a multiple is seldom exactly the number that one would type. */
const GRID_TOLERANCE = 1e-9;

function stepsIn(value: number, step: number): number {
  return Math.floor(value / step + GRID_TOLERANCE);
}
