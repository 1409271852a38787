import type { Vector } from "../algebra.js";

/** Turns fluid rates into an action for each step. */
export interface Tracker {
  /** Takes up rates for the next `steps` steps. */
  follow(rates: Vector, steps: number): void;
  act(state: ArrayLike<number>): number[];
  /** How often each activity is yet to run, if it counts. */
  readonly quotas?: Vector;
}
