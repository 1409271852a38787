import { HaggleError, Random, type Seed, show } from "@haggle/core";
import type { Scalar } from "@tensorflow/tfjs-core";
import { z } from "zod";
import { callback, check, hiddenLayers, learningRate, seed, sum } from "../input.js";
import { randomLayers } from "../neural/layer.js";
import { loadTensorFlow, type Matrix, type TensorFlow } from "../neural/tensorflow.js";
import { stack, Trainable } from "../neural/trainable.js";
import { type Example, exampleOf, fitFeatures, windowsOf } from "./examples.js";
import { featureCount, lagsSchema, span } from "./features.js";
import { forecasterOf, type NeuralForecaster } from "./forecaster.js";
import { lstmShapes } from "./lstm.js";
import { checkSeries, refuseSeries } from "./series.js";
import { unroll } from "./unroll.js";

/** Options of `trainForecaster`. */
export interface ForecasterOptions {
  /** The past demands that the network is shown: 1 is the latest. Add a season's length. Default [1]. */
  readonly lags?: readonly number[];
  /** The periods of a training window, and those whose mean is the level. Default 52. */
  readonly context?: number;
  /** The units of each LSTM layer. Default [32]. */
  readonly hidden?: readonly number[];
  /** Steps of Adam. Default 300. */
  readonly iterations?: number;
  /** The windows behind each. Default 32. */
  readonly batchWindows?: number;
  /** At first. It falls to 0 over the iterations. Default 0.01. */
  readonly learningRate?: number;
  /** Default 0. */
  readonly seed?: Seed;
  /** Called, and awaited, after each step. */
  readonly onIteration?: (iteration: ForecasterIteration) => unknown;
}

/** One step of a forecaster's training. */
export interface ForecasterIteration {
  /** From 1. */
  readonly iteration: number;
  /** The batch's mean negative log-likelihood, of scaled demand. */
  readonly loss: number;
}

/** A trained forecaster, and how its training went. */
export interface ForecasterTraining {
  readonly forecaster: NeuralForecaster;
  readonly history: readonly ForecasterIteration[];
}

const optionsSchema = z.strictObject({
  lags: lagsSchema.default([1]),
  context: span.default(52),
  hidden: hiddenLayers.min(1).default([32]),
  iterations: z.int().min(1).max(1_000_000).default(300),
  batchWindows: z.int().min(1).max(10_000).default(32),
  learningRate: learningRate.default(0.01),
  seed,
  onIteration: callback<Required<ForecasterOptions>["onIteration"]>().optional(),
});

type Settings = z.output<typeof optionsSchema>;

const HALF_LOG_TWO_PI = Math.log(2 * Math.PI) / 2;
/** In the rows of all examples. */
const MAX_NUMBERS = 20_000_000;
/** Units times windows times periods. Backpropagation keeps some tens of numbers for each. */
const MAX_UNROLLED = 2_000_000;

/**
 * Fits one autoregressive LSTM to all the series, by the likelihood of a normal for each next
 * demand, as in DeepAR (Salinas et al. 2020).
 */
export async function trainForecaster(
  series: readonly ArrayLike<number>[],
  options: ForecasterOptions = {},
): Promise<ForecasterTraining> {
  const settings = check(optionsSchema, options, "forecaster options");
  const { hidden, iterations, batchWindows, learningRate } = settings;
  checkData(series, settings);
  const features = fitFeatures(series, settings);
  const width = featureCount(features);
  const examples = series.map((demands) => exampleOf(demands, features));
  const streams = new Random(settings.seed).fork("forecaster");
  const layers = randomLayers(lstmShapes(width, hidden), streams.fork("weights"));
  const drawWindow = windowsOf(examples, settings.context, streams.fork("windows"));

  const tf = await loadTensorFlow();
  const network = new Trainable(tf, layers, learningRate);
  const history: ForecasterIteration[] = [];
  try {
    for (let iteration = 1; iteration <= iterations; iteration++) {
      const windows = Array.from({ length: batchWindows }, drawWindow);
      network.learningRate = learningRate * (1 - (iteration - 1) / iterations);
      const report = {
        iteration,
        loss: network.descend(() => lossOn(windows, tf, network, hidden)),
      };
      history.push(report);
      await settings.onIteration?.(report);
    }
    return { forecaster: forecasterOf({ features, layers: network.snapshot() }), history };
  } finally {
    network.dispose();
  }
}

/** The mean negative log-likelihood of each next demand. */
function lossOn(
  windows: readonly Example[],
  tf: TensorFlow,
  network: Trainable,
  hidden: readonly number[],
): Scalar {
  const lengths = windows.map(({ periods }) => periods);
  const width = windows[0].rows.length / lengths[0];
  // A short window repeats its last period, which then does not count.
  const periods = Array.from({ length: Math.max(...lengths) }, (_, period) =>
    windows.map(({ rows, periods }) => {
      const end = Math.min(period + 1, periods) * width;
      return {
        input: rows.subarray(end - width, end - 1),
        next: rows[end - 1],
        counts: period < periods,
      };
    }),
  );
  const column = (values: number[]): Matrix => tf.tensor2d(values, [values.length, 1]);
  const inputs = periods.map((rows) =>
    stack(
      tf,
      rows.map(({ input }) => input),
    ),
  );
  const rows = periods.flat();
  const { mean, deviation } = unroll(tf, network, hidden, inputs);
  const miss = tf.div(tf.sub(column(rows.map(({ next }) => next)), mean), deviation);
  const surprise = tf.add(tf.log(deviation), tf.mul(0.5, tf.square(miss)));
  const total = tf.sum(tf.mul(surprise, column(rows.map(({ counts }) => Number(counts)))));
  return tf.add(tf.div(total, sum(lengths)), HALF_LOG_TWO_PI);
}

function checkData(series: readonly ArrayLike<number>[], settings: Settings): void {
  if (!Array.isArray(series) || series.length === 0 || typeof series[0] === "number")
    throw refuseSeries(`Give a list of series, such as [history], got ${show(series)}.`);
  const lengths = series.map((demands, place) => checkSeries(demands, `Series ${place}`, 2).length);
  const longest = lengths.reduce((a, b) => Math.max(a, b));
  const lag = Math.max(...settings.lags);
  if (lag >= longest)
    throw refuseSeries(
      `A lag of ${lag} needs a series of more periods, and the longest has ${longest}.`,
    );

  const most = Math.floor(MAX_NUMBERS / (featureCount(settings) + 1));
  if (sum(lengths) > most) {
    throw new HaggleError(
      "learning/size",
      `With these lags the series may have ${most} periods in all, and they have ${sum(lengths)}.`,
    );
  }
  const units = featureCount(settings) + sum(settings.hidden);
  const size = Math.min(settings.context, longest) * settings.batchWindows * units;
  if (size > MAX_UNROLLED) {
    throw new HaggleError(
      "learning/size",
      `context times batchWindows times the inputs and hidden units must be at most ${MAX_UNROLLED}, got ${size}.`,
    );
  }
}
