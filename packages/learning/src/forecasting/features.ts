import { z } from "zod";

const MAX_SPAN = 10_000;
export const span = z.int().min(1).max(MAX_SPAN);

export const lagsSchema = z
  .array(span)
  .min(1)
  .max(100)
  .refine((lags) => new Set(lags).size === lags.length, "must all differ");

export const featureSchema = z.strictObject({
  /** To forecast period t the network sees the demand of t less each of these. */
  lags: lagsSchema,
  /** The level is the mean demand of this many periods. */
  context: span,
  /** Demand is measured from the level, in units of `spread * (level + floor)`. */
  spread: z.number().min(1e-6).max(1e6),
  floor: z.number().min(1e-30).max(1e30),
});

export type FeatureCode = z.output<typeof featureSchema>;

/** An outlier is cut off this many units from the level. */
const MAX_UNITS = 20;

/** For each lag its demand and whether there is one yet, and then how full the context is. */
export function featureCount({ lags }: Pick<FeatureCode, "lags">): number {
  return 2 * lags.length + 1;
}

/** A series as far as it has been seen, and what the network is shown of it. */
export class Past {
  readonly #code: FeatureCode;
  readonly #demands: number[] = [];
  /** Of the first 0, 1, 2 ... demands. */
  readonly #totals = [0];

  constructor(code: FeatureCode) {
    this.#code = code;
  }

  get length(): number {
    return this.#demands.length;
  }

  get level(): number {
    const count = Math.min(this.length, this.#code.context);
    return (this.#totals[this.length] - this.#totals[this.length - count]) / count;
  }

  get unit(): number {
    return this.#code.spread * (this.level + this.#code.floor);
  }

  push(demand: number): void {
    this.#totals.push(this.#totals[this.length] + demand);
    this.#demands.push(demand);
  }

  /** Forgets all but the first demands. */
  cut(length: number): void {
    this.#demands.length = length;
    this.#totals.length = length + 1;
  }

  /** A demand, as the network sees and forecasts it. */
  scaled(demand: number): number {
    return Math.max(-MAX_UNITS, Math.min(MAX_UNITS, (demand - this.level) / this.unit));
  }

  /** Writes the inputs from which the next period is forecast. */
  features(into: Float64Array): void {
    const { lags, context } = this.#code;
    for (let place = 0; place < lags.length; place++) {
      const known = lags[place] <= this.length;
      into[2 * place] = known ? this.scaled(this.#demands[this.length - lags[place]]) : 0;
      into[2 * place + 1] = known ? 1 : 0;
    }
    into[2 * lags.length] = Math.min(1, this.length / context);
  }
}
