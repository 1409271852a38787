import type { Random } from "@haggle/core";
import { requireRandom } from "../require-random.js";
import { refuse, requireFinite } from "./options.js";

/** An uncertain utility. */
export class Distribution {
  private constructor(
    readonly type: "uniform" | "normal",
    /** The low end of a uniform, or the mean of a normal. */
    readonly loc: number,
    /** The width of a uniform, or the standard deviation of a normal. 0 is certainty. */
    readonly scale: number,
  ) {
    if (requireFinite("scale", scale) < 0) refuse(`scale must be at least 0, got ${scale}.`);
    if (scale > 0 || loc !== -Infinity) requireFinite("loc", loc);
  }

  /** Even between `loc` and `loc + scale`. */
  static uniform(loc: number, scale: number): Distribution {
    return new Distribution("uniform", loc, scale);
  }

  static normal(loc: number, scale: number): Distribution {
    return new Distribution("normal", loc, scale);
  }

  /** A distribution as it is, and a number as a certainty. */
  static of(value: Distribution | number): Distribution {
    return value instanceof Distribution ? value : Distribution.uniform(value, 0);
  }

  get mean(): number {
    return this.type === "uniform" ? this.loc + this.scale / 2 : this.loc;
  }

  get variance(): number {
    return this.scale ** 2 / (this.type === "uniform" ? 12 : 1);
  }

  /** A uniform's ends, or one standard deviation either side of a normal's mean. */
  get interval(): [low: number, high: number] {
    return [this.type === "uniform" ? this.loc : this.loc - this.scale, this.loc + this.scale];
  }

  sample(random: Random): number {
    requireRandom(random);
    return this.loc + this.scale * (this.type === "uniform" ? random.next() : random.normal());
  }

  /** Two uniforms add their intervals. With a normal, means and variances add, and the sum is normal. */
  plus(addend: Distribution | number): Distribution {
    const other = Distribution.of(addend);
    if (this.type === "uniform" && other.type === "uniform")
      return Distribution.uniform(this.loc + other.loc, this.scale + other.scale);
    return Distribution.normal(this.mean + other.mean, Math.sqrt(this.variance + other.variance));
  }

  times(factor: number): Distribution {
    const loc = this.type === "uniform" && factor < 0 ? this.loc + this.scale : this.loc;
    return new Distribution(this.type, loc * factor, this.scale * Math.abs(factor));
  }

  /** True only if its whole interval lies below the other's. */
  isBelow(other: Distribution | number): boolean {
    return this.interval[1] < Distribution.of(other).interval[0];
  }

  /** Used as a number, it is its mean. */
  valueOf(): number {
    return this.mean;
  }
}
