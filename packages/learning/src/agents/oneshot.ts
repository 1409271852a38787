import {
  actionsIn,
  agentOf,
  observationsIn,
  positionOf,
  roleOf,
  type SeatedPolicy,
} from "@haggle/agents/training/internal";
import { HaggleError } from "@haggle/core";
import type { OneShotAgent, OneShotAWI } from "@haggle/scml-oneshot";
import type { AgentClass } from "@haggle/world";
import { z } from "zod";
import { check } from "../input.js";
import { modelOf, type NeuralPolicy } from "../policy/policy.js";
import { actionCodeOf, observationCodeOf, sameSpaces } from "../policy/spaces.js";
import { describeTask } from "../policy/task.js";
import { type PlayOptions, playFields } from "./queueing.js";

/** Options of `toOneShotAgent`. */
export interface OneShotPlayOptions extends PlayOptions {
  /** Plays a seat in whose role no policy was trained. Without it, that seat is idle and at fault. */
  readonly fallback?: AgentClass<OneShotAgent>;
}

const optionsSchema = z.strictObject({ ...playFields, fallback: z.unknown().optional() });

/**
 * Policies from a `OneShotEnv` or a `StdEnv` as an agent class. A seat gets the first that was
 * trained in its role with a slot for each partner, or else the first in its role.
 */
export function toOneShotAgent(
  policies: NeuralPolicy | readonly NeuralPolicy[],
  options: OneShotPlayOptions = {},
): new () => OneShotAgent {
  const { greedy } = check(optionsSchema, options, "policy options");
  const all = [policies].flat();
  if (all.length === 0) throw new HaggleError("learning/options", "Give at least one policy.");
  return agentOf(
    all.map((policy) => seated(policy, greedy)),
    options.fallback,
  );
}

function seated(policy: NeuralPolicy, greedy: boolean): SeatedPolicy<number[], ArrayLike<number>> {
  const model = modelOf(policy);
  const { task } = model;
  if (task.type === "queueing" || task.type === "other") {
    const remedy = task.type === "other" ? " Pass its act and its managers to policyAgent." : "";
    throw new HaggleError(
      "learning/task",
      `The policy was trained ${describeTask(task)}, so it cannot take a seat by itself.${remedy}`,
    );
  }
  const [observations, actions] = [observationsIn(task.observations), actionsIn(task.actions)];
  const spaces = { observationSpace: observations.space, actionSpace: actions.space };
  const codes = { observation: observationCodeOf(spaces), action: actionCodeOf(spaces, 1) };
  if (!sameSpaces(model, codes))
    throw new HaggleError("learning/format", "The policy's network does not fit its task.");

  const { roles } = task;
  const contains = (awi: OneShotAWI): boolean => {
    const position = positionOf(awi);
    return (
      awi.isPerishable === (task.type === "oneshot") &&
      roles.includes(roleOf(position)) &&
      position.suppliers <= task.actions.maxSuppliers &&
      position.consumers <= task.actions.maxConsumers
    );
  };
  return {
    context: { roles, contains },
    observations,
    actions,
    act: (observation, random) => policy.act(observation, greedy ? undefined : random),
  };
}
