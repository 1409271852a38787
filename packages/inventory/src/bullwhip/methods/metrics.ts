import { mean } from "@haggle/stats";
import { z } from "zod";
import { amount, check, periodCount, positive } from "../../shared/fields.js";
import { sensitivityOf } from "../analysis/sensitivity.js";
import { isBacklog } from "../engine/kernel.js";
import type { ChainRun, EchelonResult } from "../engine/results.js";
import { isNoise, movingMoments, variance } from "../moments.js";
import { define } from "./define.js";
import type { Factory, Metric } from "./types.js";

const correlation = z.number().min(-1).max(1);
const chenSchema = z.strictObject({ leadTime: amount, sensitivity: amount, phi: correlation });

/**
 * 1 + 2Lkφ/(1 + φ²) + (Lk)², for lead time L, forecast sensitivity k and AR(1) demand with
 * coefficient φ. It is DeepBullwhip's estimate, and no proven bound for this simulation.
 */
export function chenLowerBound(parameters: {
  readonly leadTime: number;
  readonly sensitivity: number;
  readonly phi: number;
}): number {
  const { leadTime, sensitivity, phi } = check(chenSchema, parameters, "chenLowerBound");
  const reach = leadTime * sensitivity;
  return 1 + (2 * reach * phi) / (1 + phi * phi) + reach * reach;
}

/** The variance of a series over that of the end demand, or 0 if the demand is constant. */
function amplificationOf(series: (echelon: EchelonResult) => Float64Array): Metric {
  return (echelon, { demandVariance }) =>
    demandVariance && variance(series(echelon)) / demandVariance;
}

function peakRatio({ window }: { readonly window: number }): Metric {
  return ({ orders }, { demand }) => {
    const length = Math.min(window, demand.length);
    const [ordered, demanded] = [orders, demand].map((series) => movingMoments(series, length));
    let peak = 0;
    for (let t = length - 1; t < demand.length; t++) {
      if (
        isNoise(demanded.standardDeviation[t], demanded.mean[t]) ||
        isNoise(ordered.standardDeviation[t], ordered.mean[t])
      )
        continue;
      peak = Math.max(peak, (ordered.standardDeviation[t] / demanded.standardDeviation[t]) ** 2);
    }
    return peak;
  };
}

const expectedShortfall: Metric = ({ inventory }) => {
  const short = inventory.filter(isBacklog);
  return short.length && -mean(short);
};

function turnover({ periodsPerYear }: { readonly periodsPerYear: number }): Metric {
  return ({ inventory }, { demand }) => {
    const sold = periodsPerYear * mean(demand);
    return sold && sold / mean(inventory.map((level) => Math.max(0, level)));
  };
}

/** What is not given is measured on the run. */
function chen(given: { readonly sensitivity?: number; readonly phi?: number }): Metric {
  const measured = new WeakMap<ChainRun, { sensitivity: number; phi: number }>();
  return ({ echelon: { leadTime } }, run) => {
    const parameters = measured.get(run) ?? {
      sensitivity: given.sensitivity ?? sensitivityOf(run.forecaster, run.demand).mean,
      phi: given.phi ?? autocorrelation(run),
    };
    measured.set(run, parameters);
    return chenLowerBound({ leadTime, ...parameters });
  };
}

function autocorrelation({ demand, demandVariance }: ChainRun): number {
  const centre = mean(demand);
  const products = demand.map((value, t) =>
    t === 0 ? 0 : (value - centre) * (demand[t - 1] - centre),
  );
  return demandVariance && mean(products) / demandVariance;
}

const fixed = (metric: Metric): Factory<"metric"> => define({}, () => metric);

export const metrics: Readonly<Record<string, Factory<"metric">>> = {
  BWR: fixed(amplificationOf(({ orders }) => orders)),
  CUM_BWR: fixed((_, run) => run.demandVariance && run.cumulativeBullwhip),
  NODE_BWR: fixed(({ bullwhipRatio }) => bullwhipRatio),
  NSAmp: fixed(amplificationOf(({ inventory }) => inventory)),
  FILL_RATE: fixed(({ fillRate }) => fillRate),
  TC: fixed(({ totalCost }) => totalCost),
  OSR: fixed(
    amplificationOf(({ orders }) => orders.subarray(1).map((order, t) => order - orders[t])),
  ),
  RFU: fixed(amplificationOf(({ orders, demand }) => orders.map((order, t) => order - demand[t]))),
  PeakBWR: define({ window: periodCount.min(2).default(26) }, peakRatio),
  ExpectedShortfall: fixed(expectedShortfall),
  InventoryTurnover: define({ periodsPerYear: positive.default(52) }, turnover),
  ChenLowerBound: define({ sensitivity: amount.optional(), phi: correlation.optional() }, chen),
};
