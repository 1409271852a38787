import { HaggleError, show } from "@haggle/core";
import { type QueueingAgent, QueueingEnv, queueingPolicyAgent } from "@haggle/queueing";
import { z } from "zod";
import { check } from "../input.js";
import { entriesOf } from "../policy/observations.js";
import { modelOf, type NeuralPolicy } from "../policy/policy.js";
import { describeTask } from "../policy/task.js";

/** How a trained policy chooses its actions when it plays. */
export interface PlayOptions {
  /** Plays the most likely action, in place of drawing one as in training. Default false. */
  readonly greedy?: boolean;
}

export const playFields = { greedy: z.boolean().default(false) };

/** A policy from a `QueueingEnv` as an agent, for networks with the same buffers and activities. */
export function toQueueingAgent(policy: NeuralPolicy, options: PlayOptions = {}): QueueingAgent {
  const { greedy } = check(z.strictObject(playFields), options, "policy options");
  const { task, observation } = modelOf(policy);
  if (task.type !== "queueing") {
    throw new HaggleError(
      "learning/task",
      `The policy was trained ${describeTask(task)}, so it cannot control a queueing network.`,
    );
  }
  const { heads, actionRepeat, normalize } = task;
  const buffers = entriesOf(observation).length;
  return {
    name: "policy",
    start(network, random) {
      const sameHeads = JSON.stringify(new QueueingEnv(network).heads) === JSON.stringify(heads);
      if (network.cost.length !== buffers || !sameHeads) {
        throw new HaggleError(
          "learning/task",
          `The policy was trained on ${show(task.network)}, and ${show(network.name)} has other buffers, activities or resources. Train one on it.`,
        );
      }
      const act = (state: number[]): number[] => policy.act(state, greedy ? undefined : random);
      return queueingPolicyAgent(act, { actionRepeat, normalize }).start(network, random);
    },
  };
}
