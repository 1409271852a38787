import { mean } from "@haggle/stats";
import { amount, periodCount, share } from "../../shared/fields.js";
import { momentsOfLength, movingMoments, variance } from "../moments.js";
import { type Bulk, withBulk } from "./bulk.js";
import { define } from "./define.js";
import type { Factory, Forecaster } from "./types.js";

function filling(fill: Bulk["forecaster"]): Forecaster {
  return withBulk<"forecaster">((demand) => {
    const forecast = momentsOfLength(demand.length);
    fill(demand, forecast);
    return forecast;
  }, fill);
}

function movingAverage(window: number): Forecaster {
  return filling((demand, into) => movingMoments(demand, Math.min(window, demand.length), into));
}

/** The deviation is that of the one-step errors so far (Welford's update). */
function exponentialSmoothing({ alpha }: { readonly alpha: number }): Forecaster {
  return filling((demand, into) => {
    let [level, meanError, squares] = [demand[0], 0, 0];
    into.mean[0] = level;
    into.standardDeviation[0] = 0;
    for (let t = 1; t < demand.length; t++) {
      const error = demand[t] - level;
      const gap = error - meanError;
      meanError += gap / t;
      squares += gap * (error - meanError);
      level += alpha * error;
      into.mean[t] = level;
      into.standardDeviation[t] = Math.sqrt(squares / t);
    }
  });
}

/** What is not given is taken from the whole path, as if its distribution were known. */
function constant(given: {
  readonly mean?: number;
  readonly standardDeviation?: number;
}): Forecaster {
  return filling((demand, into) => {
    into.mean.fill(given.mean ?? mean(demand));
    into.standardDeviation.fill(given.standardDeviation ?? Math.sqrt(variance(demand)));
  });
}

export const forecasters: Readonly<Record<string, Factory<"forecaster">>> = {
  naive: define({}, () => movingAverage(Infinity)),
  moving_average: define({ window: periodCount.min(1).default(10) }, ({ window }) =>
    movingAverage(window),
  ),
  exponential_smoothing: define({ alpha: share.default(0.3) }, exponentialSmoothing),
  constant: define({ mean: amount.optional(), standardDeviation: amount.optional() }, constant),
};
