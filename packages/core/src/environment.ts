import type { Seed } from "./random.js";

/** What one action led to. */
export interface Transition<Observation, Info = unknown> {
  readonly observation: Observation;
  readonly reward: number;
  /** The episode reached an end that is part of the task. */
  readonly terminated: boolean;
  /** The episode was cut short from outside, by a step limit for one. */
  readonly truncated: boolean;
  readonly info: Info;
}

/** A task for a learner, with Gymnasium's conventions. */
export interface Environment<Observation, Action, Info = unknown> {
  /** Starts an episode. The same seed and actions give the same episode. */
  reset(seed: Seed): { readonly observation: Observation; readonly info: Info };
  step(action: Action): Transition<Observation, Info>;
}
