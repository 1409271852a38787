import {
  Box,
  type Environment,
  HaggleError,
  MultiDiscrete,
  type Seed,
  show,
  type Transition,
} from "@haggle/core";
import { z } from "zod";
import type { QueueingAgent } from "../agents/agent.js";
import { sum, zeros } from "../algebra.js";
import { check, stepCount } from "../input.js";
import { asNetwork, type NetworkLike, type QueueingNetwork } from "../network/network.js";
import { ControlledRandomWalk } from "../walk/walk.js";
import { decode, type Head, headsOf } from "./heads.js";

/** How a network is shown to a learner. */
export interface QueueingEnvOptions {
  /** In steps of the network. Default: its `episodeLength`, or else 1,000. */
  readonly episodeLength?: number;
  /** The steps of the network for which each action is held. Default 1. */
  readonly actionRepeat?: number;
  /** Divides the observation by the number of jobs, if there are several buffers. Default true. */
  readonly normalize?: boolean;
}

/** The steps so far, and the jobs in each buffer. */
export interface QueueingEnvInfo {
  /** Steps of the network so far. */
  readonly step: number;
  /** Jobs by buffer. */
  readonly state: number[];
}

const optionsSchema = z.strictObject({
  episodeLength: stepCount.optional(),
  actionRepeat: stepCount.default(1),
  normalize: z.boolean().default(true),
});

/** A network as a task for a learner. The reward is minus the holding cost. */
export class QueueingEnv implements Environment<number[], ArrayLike<number>, QueueingEnvInfo> {
  readonly network: QueueingNetwork;
  /** With the defaults filled in. */
  readonly options: Required<QueueingEnvOptions>;
  readonly observationSpace: Box;
  readonly actionSpace: MultiDiscrete;
  /** For each entry of an action and each of its values, the activities that it runs. */
  readonly heads: readonly Head[];
  readonly #walk: ControlledRandomWalk;
  readonly #action: number[];
  #started = false;

  constructor(network: NetworkLike, options: QueueingEnvOptions = {}) {
    const given = check(optionsSchema, options, "environment options");
    this.network = asNetwork(network);
    const { episodeLength: own, cost, activities } = this.network;
    const episodeLength = given.episodeLength ?? (Number.isFinite(own) ? own : 1000);
    this.options = { ...given, episodeLength };
    const high = given.normalize && cost.length > 1 ? 1 : Number.MAX_SAFE_INTEGER;
    this.observationSpace = new Box(0, high, cost.length);
    this.heads = headsOf(this.network);
    this.actionSpace = new MultiDiscrete(this.heads.map((head) => head.length));
    this.#walk = new ControlledRandomWalk(this.network);
    this.#action = zeros(activities.length);
  }

  reset(seed: Seed): { readonly observation: number[]; readonly info: QueueingEnvInfo } {
    this.#walk.reset(seed);
    this.#started = true;
    return { observation: observe(this.#walk.state, this.options.normalize), info: this.#info() };
  }

  step(action: ArrayLike<number>): Transition<number[], QueueingEnvInfo> {
    const walk = this.#walk;
    const { episodeLength, actionRepeat, normalize } = this.options;
    if (!this.#started)
      throw new HaggleError(
        "environment/unstarted",
        "There is no episode yet. Call reset(seed) first.",
      );
    if (walk.steps >= episodeLength)
      throw new HaggleError(
        "environment/over",
        "The episode is over. Call reset(seed) for another.",
      );
    decode(this.heads, checked(this.actionSpace, action), this.#action);
    const end = Math.min(episodeLength, walk.steps + actionRepeat);
    let reward = 0;
    while (walk.steps < end) reward += walk.step(this.#action);
    const [observation, truncated] = [observe(walk.state, normalize), end === episodeLength];
    return { observation, reward, terminated: false, truncated, info: this.#info() };
  }

  #info(): QueueingEnvInfo {
    return { step: this.#walk.steps, state: Array.from(this.#walk.state) };
  }
}

/** Plays a policy as an ordinary agent. `options` are those of the environment that it learnt in. */
export function queueingPolicyAgent(
  act: (observation: number[]) => ArrayLike<number>,
  options: QueueingEnvOptions = {},
): QueueingAgent {
  const { actionRepeat, normalize } = check(optionsSchema, options, "environment options");
  return {
    name: "policy",
    start(network) {
      const heads = headsOf(network);
      const space = new MultiDiscrete(heads.map((head) => head.length));
      const action = zeros(network.activities.length);
      let steps = 0;
      return {
        act(state) {
          if (steps++ % actionRepeat === 0)
            decode(heads, checked(space, act(observe(state, normalize))), action);
          return action;
        },
      };
    },
  };
}

function observe(state: ArrayLike<number>, normalize: boolean): number[] {
  const jobs = (normalize && state.length > 1 && sum(state)) || 1;
  const observation: number[] = [];
  for (let buffer = 0; buffer < state.length; buffer++) observation.push(state[buffer] / jobs);
  return observation;
}

function checked(space: MultiDiscrete, action: ArrayLike<number>): ArrayLike<number> {
  if (space.contains(action)) return action;
  throw new HaggleError("environment/action", `An action is ${space}, got ${show(action)}.`);
}
