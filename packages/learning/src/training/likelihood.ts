import type { Scalar, Tensor1D } from "@tensorflow/tfjs-core";
import { sum } from "../input.js";
import type { Matrix, TensorFlow } from "../neural/tensorflow.js";
import { stack } from "../neural/trainable.js";
import { type ActionCode, LOG_DEVIATION } from "../policy/actions.js";

/** The distributions of `policy/actions.ts` as tensors, with a row for each step. */
export interface Likelihood<Parameters = unknown> {
  parameters(outputs: Matrix): Parameters;
  /** Up to a constant. */
  logProbability(of: Parameters, draws: readonly (readonly number[])[]): Tensor1D;
  /** Both are means over the rows. */
  entropy(of: Parameters): Scalar;
  divergence(from: Parameters, to: Parameters): Scalar;
}

export function likelihoodOf(tf: TensorFlow, code: ActionCode): Likelihood {
  return code.type === "discrete" ? categorical(tf, code.sizes) : gaussian(tf);
}

function meanOfRows(tf: TensorFlow, terms: Matrix): Scalar {
  return tf.div(tf.sum(terms), terms.shape[0]);
}

/** Its parameters are the log of each option's chance. */
function categorical(tf: TensorFlow, sizes: readonly number[]): Likelihood<Matrix> {
  const width = sum(sizes);
  return {
    parameters: logSoftmaxByHead(tf, sizes),
    logProbability(logs, draws) {
      const chosen = new Float32Array(draws.length * width);
      let start = 0;
      for (const draw of draws) {
        for (let head = 0; head < sizes.length; start += sizes[head++])
          chosen[start + draw[head]] = 1;
      }
      return tf.sum(tf.mul(logs, tf.tensor2d(chosen, logs.shape)), 1);
    },
    entropy: (logs) => tf.neg(meanOfRows(tf, tf.mul(tf.exp(logs), logs))),
    divergence: (from, to) => meanOfRows(tf, tf.mul(tf.exp(from), tf.sub(from, to))),
  };
}

/** Splitting the heads into tensors of their own would cost more than the whole network. */
function logSoftmaxByHead(tf: TensorFlow, sizes: readonly number[]): (logits: Matrix) => Matrix {
  const byHead = (
    of: Matrix,
    change: (values: Float32Array, start: number, end: number) => void,
  ): Matrix => {
    const values = Float32Array.from(of.dataSync());
    for (let start = 0, head = 0; start < values.length; head = (head + 1) % sizes.length) {
      change(values, start, start + sizes[head]);
      start += sizes[head];
    }
    return tf.tensor2d(values, of.shape);
  };
  return tf.customGrad<Matrix>((logits) => {
    const chances = new Float32Array((logits as Matrix).size);
    const value = byHead(logits as Matrix, (values, start, end) => {
      let [top, total] = [-Infinity, 0];
      for (let at = start; at < end; at++) top = Math.max(top, values[at]);
      for (let at = start; at < end; at++) {
        chances[at] = Math.exp(values[at] - top);
        total += chances[at];
      }
      const logTotal = top + Math.log(total);
      for (let at = start; at < end; at++) {
        values[at] -= logTotal;
        chances[at] /= total;
      }
    });
    const gradFunc = (slope: Matrix): Matrix =>
      byHead(slope, (slopes, start, end) => {
        let total = 0;
        for (let at = start; at < end; at++) total += slopes[at];
        for (let at = start; at < end; at++) slopes[at] -= chances[at] * total;
      });
    return { value, gradFunc };
  });
}

interface Normals {
  readonly mean: Matrix;
  readonly logDeviation: Matrix;
}

const UNIT_NORMAL_ENTROPY = Math.log(2 * Math.PI * Math.E) / 2;

function gaussian(tf: TensorFlow): Likelihood<Normals> {
  const { least, span, offset } = LOG_DEVIATION;
  /** Half the square of `values`, in deviations of these normals. */
  const halfSquare = (values: Matrix, { logDeviation }: Normals): Matrix =>
    tf.mul(0.5, tf.square(tf.div(values, tf.exp(logDeviation))));
  return {
    parameters(outputs) {
      const [mean, raw] = tf.split<Matrix>(outputs, 2, 1);
      return { mean, logDeviation: tf.add(least, tf.mul(span, tf.sigmoid(tf.add(raw, offset)))) };
    },
    logProbability(of, draws) {
      const misses = halfSquare(tf.sub(stack(tf, draws), of.mean), of);
      return tf.neg(tf.sum<Tensor1D>(tf.add(misses, of.logDeviation), 1));
    },
    entropy: ({ logDeviation }) => meanOfRows(tf, tf.add(logDeviation, UNIT_NORMAL_ENTROPY)),
    divergence(from, to) {
      const spread = halfSquare(tf.exp(from.logDeviation), to);
      const shift = halfSquare(tf.sub(from.mean, to.mean), to);
      const widening = tf.sub(to.logDeviation, from.logDeviation);
      return meanOfRows(tf, tf.sub(tf.add(widening, tf.add(spread, shift)), 0.5));
    },
  };
}
