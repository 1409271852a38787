import { HaggleError, show } from "@haggle/core";
import { mean, standardDeviation } from "@haggle/stats";
import type { Forecaster } from "../methods/types.js";

/** How far a forecast moves for each unit that the latest demand moves: its mean and deviation. */
export interface Sensitivity {
  readonly mean: number;
  readonly standardDeviation: number;
}

/** As a share of the mean demand. */
const NUDGE = 0.01;
/** Each probe forecasts the whole past again, so a long series is sampled. */
const MAX_PROBES = 200;

export function sensitivityOf(forecaster: Forecaster, demand: Float64Array): Sensitivity {
  const probes = Math.min(demand.length, MAX_PROBES);
  const pasts = Array.from({ length: probes }, (_, probe) =>
    demand.subarray(0, Math.round(((probe + 1) * demand.length) / probes)),
  );
  return respond(
    pasts,
    (past) => past.length - 1,
    (past) => forecaster(past).mean[past.length - 1],
  );
}

/** The sensitivity of any model that predicts from a row of features, in which `column` is the latest demand. */
export function modelSensitivity(
  predict: (features: Float64Array) => number,
  rows: readonly ArrayLike<number>[],
  column = 0,
): Sensitivity {
  const bad = rows.findIndex((row) => !Number.isFinite(row[column]));
  if (rows.length === 0 || bad >= 0) {
    const cause =
      bad < 0
        ? "there are no rows"
        : `row ${bad} has ${show(rows[bad][column])} in column ${column}`;
    throw new HaggleError(
      "inventory/input",
      `A sensitivity needs the latest demand, but ${cause}.`,
    );
  }
  return respond(
    rows.map((row) => Float64Array.from(row)),
    () => column,
    predict,
  );
}

function respond(
  inputs: readonly Float64Array[],
  latest: (input: Float64Array) => number,
  predict: (input: Float64Array) => number,
): Sensitivity {
  const nudge = NUDGE * mean(inputs.map((input) => Math.abs(input[latest(input)])));
  if (nudge === 0) return { mean: 0, standardDeviation: 0 };
  const slopes = inputs.map((input) => {
    const nudged = input.slice();
    nudged[latest(input)] += nudge;
    return Math.abs(predict(nudged) - predict(input)) / nudge;
  });
  return { mean: mean(slopes), standardDeviation: standardDeviation(slopes, { population: true }) };
}
