import type { Scalar, Tensor1D } from "@tensorflow/tfjs-core";
import type { Layer } from "../neural/layer.js";
import type { TensorFlow } from "../neural/tensorflow.js";
import { stack, Trainable } from "../neural/trainable.js";
import type { PolicyModel } from "../policy/policy.js";
import type { Step } from "./collector.js";
import { type Likelihood, likelihoodOf } from "./likelihood.js";
import type { Iteration, TrainingSettings } from "./options.js";

/** How the policy now stands to the one that played some steps. */
export interface Change {
  /** For each step, the log of how much likelier its action has become. */
  readonly logRatio: Tensor1D;
  divergence(): Scalar;
}

/** The policy network under training. */
export class Actor {
  readonly #tf: TensorFlow;
  readonly #network: Trainable;
  readonly #likelihood: Likelihood;
  readonly #entropyBonus: number;

  constructor(tf: TensorFlow, { layers, action }: PolicyModel, settings: TrainingSettings) {
    this.#tf = tf;
    this.#network = new Trainable(tf, layers, settings.learningRate);
    this.#likelihood = likelihoodOf(tf, action);
    this.#entropyBonus = settings.entropyBonus;
  }

  /** One step up an objective, plus the bonus for entropy. */
  ascend(steps: readonly Step[], objective: (change: Change) => Scalar): void {
    const [tf, likelihood] = [this.#tf, this.#likelihood];
    const draws = steps.map(({ draw }) => draw);
    this.#network.descend(() => {
      const [then, now] = this.#distributions(steps);
      const gain = objective({
        logRatio: tf.sub(
          likelihood.logProbability(now, draws),
          likelihood.logProbability(then, draws),
        ),
        divergence: () => likelihood.divergence(then, now),
      });
      const bonus = this.#entropyBonus && tf.mul(this.#entropyBonus, likelihood.entropy(now));
      return tf.neg(tf.add<Scalar>(gain, bonus));
    });
  }

  measure(steps: readonly Step[]): Pick<Iteration, "entropy" | "kl"> {
    return this.#tf.tidy(() => {
      const [then, now] = this.#distributions(steps);
      return {
        entropy: this.#likelihood.entropy(now).dataSync()[0],
        kl: Math.max(0, this.#likelihood.divergence(then, now).dataSync()[0]),
      };
    });
  }

  snapshot(): Layer[] {
    return this.#network.snapshot();
  }

  dispose(): void {
    this.#network.dispose();
  }

  #distributions(steps: readonly Step[]): unknown[] {
    const then = stack(
      this.#tf,
      steps.map(({ output }) => output),
    );
    const now = this.#network.perceptron(
      stack(
        this.#tf,
        steps.map(({ input }) => input),
      ),
    );
    return [then, now].map((outputs) => this.#likelihood.parameters(outputs));
  }
}
