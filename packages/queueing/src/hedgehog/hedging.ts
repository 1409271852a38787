// Step 3: idling cannot be undone, so it waits until the workload is far enough from the monotone region.
import { clamp } from "@haggle/core";
import { z } from "zod";
import { dot, norm, plus, scaled, times, type Vector } from "../algebra.js";
import { check, checkList } from "../input.js";
import { effectiveCost } from "../workload/effective-cost.js";
import { driftsOf } from "../workload/workload.js";
import type { WorkloadModel } from "./model.js";
import { type HedgingOptions, type HedgingSettings, hedgingSchema } from "./options.js";
import { hasWork, idlingTarget, towards } from "./target.js";

type HedgingModel = Omit<WorkloadModel, "nu">;

/** A face of the monotone region, as seen from some workload. */
export interface Face {
  /** ψ, its normal, which points into the region. */
  readonly normal: Vector;
  /** h, the workload's height above it. */
  readonly height: number;
  /** λ, from 0 to 1: how dear it is to idle too soon, against idling too late. */
  readonly lambda: number;
  /** β, the height above which idling is safe. Infinity is never. */
  readonly threshold: number;
}

/** The workload to aim at, and which vectors may idle on the way. */
export interface IdlingDecision {
  /** w*, the workload that it heads for. */
  readonly target: Vector;
  /** K, the vectors that may idle. */
  readonly mayIdle: readonly number[];
  /** The nearest face, if the workload is outside the monotone region and it hedged. */
  readonly face?: Face;
}

const SIGN_TOLERANCE = 1e-7;

/** Which vectors may idle at the workload w, by hedging alone. */
export function hedge(
  model: HedgingModel,
  w: ArrayLike<number>,
  options: HedgingOptions = {},
): IdlingDecision {
  const settings = check(hedgingSchema, options, "hedging options");
  const work = checkList(w, model.matrix.length, "workload", z.number());
  const { target, candidates } = hasWork(work)
    ? idlingTarget(model, work, settings.tiePenalty)
    : towards(work, work);
  if (candidates.length === 0) return { target, mayIdle: [] };
  const face = nearestFace(model, work, target, settings);
  return { target, mayIdle: isClear(face) ? candidates : [], face };
}

export function isClear(face: Face | undefined): boolean {
  return face !== undefined && face.height > face.threshold;
}

/** The face on which the target of w lies. */
export function nearestFace(
  model: HedgingModel,
  w: Vector,
  target: Vector,
  settings: HedgingSettings,
): Face | undefined {
  const way = plus(target, w, -1);
  const nudge = settings.shift / (1 + norm(way));
  const before = effectiveCost(model, plus(target, way, -nudge))?.gradient;
  if (!before) return undefined;
  const beyond = gradientBeyond(model, target, plus(target, way, nudge), before, settings.epsilon);
  const normal = plus(beyond, before, -1);
  const ratios = normal.map((entry, k) => (entry > 1e-6 ? Math.max(beyond[k], 0) / entry : 1));
  const lambda = clamp(Math.min(...ratios), 0, 1);
  const rate = decayRate(
    dot(normal, driftsOf(model)),
    dot(normal, times(model.covariance, normal)),
    settings.discount,
  );
  const threshold = lambda < 1 ? (settings.hedgingScale * -Math.log1p(-lambda)) / rate : Infinity;
  return { normal, height: -dot(normal, w), lambda, threshold };
}

/** g⁺, the cost gradient inside the monotone region. Where the region is flat, one is made up. */
function gradientBeyond(
  model: HedgingModel,
  target: Vector,
  inside: Vector,
  before: Vector,
  epsilon: number,
): Vector {
  const gradient = effectiveCost(model, inside)?.gradient;
  const mixed = (g: Vector): boolean =>
    Math.min(...g) < -SIGN_TOLERANCE && Math.max(...g) > SIGN_TOLERANCE;
  if (gradient && !mixed(gradient)) return gradient;
  const size = norm(target);
  return size > 0 ? scaled(target, dot(before, target) / size ** 2 + epsilon / size) : target;
}

/** ϑ, the positive root of ½σ²ϑ² − δϑ + ln γ, in the form that loses no digits. */
function decayRate(drift: number, variance: number, discount: number): number {
  const patience = -2 * Math.log(discount);
  const root = Math.sqrt(drift ** 2 + variance * patience);
  return drift > 0 ? (drift + root) / variance : patience / (root - drift);
}
