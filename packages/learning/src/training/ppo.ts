import type { Scalar } from "@tensorflow/tfjs-core";
import { z } from "zod";
import { check, learningRate } from "../input.js";
import type { LearningEnvironment } from "../policy/spaces.js";
import { advantagesOf, minibatches, standardized } from "./advantages.js";
import { type Training, type TrainingOptions, trainingFields } from "./options.js";
import { type Learner, train } from "./train.js";

/** Options of `trainPpo`. */
export interface PpoOptions extends TrainingOptions {
  /** Passes over each batch. Default 10. */
  readonly epochs?: number;
  /** The steps behind each move of Adam. Default 512. */
  readonly minibatchSteps?: number;
  /** The divergence that an update aims at, by a penalty that adapts. Null is none. Default 0.01. */
  readonly targetKl?: number | null;
  /** Gives no credit for making an action more than this share likelier, or less. Default: none. */
  readonly clip?: number;
  /** Of the advantage estimates: 0 trusts the value network, and 1 the rewards. Default 0.95. */
  readonly lambda?: number;
}

const optionsSchema = z
  .strictObject({
    ...trainingFields,
    learningRate: learningRate.default(0.001),
    epochs: z.int().min(1).max(1000).default(10),
    minibatchSteps: z.int().min(1).default(512),
    targetKl: z.number().positive().nullable().default(0.01),
    clip: z.number().positive().max(1).optional(),
    lambda: z.number().min(0).max(1).default(0.95),
  })
  .refine(({ targetKl, clip }) => targetKl !== null || clip !== undefined, {
    path: ["clip"],
    message: "is needed when targetKl is null, or nothing would hold an update back",
  });

/** Proximal policy optimisation (Schulman et al. 2017). Several environments share each batch. */
export async function trainPpo(
  env: LearningEnvironment | readonly LearningEnvironment[],
  options: PpoOptions = {},
): Promise<Training> {
  const settings = check(optionsSchema, options, "PPO options");
  return train(env, settings, ppo(settings));
}

/** Past this log of a ratio a step gives no gradient, so that one rare action cannot overflow it. */
const MAX_LOG_RATIO = 10;

function ppo(settings: z.output<typeof optionsSchema>): Learner {
  const { epochs, minibatchSteps, targetKl, clip, discount, lambda } = settings;
  let penalty = targetKl === null ? 0 : 1;
  return {
    wholeEpisodes: false,
    update({ tf, actor, critic, random, stretches, steps }) {
      const values = critic.values(stretches);
      const advantages = stretches.flatMap((stretch, place) =>
        advantagesOf(stretch, values[place], discount, lambda),
      );
      const returns = values
        .flatMap((ofStretch) => ofStretch.slice(0, -1))
        .map((value, place) => value + advantages[place]);
      critic.fit(steps, returns, epochs, minibatchSteps);

      const weights = standardized(advantages);
      for (let epoch = 0; epoch < epochs; epoch++) {
        for (const lot of minibatches([...steps.keys()], minibatchSteps, random)) {
          actor.ascend(
            lot.map((place) => steps[place]),
            ({ logRatio, divergence }): Scalar => {
              const advantage = tf.tensor1d(lot.map((place) => weights[place]));
              const ratio = tf.exp(tf.minimum(logRatio, MAX_LOG_RATIO));
              let gain = tf.mul(ratio, advantage);
              if (clip)
                gain = tf.minimum(
                  gain,
                  tf.mul(tf.clipByValue(ratio, 1 - clip, 1 + clip), advantage),
                );
              return tf.sub(tf.mean(gain), penalty && tf.mul(penalty, divergence()));
            },
          );
        }
      }
      const moved = actor.measure(steps);
      if (targetKl !== null) penalty = adapted(penalty, moved.kl / targetKl);
      return moved;
    },
  };
}

/** The paper's rule, within bounds from which it can come back in a few updates. */
function adapted(penalty: number, shareOfTarget: number): number {
  if (shareOfTarget > 1.5) return Math.min(2 * penalty, 2 ** 10);
  return shareOfTarget < 1 / 1.5 ? Math.max(penalty / 2, 2 ** -6) : penalty;
}
