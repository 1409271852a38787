import type { Random } from "@haggle/core";
import { chain, randomLayers } from "../neural/layer.js";
import type { TensorFlow } from "../neural/tensorflow.js";
import { stack, Trainable } from "../neural/trainable.js";
import { type Moments, minibatches, momentsOf } from "./advantages.js";
import type { Step, Stretch } from "./collector.js";
import type { TrainingSettings } from "./options.js";

/** The value network. It learns standardised returns, so rewards may have any size. */
export class Critic {
  readonly #tf: TensorFlow;
  readonly #network: Trainable;
  readonly #random: Random;
  #returns: Moments = { mean: 0, scale: 0 };

  constructor(tf: TensorFlow, inputs: number, settings: TrainingSettings, random: Random) {
    const layers = randomLayers(chain([inputs, ...settings.valueHidden, 1]), random);
    this.#tf = tf;
    this.#network = new Trainable(tf, layers, settings.valueLearningRate);
    this.#random = random;
  }

  /** For each stretch, the value of each step and then of what follows. */
  values(stretches: readonly Stretch[]): number[][] {
    const tf = this.#tf;
    const inputs = stretches.flatMap(({ steps, next }) => [
      ...steps.map(({ input }) => input),
      ...(next ? [next] : []),
    ]);
    const outputs = tf.tidy(() => this.#network.perceptron(stack(tf, inputs)).dataSync());
    const { mean, scale } = this.#returns;
    let row = 0;
    const value = (): number => mean + scale * outputs[row++];
    return stretches.map(({ steps, next }) => [...steps.map(value), next ? value() : 0]);
  }

  fit(steps: readonly Step[], returns: readonly number[], epochs: number, size: number): void {
    const tf = this.#tf;
    const { mean, scale } = this.#standardize(returns);
    const samples = steps.map(({ input }, place) => ({
      input,
      target: [(returns[place] - mean) / scale],
    }));
    for (let epoch = 0; epoch < epochs; epoch++) {
      for (const lot of minibatches(samples, size, this.#random)) {
        this.#network.descend(() => {
          const values = this.#network.perceptron(
            stack(
              tf,
              lot.map(({ input }) => input),
            ),
          );
          return tf.mean(
            tf.squaredDifference(
              values,
              stack(
                tf,
                lot.map(({ target }) => target),
              ),
            ),
          );
        });
      }
    }
  }

  dispose(): void {
    this.#network.dispose();
  }

  /** Moves to the scale of these returns, and keeps every value as it was (van Hasselt et al. 2016). */
  #standardize(returns: readonly number[]): Moments {
    const old = this.#returns;
    const { mean, scale: spread } = momentsOf(returns);
    // One batch of near-equal returns must not blow the last layer up.
    const scale = Math.max(spread, old.scale / 2);
    if (old.scale > 0) this.#network.rescale(old.scale / scale, (old.mean - mean) / scale);
    this.#returns = { mean, scale };
    return this.#returns;
  }
}
