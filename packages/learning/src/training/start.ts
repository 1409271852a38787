import { HaggleError, type Random } from "@haggle/core";
import { LIMITS, sum } from "../input.js";
import { chain, randomLayers } from "../neural/layer.js";
import { distributionOf } from "../policy/actions.js";
import { inputWidth } from "../policy/observations.js";
import { modelOf, type PolicyModel } from "../policy/policy.js";
import {
  actionCodeOf,
  type Codes,
  checkEnvironment,
  type LearningEnvironment,
  observationCodeOf,
  sameSpaces,
} from "../policy/spaces.js";
import { taskOf } from "../policy/task.js";
import type { TrainingSettings } from "./options.js";

/** The policy that training begins with, once the environments and the settings are known to suit. */
export function startingModel(
  envs: readonly LearningEnvironment[],
  settings: TrainingSettings,
  random: Random,
): PolicyModel {
  const { start, hidden = [64], actionScale = 1, batchSteps } = settings;
  if (envs.length === 0 || envs.length > batchSteps || new Set(envs).size < envs.length)
    throw refuse(
      `Give an environment, or a list of 1 to ${batchSteps} (batchSteps) separate ones.`,
    );
  const [codes, ...others] = envs.map((env): Codes => {
    checkEnvironment(env);
    return { observation: observationCodeOf(env), action: actionCodeOf(env, actionScale) };
  });
  if (others.some((other) => !sameSpaces(other, codes)))
    throw refuse("The environments must all have the same spaces.");
  if (start && (settings.hidden ?? settings.actionScale) !== undefined)
    throw refuse(
      "The start policy keeps its hidden layers and its actionScale, so leave them out.",
    );
  if (start && !sameSpaces(modelOf(start), codes))
    throw refuse("The start policy was trained with other observations or actions than these.");

  const widths = [inputWidth(codes.observation), ...hidden, distributionOf(codes.action).width];
  const begun = start ? modelOf(start) : { ...codes, layers: randomLayers(chain(widths), random) };
  return { ...begun, task: taskOf(envs[0]) };
}

/** A step costs about this many numbers beside those in the networks. */
const STEP_OVERHEAD = 50;

/** How many steps fit in a batch. It is an error if `batchSteps` do not. */
export function batchRoom(
  { observation, layers }: PolicyModel,
  settings: TrainingSettings,
): number {
  const widths = [
    inputWidth(observation),
    ...layers.map(({ bias }) => bias.length),
    ...settings.valueHidden,
  ];
  const most = Math.floor(LIMITS.batch / (STEP_OVERHEAD + sum(widths)));
  if (settings.batchSteps <= most) return most;
  throw new HaggleError(
    "learning/size",
    `With these spaces and layers batchSteps must be at most ${most}, got ${settings.batchSteps}.`,
  );
}

function refuse(message: string): HaggleError {
  return new HaggleError("learning/options", message);
}
