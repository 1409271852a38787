import { z } from "zod";
import type { Vector } from "../algebra.js";
import { amount, positive, real, stepCount } from "../input.js";
import type { TrackerName } from "../tracking/choice.js";
import type { WorkloadOptions } from "../workload/workload.js";

const IDLING_RULES = [
  "foresight",
  "core",
  "hedging",
  "gto",
  "naive-hedgehog-gto",
  "hedgehog-gto",
  "hedgehog-gto2",
] as const;

/** How Hedgehog decides which workload vectors may idle. */
export type IdlingRule = (typeof IDLING_RULES)[number];

/** The parameters of the decision to idle. */
export interface HedgingOptions {
  /** γ. Default 0.9999. */
  readonly discount?: number;
  /** ε, the slope given to the cost beyond the edge of the feasible workloads. Default 0.05. */
  readonly epsilon?: number;
  /** How far to each side of the target the cost gradient is taken. Default 0.01. */
  readonly shift?: number;
  /** Multiplies the hedging threshold. Default 1. */
  readonly hedgingScale?: number;
  /** η, which picks the least work among equally cheap targets. Default 0.00001. */
  readonly tiePenalty?: number;
}

/** How a big step weighs its aims. */
export interface BigStepOptions {
  /** Default `layered`. */
  readonly policy?: "layered" | "penalty";
  /** κ_w, the penalty policy's price of idleness. Default 1,000. */
  readonly idlingPenalty?: number;
  /** κ, its price of a job that a safety stock or the demand plan lacks. Default 10. */
  readonly shortfallPenalty?: number;
  /** The level to keep in each surplus buffer: one for all, or one for each. Default 0. */
  readonly demandPlan?: number | Vector;
}

/** The parameters of `hedgehogAgent`. */
export interface HedgehogOptions extends HedgingOptions, BigStepOptions {
  /** Default `foresight`. */
  readonly idling?: IdlingRule;
  /** θ, the scale of the safety stocks. Default 0.5. */
  readonly theta?: number;
  /** In steps. Default 100. */
  readonly minHorizon?: number;
  /** The horizon as a share of the minimal draining time. Default 0. */
  readonly horizonRatio?: number;
  /** The share of the horizon after which it plans again. Default 1. */
  readonly replanRatio?: number;
  /** Default: `feedback`, or `binary` if resources share activities. With `none` it plans 0/1 rates. */
  readonly tracker?: TrackerName;
  /** Default `exact`, the closed form. */
  readonly covariance?: "exact" | "estimated";
  /** Plans with the first so many workload vectors. */
  readonly workloadCount?: WorkloadOptions["count"];
  /** Plans with the vectors whose load is above this. Without either, it picks the vectors itself. */
  readonly loadThreshold?: WorkloadOptions["loadThreshold"];
}

export const hedgingSchema = z.strictObject({
  discount: z.number().gt(0).lt(1).default(0.9999),
  epsilon: positive.default(0.05),
  shift: positive.default(0.01),
  hedgingScale: amount.default(1),
  tiePenalty: amount.default(1e-5),
});

export const bigStepSchema = z.strictObject({
  policy: z.enum(["layered", "penalty"]).default("layered"),
  idlingPenalty: amount.max(1e6).default(1000),
  shortfallPenalty: amount.default(10),
  demandPlan: z.union([amount, z.array(amount)], "must be a number or a list").default(0),
});

export const hedgehogSchema = z.strictObject({
  ...hedgingSchema.shape,
  ...bigStepSchema.shape,
  idling: z.enum(IDLING_RULES).default("foresight"),
  theta: amount.default(0.5),
  minHorizon: stepCount.default(100),
  horizonRatio: amount.default(0),
  replanRatio: z.number().gt(0).max(1).default(1),
  tracker: z.enum(["feedback", "binary", "open-loop", "none"]).optional(),
  covariance: z.enum(["exact", "estimated"]).default("exact"),
  workloadCount: z.int().min(1).optional(),
  loadThreshold: real.optional(),
});

export type HedgingSettings = z.output<typeof hedgingSchema>;
export type BigStepSettings = z.output<typeof bigStepSchema>;
export type HedgehogSettings = z.output<typeof hedgehogSchema>;
