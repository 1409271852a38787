import { Random } from "@haggle/core";
import { mean } from "@haggle/stats";
import { loadTensorFlow, type TensorFlow } from "../neural/tensorflow.js";
import { inputWidth } from "../policy/observations.js";
import { policyOf } from "../policy/policy.js";
import type { LearningEnvironment } from "../policy/spaces.js";
import { Actor } from "./actor.js";
import { Collector, type Step, type Stretch } from "./collector.js";
import { Critic } from "./critic.js";
import type { Iteration, Training, TrainingSettings } from "./options.js";
import { ObservationScaling } from "./scaling.js";
import { batchRoom, startingModel } from "./start.js";

/** What an update works with. */
export interface Lesson {
  readonly tf: TensorFlow;
  readonly actor: Actor;
  readonly critic: Critic;
  readonly random: Random;
  readonly stretches: readonly Stretch[];
  /** Those of all stretches, in order. */
  readonly steps: readonly Step[];
}

/** What tells one policy-gradient method from another. */
export interface Learner {
  readonly wholeEpisodes: boolean;
  update(lesson: Lesson): Pick<Iteration, "entropy" | "kl">;
}

/** Plays a batch and learns from it, until the steps are spent. */
export async function train(
  env: LearningEnvironment | readonly LearningEnvironment[],
  settings: TrainingSettings,
  learner: Learner,
): Promise<Training> {
  const envs = [env].flat();
  const streams = new Random(settings.seed).fork("training");
  let model = startingModel(envs, settings, streams.fork("policy"));
  const collector = new Collector(envs, streams.fork("play"), {
    batchSteps: settings.batchSteps,
    wholeEpisodes: learner.wholeEpisodes,
    mostSteps: batchRoom(model, settings),
  });
  const tf = await loadTensorFlow();
  const random = streams.fork("updates");
  const scaling = settings.start ? undefined : new ObservationScaling(model.observation);
  const history: Iteration[] = [];

  const critic = new Critic(tf, inputWidth(model.observation), settings, streams.fork("value"));
  const actor = new Actor(tf, model, settings);
  try {
    // A first batch only shows the scale of the observations. After it, each shows it for the next.
    const first = scaling ? collector.collect(model) : [];
    let steps = first.flatMap((stretch) => stretch.steps);
    let played = steps.length;
    do {
      if (scaling) {
        for (const { observation } of steps) scaling.add(observation);
        model = { ...model, observation: scaling.code() };
      }
      const stretches = collector.collect(model);
      steps = stretches.flatMap((stretch) => stretch.steps);
      played += steps.length;
      const moved = learner.update({ tf, actor, critic, random, stretches, steps });
      model = { ...model, layers: actor.snapshot() };

      const returns = stretches.flatMap(({ episodeReturn }) => episodeReturn ?? []);
      const iteration = {
        iteration: history.length + 1,
        steps: played,
        episodes: returns.length,
        meanReturn: returns.length > 0 ? mean(returns) : null,
        ...moved,
      };
      history.push(iteration);
      await settings.onIteration?.(iteration, policyOf(model));
    } while (played < settings.steps);
    return { policy: policyOf(model), history };
  } finally {
    actor.dispose();
    critic.dispose();
  }
}
