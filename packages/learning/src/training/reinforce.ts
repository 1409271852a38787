import { z } from "zod";
import { check, learningRate } from "../input.js";
import type { LearningEnvironment } from "../policy/spaces.js";
import { advantagesOf, standardized } from "./advantages.js";
import { type Training, type TrainingOptions, trainingFields } from "./options.js";
import { type Learner, train } from "./train.js";

/** Options of `trainReinforce`. */
export interface ReinforceOptions extends TrainingOptions {
  /** Takes a value network's estimate off each return, which lowers the noise. Default false. */
  readonly baseline?: boolean;
}

const optionsSchema = z.strictObject({
  ...trainingFields,
  learningRate: learningRate.default(0.01),
  baseline: z.boolean().default(false),
});

/** REINFORCE (Williams 1992): one step up the gradient for each batch of whole episodes. */
export async function trainReinforce(
  env: LearningEnvironment | readonly LearningEnvironment[],
  options: ReinforceOptions = {},
): Promise<Training> {
  const settings = check(optionsSchema, options, "REINFORCE options");
  return train(env, settings, reinforce(settings));
}

const BASELINE_EPOCHS = 2;
const BASELINE_MINIBATCH = 512;

function reinforce({ discount, baseline }: z.output<typeof optionsSchema>): Learner {
  return {
    wholeEpisodes: true,
    update({ tf, actor, critic, stretches, steps }) {
      const returns = stretches.flatMap((stretch) =>
        advantagesOf(stretch, new Float64Array(stretch.steps.length + 1), discount, 1),
      );
      let advantages = returns;
      if (baseline) {
        const values = critic.values(stretches).flatMap((ofStretch) => ofStretch.slice(0, -1));
        advantages = returns.map((value, place) => value - values[place]);
        critic.fit(steps, returns, BASELINE_EPOCHS, BASELINE_MINIBATCH);
      }
      actor.ascend(steps, ({ logRatio }) =>
        tf.mean(tf.mul(logRatio, tf.tensor1d(standardized(advantages)))),
      );
      return actor.measure(steps);
    },
  };
}
