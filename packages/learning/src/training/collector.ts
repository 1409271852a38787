import { HaggleError, type Random } from "@haggle/core";
import { perceptron } from "../neural/layer.js";
import { distributionOf } from "../policy/actions.js";
import { checkedStep } from "../policy/evaluate.js";
import { encoder, flatten } from "../policy/observations.js";
import type { PolicyModel } from "../policy/policy.js";
import type { LearningEnvironment } from "../policy/spaces.js";

export interface Step {
  /** Flattened, and as the network saw it. */
  readonly observation: readonly number[];
  readonly input: Float64Array;
  /** What the network gave, and what was drawn from that. */
  readonly output: Float64Array;
  readonly draw: readonly number[];
  readonly reward: number;
}

/** Consecutive steps of one episode. */
export interface Stretch {
  readonly steps: readonly Step[];
  /** The input that came next, if the task went on: the episode was truncated, or the batch full. */
  readonly next: Float64Array | undefined;
  /** The episode's summed reward, if it ended here. */
  readonly episodeReturn: number | undefined;
}

interface Batches {
  readonly batchSteps: number;
  /** Whether a batch goes on until its episodes end, and how far it then may. */
  readonly wholeEpisodes: boolean;
  readonly mostSteps: number;
}

interface Copy {
  readonly env: LearningEnvironment;
  /** Where its episode stands, if one is under way. */
  episode?: { observation: number[]; total: number };
}

/** Plays a policy in copies of an environment. An episode goes on from one batch to the next. */
export class Collector {
  readonly #copies: readonly Copy[];
  readonly #random: Random;
  readonly #batches: Batches;
  #episodes = 0;

  constructor(envs: readonly LearningEnvironment[], random: Random, batches: Batches) {
    this.#copies = envs.map((env) => ({ env }));
    this.#random = random;
    this.#batches = batches;
  }

  /** One batch, in equal shares from the copies. */
  collect(model: PolicyModel): Stretch[] {
    const { batchSteps, wholeEpisodes, mostSteps } = this.#batches;
    const share = Math.ceil(batchSteps / this.#copies.length);
    const play = this.#player(model);
    const stretches: Stretch[] = [];
    let room = mostSteps;
    for (const copy of this.#copies) {
      for (let left = share; left > 0; ) {
        const stretch = play(copy, wholeEpisodes ? room : left);
        if (wholeEpisodes && stretch.episodeReturn === undefined) {
          throw new HaggleError(
            "learning/size",
            `REINFORCE plays whole episodes, and a batch of them passed ${mostSteps} steps. Shorten the episodes, or use PPO.`,
          );
        }
        stretches.push(stretch);
        left -= stretch.steps.length;
        room -= stretch.steps.length;
      }
    }
    return stretches;
  }

  #player(model: PolicyModel): (copy: Copy, limit: number) => Stretch {
    const code = model.observation;
    const [encode, network] = [encoder(code), perceptron(model.layers)];
    const distribution = distributionOf(model.action);
    return (copy, limit) => {
      copy.episode ??= { observation: flatten(code, this.#reset(copy.env)), total: 0 };
      const { episode } = copy;
      const steps: Step[] = [];
      while (steps.length < limit) {
        const input = encode(episode.observation).slice();
        const output = network(input).slice();
        const draw = distribution.draw(output, this.#random);
        const { observation, reward, terminated, truncated } = checkedStep(
          copy.env,
          distribution.actionOf(draw),
        );
        steps.push({ observation: episode.observation, input, output, draw, reward });
        episode.total += reward;
        if (terminated || truncated) {
          copy.episode = undefined;
          const over = terminated || observation === null;
          const next = over ? undefined : encode(flatten(code, observation)).slice();
          return { steps, next, episodeReturn: episode.total };
        }
        episode.observation = flatten(code, observation);
      }
      return { steps, next: encode(episode.observation).slice(), episodeReturn: undefined };
    };
  }

  /** The seed is a fork of its own, so none that a policy is tested on was trained on. */
  #reset(env: LearningEnvironment): unknown {
    return Object(env.reset(this.#random.fork(this.#episodes++).seed)).observation;
  }
}
