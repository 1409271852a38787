import { HaggleError, show } from "@haggle/core";
import { check } from "../../shared/fields.js";
import { checkedForecast } from "../engine/experiment.js";
import type { ChainRun, EchelonResult } from "../engine/results.js";
import { seriesSchema } from "../methods/generators.js";
import { registry } from "../methods/registry.js";
import type { Forecast, Method, Metric } from "../methods/types.js";
import { type Sensitivity, sensitivityOf } from "./sensitivity.js";

const demandOf = (demand: ArrayLike<number>): Float64Array =>
  Float64Array.from(check(seriesSchema, demand, "demand"));

/** A forecaster's mean and deviation for each period of a history. */
export function forecast(forecaster: Method<"forecaster">, demand: ArrayLike<number>): Forecast {
  return checkedForecast(
    registry.create("forecaster", forecaster)(demandOf(demand)),
    demand.length,
  );
}

/** How far a forecast moves with the latest demand, when that is nudged by 1% of the mean. */
export function forecastSensitivity(
  forecaster: Method<"forecaster">,
  demand: ArrayLike<number>,
): Sensitivity {
  return sensitivityOf(registry.create("forecaster", forecaster), demandOf(demand));
}

/** A metric's value at each echelon of a run, from the customers up. */
export function measure(metric: Method<"metric">, run: ChainRun): number[] {
  const compute = registry.create("metric", metric);
  return run.echelons.map((echelon) => measured(compute, echelon, run));
}

export function measured(metric: Metric, echelon: EchelonResult, run: ChainRun): number {
  const value = metric(echelon, run);
  if (typeof value === "number") return value;
  throw new HaggleError(
    "inventory/method",
    `A metric must return a number, but gave ${show(value)} for ${show(echelon.name)}.`,
  );
}
