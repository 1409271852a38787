import { HaggleError, type Json, type Random, show } from "@haggle/core";
import { z } from "zod";
import { checkStored, type ParseOptions } from "../input.js";
import { chain, type Layer, layersSchema, misfit, perceptron, saveLayer } from "../neural/layer.js";
import { type ActionCode, actionSchema, distributionOf } from "./actions.js";
import {
  encoder,
  flatten,
  inputWidth,
  type Observation,
  type ObservationCode,
  observationSchema,
} from "./observations.js";
import { type Task, taskSchema } from "./task.js";

/** A trained network that chooses actions. It runs in plain JavaScript, and never changes. */
export interface NeuralPolicy {
  /** Draws an action from `random`, as in training. Without it, gives the most likely one. */
  act(observation: Observation, random?: Random): number[];
  /** What `parsePolicy` reads. */
  toJSON(): Json;
}

/** All that a policy is. */
export interface PolicyModel {
  readonly task: Task;
  readonly observation: ObservationCode;
  readonly action: ActionCode;
  readonly layers: readonly Layer[];
}

const FORMAT = { format: "haggle-policy", formatVersion: 1 } as const;

const storedSchema = z
  .strictObject({
    format: z.string(),
    formatVersion: z.literal(FORMAT.formatVersion),
    task: taskSchema,
    observation: observationSchema,
    action: actionSchema,
    layers: layersSchema,
  })
  .superRefine(
    ({ observation, action, layers }, context) => {
      const hidden = layers.slice(0, -1).map(({ bias }) => bias.length);
      const shapes = chain([inputWidth(observation), ...hidden, distributionOf(action).width]);
      const message = misfit(layers, shapes);
      if (message) context.addIssue({ code: "custom", path: ["layers"], message });
    },
    { when: ({ issues }) => issues.length === 0 },
  );

const models = new WeakMap<NeuralPolicy, PolicyModel>();

export function policyOf(model: PolicyModel): NeuralPolicy {
  const { task, observation: code, action, layers } = model;
  const [encode, network, distribution] = [
    encoder(code),
    perceptron(layers),
    distributionOf(action),
  ];
  const policy: NeuralPolicy = {
    act(observation, random) {
      if (random !== undefined && typeof Object(random).next !== "function")
        throw new HaggleError("learning/options", `act draws from a Random, got ${show(random)}.`);
      const outputs = network(encode(flatten(code, observation)));
      return distribution.actionOf(distribution.draw(outputs, random));
    },
    toJSON: () => ({
      ...FORMAT,
      ...structuredClone({ task, observation: code, action }),
      layers: layers.map(saveLayer),
    }),
  };
  models.set(policy, model);
  return policy;
}

export function modelOf(policy: NeuralPolicy): PolicyModel {
  const model = models.get(policy);
  if (model) return model;
  throw new HaggleError(
    "learning/options",
    `A policy comes from training, parsePolicy or readPolicy, got ${show(policy)}.`,
  );
}

/** The policy in what `toJSON` gave, in its JSON text, or in a file's bytes. */
export function parsePolicy(stored: unknown, options: ParseOptions = {}): NeuralPolicy {
  return policyOf(checkStored(storedSchema, stored, FORMAT, "policy", options));
}
