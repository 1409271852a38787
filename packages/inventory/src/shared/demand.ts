import { HaggleError, type Random, roundHalfEven, show } from "@haggle/core";
import {
  constant,
  type Distribution,
  discrete,
  discreteUniform,
  normal,
  poisson,
  uniform,
} from "@haggle/stats/distributions";
import { z } from "zod";
import { amount, check, plain } from "./fields.js";

/** One period's demand as plain data. Random lead times are written the same way. */
export type DemandSpec = {
  /** Round each draw, a half to the even number. */
  readonly roundToInt?: boolean;
} & (
  | { readonly type: "N"; readonly mean: number; readonly standardDeviation: number }
  | { readonly type: "P"; readonly mean: number }
  /** Uniform on the whole numbers (UD) or on all numbers (UC) from `low` to `high`. */
  | { readonly type: "UD" | "UC"; readonly low: number; readonly high: number }
  /** Deterministic: one number, or a list that repeats. */
  | { readonly type: "D"; readonly demandList: number | readonly number[] }
  | {
      readonly type: "CD";
      readonly demandList: readonly number[];
      readonly probabilities: readonly number[];
    }
);

const roundToInt = z.boolean().optional();
const amounts = z.array(amount).min(1);
const whole = z.int().min(0);

const kinds = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("N"), mean: amount, standardDeviation: amount, roundToInt }),
  z.strictObject({ type: z.literal("P"), mean: amount.max(1e9), roundToInt }),
  z.strictObject({ type: z.literal("UD"), low: whole, high: whole, roundToInt }),
  z.strictObject({ type: z.literal("UC"), low: amount, high: amount, roundToInt }),
  z.strictObject({
    type: z.literal("D"),
    demandList: z.union([amount, amounts], "must be a number or a list of numbers"),
    roundToInt,
  }),
  z.strictObject({
    type: z.literal("CD"),
    demandList: amounts,
    probabilities: amounts,
    roundToInt,
  }),
]);

export const demandSchema: z.ZodType<DemandSpec> = kinds.superRefine((spec, context) => {
  const refuse = (entry: string, message: string): void =>
    context.addIssue({ code: "custom", path: [entry], message });
  if ("low" in spec && spec.low > spec.high) refuse("low", `must not be above high, ${spec.high}`);
  if (spec.type !== "CD") return;
  const total = spec.probabilities.reduce((sum, each) => sum + each, 0);
  if (spec.probabilities.length !== spec.demandList.length) {
    refuse("probabilities", `must have ${spec.demandList.length} entries, as demandList has`);
  } else if (Math.abs(total - 1) > 1e-5) {
    refuse("probabilities", `must sum to 1, and sum to ${Number(total.toPrecision(10))}`);
  }
});

/** A period's value. Periods count from 0. */
export type Draw = (period: number, random: Random) => number;

export function drawOf(spec: DemandSpec): Draw {
  const draw = unroundedDrawOf(spec);
  return spec.roundToInt ? (period, random) => roundHalfEven(draw(period, random)) : draw;
}

function unroundedDrawOf(spec: DemandSpec): Draw {
  if (spec.type === "D") {
    const list = listOf(spec.demandList);
    return (period) => list[period % list.length];
  }
  if (spec.type === "UD") return (_, random) => random.integer(spec.low, spec.high);
  const distribution = distributionOf(spec);
  return (_, random) => Math.max(0, distribution.sample(random));
}

/** One period's distribution. That of a list gives each entry the same chance. */
export function distributionOf(spec: DemandSpec): Distribution {
  switch (spec.type) {
    case "N":
      return normal(spec.mean, spec.standardDeviation);
    case "P":
      return poisson(spec.mean);
    case "UD":
      return discreteUniform(spec.low, spec.high);
    case "UC":
      return uniform(spec.low, spec.high);
    case "D":
      return discrete(listOf(spec.demandList));
    case "CD":
      return discrete(spec.demandList, spec.probabilities);
  }
}

/** The total over `periods`. That of a list is the total of a window that starts anywhere in it. */
export function totalOver(spec: DemandSpec, periods: number): Distribution {
  check(amount, periods, "lead time");
  if (periods === 0) return constant(0);
  const list = spec.type === "D" ? listOf(spec.demandList) : undefined;
  const divisible = spec.type === "N" || spec.type === "P" || list?.length === 1;
  if (!divisible && !Number.isInteger(periods)) {
    throw new HaggleError(
      "inventory/lead-time",
      `Demand of type ${spec.type} needs a whole number of periods as its lead time, got ${periods}.`,
    );
  }
  if (!list || divisible) return distributionOf(spec).sum(periods);

  const totals = [0];
  for (const value of [...list, ...list]) totals.push(totals[totals.length - 1] + value);
  const cycles = Math.floor(periods / list.length) * totals[list.length];
  const rest = periods % list.length;
  return discrete(list.map((_, start) => cycles + (totals[start + rest] - totals[start])));
}

function listOf(demandList: number | readonly number[]): readonly number[] {
  return typeof demandList === "number" ? [demandList] : demandList;
}

/** A source of demand: its draws, and its distribution over one period or a lead time. */
export class DemandSource {
  #spec: DemandSpec | undefined;
  #draw: Draw | undefined;
  #distribution: Distribution | undefined;

  /** Checks the plain form. Without one, the source has no type, and every answer is null. */
  constructor(spec?: DemandSpec | DemandSource | null) {
    this.reset(spec);
  }

  get type(): DemandSpec["type"] | null {
    return this.#spec?.type ?? null;
  }

  /** One period's distribution, before any rounding and before normal draws are floored at 0. */
  get distribution(): Distribution | null {
    this.#distribution ??= this.#spec && distributionOf(this.#spec);
    return this.#distribution ?? null;
  }

  /** The demand of a period, counted from 0. It is never negative. */
  draw(period: number, random: Random): number | null {
    if (!(Number.isInteger(period) && period >= 0)) {
      const message = `A period is a whole number, 0 or more, got ${show(period)}.`;
      throw new HaggleError("inventory/input", message);
    }
    return this.#draw?.(period, random) ?? null;
  }

  cdf(x: number): number | null {
    return this.distribution?.cdf(x) ?? null;
  }

  /** The distribution of total demand over a lead time, which for N and P may be fractional. */
  leadTimeDistribution(leadTime: number): Distribution | null {
    return this.#spec ? totalOver(this.#spec, leadTime) : null;
  }

  /** Takes new parameters; or, given none, forgets its type and parameters. */
  reset(spec?: DemandSpec | DemandSource | null): void {
    this.#spec = check(demandSchema.nullish(), plain(spec), "demand") ?? undefined;
    this.#draw = this.#spec && drawOf(this.#spec);
    this.#distribution = undefined;
  }

  /** The plain form, which the constructor takes back. */
  toJSON(): DemandSpec | null {
    return this.#spec ? JSON.parse(JSON.stringify(this.#spec)) : null;
  }
}
