import type { Vector } from "../algebra.js";
import type { BigStep } from "./big-step.js";
import type { ReasonedDecision } from "./idling.js";

/** All that Hedgehog worked out for one stretch of steps. */
export interface HedgehogPlan extends ReasonedDecision, BigStep {
  /** When it was made. */
  readonly step: number;
  /** The steps for which it is followed. */
  readonly length: number;
  /** H, the steps that it looks ahead. */
  readonly horizon: number;
  readonly state: Vector;
  /** w, by the vectors that Hedgehog plans with. */
  readonly workload: Vector;
  /** The resources that each of those vectors pools. */
  readonly pools: readonly (readonly number[])[];
  /** The vectors that need the longest to finish their work. */
  readonly bottlenecks: readonly number[];
  /** τ, by resource. */
  readonly safetyStocks: Vector;
}
