// The network of lstm.ts as tensors. It stands apart, so that forecasting needs no types of TensorFlow.js.
import type { Matrix, TensorFlow } from "../neural/tensorflow.js";
import type { Trainable } from "../neural/trainable.js";
import { FORGET_BIAS, GATES, LEAST_DEVIATION } from "./lstm.js";

/** `inputs` has a matrix for each period, with a row for each series. The results' rows are all of those. */
export function unroll(
  tf: TensorFlow,
  network: Trainable,
  hidden: readonly number[],
  inputs: readonly Matrix[],
): { readonly mean: Matrix; readonly deviation: Matrix } {
  // The backend's own tanh is several times slower than its sigmoid.
  const [one, two, forgetBias] = [1, 2, FORGET_BIAS].map((value) => tf.scalar(value));
  const tanh = (values: Matrix): Matrix =>
    tf.sub(tf.mul(tf.sigmoid(tf.mul(values, two)), two), one);
  let sequence = inputs;
  for (const [layer, units] of hidden.entries()) {
    let output: Matrix = tf.zeros([inputs[0].shape[0], units]);
    let memory = output;
    sequence = sequence.map((below) => {
      const gates = network.affine(layer, tf.concat([below, output], 1));
      const [input, forget, shown, candidate] = tf.split<Matrix>(gates, GATES, 1);
      const kept = tf.mul(tf.sigmoid(tf.add(forget, forgetBias)), memory);
      memory = tf.add(kept, tf.mul(tf.sigmoid(input), tanh(candidate)));
      output = tf.mul(tf.sigmoid(shown), tanh(memory));
      return output;
    });
  }
  const [mean, raw] = tf.split<Matrix>(
    network.affine(hidden.length, tf.concat([...sequence])),
    2,
    1,
  );
  return { mean, deviation: tf.add(tf.softplus(raw), LEAST_DEVIATION) };
}
