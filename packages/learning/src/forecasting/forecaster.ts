import { HaggleError, type Json, Random, type Seed, show } from "@haggle/core";
import { mean, quantile, standardDeviation } from "@haggle/stats";
import { z } from "zod";
import { check, checkStored, type ParseOptions, seed } from "../input.js";
import { layersSchema, misfit, saveLayer } from "../neural/layer.js";
import { featureCount, featureSchema } from "./features.js";
import { hiddenOf, lstmShapes, type Normal } from "./lstm.js";
import { type ForecasterModel, Reader } from "./reader.js";
import { checkSeries } from "./series.js";

/** How far a forecaster predicts, and from how many sampled paths. */
export interface PredictionOptions {
  /** The periods to look ahead. Default 1. */
  readonly horizon?: number;
  /** The futures to draw. Default 200. */
  readonly paths?: number;
  /** The share of them between `low` and `high`. Default 0.95. */
  readonly coverage?: number;
  /** Default 0. */
  readonly seed?: Seed;
}

/** Figures for each period ahead, and the drawn futures behind them. */
export interface Prediction {
  readonly mean: number[];
  readonly standardDeviation: number[];
  readonly low: number[];
  readonly high: number[];
  readonly paths: number[][];
}

/** A trained DeepAR network. It runs in plain JavaScript, and never changes. */
export interface NeuralForecaster {
  /** Draws futures of a history, each period from the network's forecast given those before it. */
  predict(history: ArrayLike<number>, options?: PredictionOptions): Prediction;
  /** What `parseForecaster` reads. */
  toJSON(): Json;
}

const FORMAT = { format: "haggle-forecaster", formatVersion: 1 } as const;

const storedSchema = z
  .strictObject({
    format: z.string(),
    formatVersion: z.literal(FORMAT.formatVersion),
    features: featureSchema,
    layers: layersSchema.min(2),
  })
  .superRefine(
    ({ features, layers }, context) => {
      const message = misfit(layers, lstmShapes(featureCount(features), hiddenOf(layers)));
      if (message) context.addIssue({ code: "custom", path: ["layers"], message });
    },
    { when: ({ issues }) => issues.length === 0 },
  );

export const MAX_HORIZON = 1000;

const predictionSchema = z.strictObject({
  horizon: z.int().min(1).max(MAX_HORIZON).default(1),
  paths: z.int().min(2).max(10_000).default(200),
  coverage: z.number().positive().lt(1).default(0.95),
  seed,
});

const models = new WeakMap<NeuralForecaster, ForecasterModel>();

export function forecasterOf(model: ForecasterModel): NeuralForecaster {
  const forecaster: NeuralForecaster = {
    predict: (history, options = {}) => predict(model, history, options),
    toJSON: () => ({
      ...FORMAT,
      features: structuredClone(model.features),
      layers: model.layers.map(saveLayer),
    }),
  };
  models.set(forecaster, model);
  return forecaster;
}

export function forecasterModelOf(forecaster: NeuralForecaster): ForecasterModel {
  const model = models.get(forecaster);
  if (model) return model;
  throw new HaggleError(
    "learning/options",
    `A forecaster comes from trainForecaster, parseForecaster or readForecaster, got ${show(forecaster)}.`,
  );
}

/** The forecaster in what `toJSON` gave, in its JSON text, or in a file's bytes. */
export function parseForecaster(stored: unknown, options: ParseOptions = {}): NeuralForecaster {
  return forecasterOf(checkStored(storedSchema, stored, FORMAT, "forecaster", options));
}

function predict(
  model: ForecasterModel,
  history: ArrayLike<number>,
  options: PredictionOptions,
): Prediction {
  const {
    horizon,
    paths: count,
    coverage,
    seed,
  } = check(predictionSchema, options, "prediction options");
  checkSeries(history, "The history", 1);
  const reader = new Reader(model);
  let next = reader.read(history[0]);
  for (let period = 1; period < history.length; period++) next = reader.read(history[period]);

  const random = new Random(seed);
  const draw = ({ mean, deviation }: Normal): number => random.normal(mean, deviation);
  const paths = Array.from({ length: count }, () => reader.imagine(next, horizon, draw).demands);
  const periods = paths[0].map((_, period) => paths.map((path) => path[period]));
  return {
    mean: periods.map((demands) => mean(demands)),
    standardDeviation: periods.map((demands) => standardDeviation(demands)),
    low: periods.map((demands) => quantile(demands, (1 - coverage) / 2)),
    high: periods.map((demands) => quantile(demands, (1 + coverage) / 2)),
    paths,
  };
}
