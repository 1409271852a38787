import type { Forecaster } from "@haggle/inventory/bullwhip";
import { z } from "zod";
import { check, sum } from "../input.js";
import { forecasterModelOf, MAX_HORIZON, type NeuralForecaster } from "./forecaster.js";
import type { Normal } from "./lstm.js";
import { Reader } from "./reader.js";
import { checkSeries } from "./series.js";

/** Options of `toBullwhipForecaster`. */
export interface BullwhipForecasterOptions {
  /** Of the node that orders by the forecast. */
  readonly leadTime?: number;
}

const optionsSchema = z.strictObject({ leadTime: z.int().min(0).max(MAX_HORIZON).optional() });

/**
 * A forecaster for `haggle/inventory/bullwhip`. It forecasts the next period or, given the
 * `leadTime` of the node that orders by it, the periods that an order must cover.
 */
export function toBullwhipForecaster(
  forecaster: NeuralForecaster,
  options: BullwhipForecasterOptions = {},
): Forecaster {
  const { leadTime } = check(optionsSchema, options, "forecaster options");
  const model = forecasterModelOf(forecaster);
  // Benchmarks label a forecaster by its function's name.
  return function deepar(demand) {
    const { length } = checkSeries(demand, "The demand", 0);
    const reader = new Reader(model);
    const [mean, standardDeviation] = [new Float64Array(length), new Float64Array(length)];
    for (let period = 0; period < length; period++) {
      const next = reader.read(demand[period]);
      if (leadTime === undefined) {
        mean[period] = Math.max(0, next.mean);
        standardDeviation[period] = next.deviation;
      } else {
        // An order is placed before this period's demand is served, so it covers that too.
        const ahead = totalOver(leadTime, reader, next);
        mean[period] = (demand[period] + ahead.mean) / (leadTime + 1);
        standardDeviation[period] = ahead.deviation / Math.sqrt(leadTime + 1);
      }
    }
    return { mean, standardDeviation };
  };
}

/**
 * The demand of the next periods together. A surprise in one of them moves all later ones, and the
 * network's response to a surprise in the first says by how much, as in a linear model.
 */
function totalOver(periods: number, reader: Reader, next: Normal): Normal {
  const { demands, deviations } = reader.imagine(next, periods, ({ mean }) => mean);
  const surprised = reader.imagine(next, periods, ({ mean }, period) =>
    period === 0 ? demands[0] + next.deviation : mean,
  ).demands;
  let [response, variance] = [0, 0];
  for (let later = 0; later < periods; later++) {
    response += (surprised[later] - demands[later]) / next.deviation;
    variance += (response * deviations[periods - 1 - later]) ** 2;
  }
  return { mean: sum(demands), deviation: Math.sqrt(variance) };
}
