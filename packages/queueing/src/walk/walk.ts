import { HaggleError, Random, type Seed } from "@haggle/core";
import { z } from "zod";
import { dot } from "../algebra.js";
import { check, seed as seedField } from "../input.js";
import { type Activity, EMPTY } from "../network/activity.js";
import { asNetwork, type NetworkLike, type QueueingNetwork } from "../network/network.js";
import { type Draw, drawOf } from "./draws.js";
import { checkAction } from "./feasibility.js";
import { SupplyLoop } from "./supply-loop.js";

/** Where a walk's randomness comes from, if it has any. */
export interface WalkOptions {
  /** Default 0. */
  readonly seed?: Seed;
  /** Follows x' = Bz + α: the mean amounts move, and an action may be any feasible rates z. */
  readonly fluid?: boolean;
}

const optionsSchema = z.strictObject({
  seed: seedField.default(0),
  fluid: z.boolean().default(false),
});

/**
 * The controlled random walk (Meyn 2008). Its arrays are by buffer, and each step overwrites them.
 * Each buffer and each activity draws from a stream of its own, so that on one seed all policies
 * meet the same arrivals and the same service times.
 */
export class ControlledRandomWalk {
  readonly network: QueueingNetwork;
  readonly state: Float64Array;
  /** What the last step brought from outside. */
  readonly arrivals: Float64Array;
  /** What its activities put in. */
  readonly added: Float64Array;
  /** What they took out. */
  readonly drained: Float64Array;
  readonly #fluid: boolean;
  readonly #arrivalDraws: readonly Draw[];
  readonly #activityDraws: readonly Draw[];
  #random: Random;
  #episodes = 0;
  #bufferStreams: readonly Random[] = [];
  #activityStreams: readonly Random[] = [];
  #loop: SupplyLoop | undefined;
  #steps = 0;

  constructor(network: NetworkLike, options: WalkOptions = {}) {
    const { seed, fluid } = check(optionsSchema, options, "walk options");
    this.network = asNetwork(network);
    const { stepArrivals, arrivalVariance, arrivals, processing, activities } = this.network;
    this.state = new Float64Array(stepArrivals.length);
    this.arrivals = this.state.slice();
    this.added = this.state.slice();
    this.drained = this.state.slice();
    this.#fluid = fluid;
    this.#arrivalDraws = stepArrivals.map((mean, buffer) =>
      drawOf(fluid ? "deterministic" : arrivals, mean, arrivalVariance[buffer]),
    );
    this.#activityDraws = activities.map(({ rate }) =>
      drawOf(fluid ? "deterministic" : processing, rate),
    );
    this.#random = new Random(seed);
    this.reset();
  }

  /** Since the last reset. */
  get steps(): number {
    return this.#steps;
  }

  /** Whether the network's `episodeLength` is reached. */
  get done(): boolean {
    return this.#steps >= this.network.episodeLength;
  }

  /** The last step's net processing: `added` less `drained`. */
  get processing(): number[] {
    return Array.from(this.added, (added, buffer) => added - this.drained[buffer]);
  }

  /** In a closed loop, what each resource holds to supply. */
  get supplierStocks(): number[] {
    return [...(this.#loop?.stocks ?? [])];
  }

  /** In a closed loop, the goods on their way back. */
  get inTransit(): number {
    return this.#loop?.inTransit ?? 0;
  }

  /** Returns to the start. Without a seed, the next episode of the last seed follows. */
  reset(seed?: Seed): void {
    if (seed !== undefined) {
      this.#random = new Random(seed);
      this.#episodes = 0;
    }
    const random = this.#random.fork(this.#episodes++);
    const { initialState: start, cost, activities, closedLoop } = this.network;
    this.#bufferStreams = cost.map((_, buffer) => random.fork(`buffer ${buffer}`));
    this.#activityStreams = activities.map((_, activity) => random.fork(`activity ${activity}`));
    this.state.set("below" in start ? cost.map(() => random.integer(0, start.below - 1)) : start);
    for (const report of [this.arrivals, this.added, this.drained]) report.fill(0);
    this.#loop = closedLoop && new SupplyLoop(this.network, closedLoop);
    this.#steps = 0;
  }

  /** Plays one step, and returns its reward: minus the cost of the new state. */
  step(action: ArrayLike<number>): number {
    const { network, state, arrivals, added, drained } = this;
    checkAction(network, action, this.#fluid);
    for (let buffer = 0; buffer < state.length; buffer++) {
      arrivals[buffer] = this.#arrivalDraws[buffer](this.#bufferStreams[buffer]);
      state[buffer] += arrivals[buffer];
      added[buffer] = drained[buffer] = 0;
    }
    for (let activity = 0; activity < action.length; activity++) {
      if (action[activity] === 0) continue;
      const amount = this.#activityDraws[activity](this.#activityStreams[activity]);
      if (amount > 0) this.#move(activity, amount * action[activity]);
    }
    // Only now do routed jobs reach their buffers, so none is processed twice in a step.
    for (let buffer = 0; buffer < state.length; buffer++) {
      state[buffer] += added[buffer];
      if (state[buffer] < -EMPTY || state[buffer] > network.capacities[buffer] + EMPTY)
        throw this.#outOfBounds(buffer);
    }
    this.#loop?.deliver(this.#steps);
    this.#steps++;
    return 0 - dot(state, network.cost);
  }

  #move(place: number, wanted: number): void {
    const activity = this.network.activities[place];
    const { kind, drains, resources } = activity;
    let amount = wanted;
    if (this.network.jobConservation)
      for (const buffer of drains) amount = Math.min(amount, this.state[buffer]);
    if (this.#loop && kind === "supply") amount = this.#loop.take(resources[0], amount);
    if (this.#loop && kind === "match") this.#loop.sendBack(place, amount, this.#steps);
    for (const buffer of drains) {
      this.state[buffer] -= amount;
      this.drained[buffer] += amount;
    }
    if (activity.fills.length === 1) this.added[activity.fills[0]] += amount;
    else if (kind === "route") this.#split(activity, amount, this.#activityStreams[place]);
  }

  #split({ fills, shares }: Activity, amount: number, random: Random): void {
    if (this.#fluid || this.network.processing === "deterministic") {
      for (const [place, buffer] of fills.entries()) this.added[buffer] += amount * shares[place];
      return;
    }
    for (let left = amount; left > 0; left--) {
      let place = 0;
      for (let draw = random.next(); place < fills.length - 1 && draw >= shares[place]; place++)
        draw -= shares[place];
      this.added[fills[place]] += Math.min(1, left);
    }
  }

  #outOfBounds(buffer: number): HaggleError {
    const where = `In step ${this.#steps}, buffer ${buffer}`;
    if (this.state[buffer] < 0) {
      return new HaggleError(
        "queueing/overdrawn",
        `${where} was drained below 0. Choose only activities that have work, or turn jobConservation on.`,
      );
    }
    return new HaggleError(
      "queueing/capacity",
      `${where} rose to ${this.state[buffer]}, over its capacity of ${this.network.capacities[buffer]}.`,
    );
  }
}
