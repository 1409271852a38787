import { HaggleError } from "@haggle/core";
import type { AdamOptimizer, Scalar, Tensor, Variable } from "@tensorflow/tfjs-core";
import { isWeight, type Layer, shapeOf } from "./layer.js";
import type { Matrix, TensorFlow } from "./tensorflow.js";

/** Layers as TensorFlow variables, with the optimiser that moves them. It must be disposed of. */
export class Trainable {
  readonly #tf: TensorFlow;
  readonly #layers: readonly { readonly weights: Variable; readonly bias: Variable }[];
  readonly #variables: Variable[];
  readonly #adam: AdamOptimizer;
  readonly #product: (left: Tensor, right: Tensor) => Matrix;

  constructor(tf: TensorFlow, layers: readonly Layer[], learningRate: number) {
    this.#tf = tf;
    this.#layers = layers.map((layer) =>
      tf.tidy(() => ({
        weights: tf.variable(tf.tensor2d(layer.weights, [...shapeOf(layer)])),
        bias: tf.variable(tf.tensor1d(layer.bias)),
      })),
    );
    this.#variables = this.#layers.flatMap(({ weights, bias }) => [weights, bias]);
    this.#adam = tf.train.adam(learningRate);
    this.#product = fastProduct(tf);
  }

  set learningRate(rate: number) {
    // TensorFlow.js has no setter for Adam's rate, but reads this field in each step.
    Object.assign(this.#adam, { learningRate: rate });
  }

  /** One layer, applied to each row of `input`. */
  affine(layer: number, input: Matrix): Matrix {
    const { weights, bias } = this.#layers[layer];
    return this.#tf.add(this.#product(input, weights), bias);
  }

  /** All layers, with a rectifier between them. */
  perceptron(input: Matrix): Matrix {
    let output = this.affine(0, input);
    for (let layer = 1; layer < this.#layers.length; layer++)
      output = this.affine(layer, this.#tf.relu(output));
    return output;
  }

  /** Takes one step of Adam down the loss, and returns what the loss was. */
  descend(loss: () => Scalar): number {
    return this.#tf.tidy(
      () => (this.#adam.minimize(loss, true, this.#variables) as Scalar).dataSync()[0],
    );
  }

  /** Makes the last layer give `factor` times what it did, plus `shift`. */
  rescale(factor: number, shift: number): void {
    const tf = this.#tf;
    const { weights, bias } = this.#layers[this.#layers.length - 1];
    tf.tidy(() => {
      weights.assign(tf.mul(weights, factor));
      bias.assign(tf.add(tf.mul(bias, factor), shift));
    });
  }

  /** A copy of the layers as they are now. */
  snapshot(): Layer[] {
    const copy = (variable: Variable): Float32Array => {
      const values = Float32Array.from(variable.dataSync());
      if (values.every(isWeight)) return values;
      throw new HaggleError(
        "learning/diverged",
        "Training diverged: a weight grew without bound. Lower the learningRate.",
      );
    };
    return this.#layers.map(({ weights, bias }) => ({ weights: copy(weights), bias: copy(bias) }));
  }

  dispose(): void {
    this.#adam.dispose();
    this.#tf.dispose(this.#variables);
  }
}

/** The rows, in this order, as one matrix. */
export function stack(tf: TensorFlow, rows: readonly ArrayLike<number>[]): Matrix {
  const { length } = rows[0];
  const values = new Float32Array(rows.length * length);
  for (let row = 0; row < rows.length; row++) values.set(rows[row], row * length);
  return tf.tensor2d(values, [rows.length, length]);
}

/** `matMul`, whose own gradient takes a path of the wasm backend that is seven times slower. */
function fastProduct(tf: TensorFlow): (left: Tensor, right: Tensor) => Matrix {
  return tf.customGrad<Matrix>((...inputs) => {
    const [left, right, save] = inputs as [Matrix, Matrix, (tensors: Tensor[]) => void];
    save([left, right]);
    return {
      value: tf.matMul(left, right),
      gradFunc: (slope, [savedLeft, savedRight]) => [
        tf.matMul(slope, tf.transpose(savedRight)),
        tf.matMul(tf.transpose(savedLeft), slope),
      ],
    };
  });
}
