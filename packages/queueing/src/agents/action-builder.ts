import type { Random } from "@haggle/core";
import { placesWhere, zeros } from "../algebra.js";
import { isPossible } from "../network/activity.js";
import { type QueueingNetwork, sharesActivities } from "../network/network.js";

export const IDLE = -1;

/** Picks one of `open`, the activities that the resource can run now, or `IDLE`. */
export type Choice = (
  resource: number,
  open: readonly number[],
  state: ArrayLike<number>,
) => number;

/** Puts an action together one activity at a time, and keeps it feasible. */
export class ActionBuilder {
  readonly action: number[];
  readonly #network: QueueingNetwork;
  readonly #random: Random;
  readonly #physical: readonly number[];
  readonly #coupled: boolean;
  readonly #busy: boolean[];
  /** The jobs that are not yet spoken for, which matters only without job conservation. */
  readonly #left: number[];

  constructor(network: QueueingNetwork, random: Random) {
    this.action = zeros(network.activities.length);
    this.#network = network;
    this.#random = random;
    this.#physical = placesWhere(network.resources, ({ physical }) => physical);
    this.#coupled = sharesActivities(network);
    this.#busy = network.resources.map(() => false);
    this.#left = zeros(network.cost.length);
  }

  begin(state: ArrayLike<number>): void {
    for (let activity = 0; activity < this.action.length; activity++) this.action[activity] = 0;
    for (let row = 0; row < this.#busy.length; row++) this.#busy[row] = false;
    for (let buffer = 0; buffer < this.#left.length; buffer++) this.#left[buffer] = state[buffer];
  }

  canRun(place: number): boolean {
    const activity = this.#network.activities[place];
    for (const row of activity.resources) if (this.#busy[row]) return false;
    return isPossible(activity, this.#left);
  }

  /** Adds the activity if it can run, and says whether it did. */
  run(place: number): boolean {
    if (!this.canRun(place)) return false;
    const { resources, drains } = this.#network.activities[place];
    this.action[place] = 1;
    for (const row of resources) this.#busy[row] = true;
    if (!this.#network.jobConservation) for (const buffer of drains) this.#left[buffer]--;
    return true;
  }

  /** Lets each resource choose. Coupled ones go in random order, so that none is always last. */
  byResource(state: ArrayLike<number>, choose: Choice): number[] {
    this.begin(state);
    for (const resource of this.#coupled ? this.#random.shuffled(this.#physical) : this.#physical) {
      const open: number[] = [];
      for (const activity of this.#network.resources[resource].activities)
        if (this.canRun(activity)) open.push(activity);
      const chosen = open.length > 0 ? choose(resource, open, state) : IDLE;
      if (chosen !== IDLE) this.run(chosen);
    }
    return this.action;
  }
}

/** Scores this close are tied. */
export const TIE = 1e-12;

/** The candidate with the highest score, if that is at least `least`. Ties are broken at random. */
export function bestOf(
  candidates: readonly number[],
  scores: ArrayLike<number>,
  least: number,
  random: Random,
): number {
  let best = IDLE;
  let tied = 0;
  for (const candidate of candidates) {
    if (scores[candidate] < least) continue;
    const lead = best === IDLE ? Infinity : scores[candidate] - scores[best];
    const margin = TIE * Math.abs(scores[candidate]);
    if (lead > margin) tied = 0;
    if (lead >= -margin && (++tied === 1 || random.next() * tied < 1)) best = candidate;
  }
  return best;
}
