import { HaggleError, Random, show } from "@haggle/core";
import type { Scalar } from "@tensorflow/tfjs-core";
import { z } from "zod";
import { callback, check, hiddenLayers, LIMITS, learningRate, seed, sum } from "../input.js";
import { randomLayers } from "../neural/layer.js";
import { loadTensorFlow } from "../neural/tensorflow.js";
import { stack, Trainable } from "../neural/trainable.js";
import { type FeatureCode, featureCount, lagsSchema, Past, span } from "./features.js";
import { forecasterOf, type NeuralForecaster } from "./forecaster.js";
import { lstmShapes, unroll } from "./lstm.js";
import { checkSeries, refuseSeries } from "./series.js";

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
  readonly seed?: number;
  /** Called, and awaited, after each step. */
  readonly onIteration?: (iteration: ForecasterIteration) => unknown;
}

export interface ForecasterIteration {
  /** From 1. */
  readonly iteration: number;
  /** The batch's mean negative log-likelihood, of scaled demand. */
  readonly loss: number;
}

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

/** A series as the network meets it: for each period but the last, the inputs and then the next demand. */
interface Example {
  readonly periods: number;
  readonly rows: Float64Array;
}

const HALF_LOG_TWO_PI = Math.log(2 * Math.PI) / 2;
/** Backpropagation keeps about this many numbers for each unit, window and period. */
const NUMBERS_PER_UNIT = 10;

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
      const longest = Math.max(...windows.map(({ periods }) => periods));
      const [inputs, targets, counted] = [
        [] as Float64Array[][],
        [] as number[][],
        [] as number[][],
      ];
      for (let period = 0; period < longest; period++) {
        // A short window repeats its last period, which then does not count.
        const rows = windows.map(({ rows, periods }) => {
          const start = Math.min(period, periods - 1) * (width + 1);
          targets.push([rows[start + width]]);
          counted.push([period < periods ? 1 : 0]);
          return rows.subarray(start, start + width);
        });
        inputs.push(rows);
      }
      network.learningRate = learningRate * (1 - (iteration - 1) / iterations);
      const loss = network.descend((): Scalar => {
        const { mean, deviation } = unroll(
          tf,
          network,
          hidden,
          inputs.map((rows) => stack(tf, rows)),
        );
        const miss = tf.div(tf.sub(stack(tf, targets), mean), deviation);
        const surprise = tf.add(tf.log(deviation), tf.mul(0.5, tf.square(miss)));
        const total = tf.sum(tf.mul(surprise, stack(tf, counted)));
        return tf.div(total, sum(windows.map(({ periods }) => periods)));
      });
      const report = { iteration, loss: loss + HALF_LOG_TWO_PI };
      history.push(report);
      await settings.onIteration?.(report);
    }
    return { forecaster: forecasterOf({ features, layers: network.snapshot() }), history };
  } finally {
    network.dispose();
  }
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

  const most = Math.floor(LIMITS.batch / (featureCount(settings) + 1));
  if (sum(lengths) > most) {
    throw new HaggleError(
      "learning/size",
      `With these lags the series may have ${most} periods in all, and they have ${sum(lengths)}.`,
    );
  }
  const units = featureCount(settings) + sum(settings.hidden);
  const size = Math.min(settings.context, longest) * settings.batchWindows * units;
  if (size > LIMITS.batch / NUMBERS_PER_UNIT) {
    throw new HaggleError(
      "learning/size",
      `context times batchWindows times the inputs and hidden units must be at most ${LIMITS.batch / NUMBERS_PER_UNIT}, got ${size}.`,
    );
  }
}

/** As a share of the smallest series' mean. It keeps the unit above 0 where demand stops. */
const FLOOR = 0.1;
const LEAST_SPREAD = 0.01;

/** Chooses the unit so that scaled demand is about 1 from the level on average. */
function fitFeatures(
  series: readonly ArrayLike<number>[],
  { lags, context }: Settings,
): FeatureCode {
  const means = series.map((demands) => sum(Array.from(demands)) / demands.length);
  const smallest = means.reduce(
    (least, mean) => (mean > 0 && mean < least ? mean : least),
    Infinity,
  );
  const floor = smallest === Infinity ? 1 : Math.max(1e-30, FLOOR * smallest);
  const code = { lags, context, spread: 1, floor };
  let [total, count] = [0, 0];
  for (const demands of series) {
    const past = new Past(code);
    for (let period = 1; period < demands.length; period++, count++) {
      past.push(demands[period - 1]);
      total += Math.abs(past.scaled(demands[period]));
    }
  }
  return { ...code, spread: Math.max(LEAST_SPREAD, total / count) };
}

function exampleOf(demands: ArrayLike<number>, code: FeatureCode): Example {
  const [periods, width] = [demands.length - 1, featureCount(code)];
  const rows = new Float64Array(periods * (width + 1));
  const past = new Past(code);
  for (let period = 0; period < periods; period++) {
    const row = rows.subarray(period * (width + 1));
    past.push(demands[period]);
    past.features(row);
    row[width] = past.scaled(demands[period + 1]);
  }
  return { periods, rows };
}

/** Draws a series by its length, and a window that covers each of its periods with equal chance. */
function windowsOf(examples: readonly Example[], length: number, random: Random): () => Example {
  // A window may begin before its series or end after it, and is then cut short.
  const owners = examples.flatMap((example) => new Array<Example>(example.periods).fill(example));
  return () => {
    const { periods, rows } = random.pick(owners);
    const first = periods <= length ? 0 : random.integer(1 - length, periods - 1);
    const [start, end] = [Math.max(0, first), Math.min(periods, first + length)];
    const width = rows.length / periods;
    return { periods: end - start, rows: rows.subarray(start * width, end * width) };
  };
}
