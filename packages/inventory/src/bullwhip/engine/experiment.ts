import { HaggleError, show } from "@haggle/core";
import { z } from "zod";
import type { ChainSpec, SupplyChain } from "../chain/supply-chain.js";
import { bulkOf } from "../methods/bulk.js";
import type { Forecast, Forecaster, Method } from "../methods/types.js";
import type { Moments } from "../moments.js";
import { type Behaviour, behaviourOf, type Overrides } from "./behaviour.js";
import { type Demand, DemandPaths, type Horizon, horizonFields } from "./demand.js";
import type { EndDemand } from "./kernel.js";

/** A chain and the demand that it faces. */
export interface Setting extends Horizon {
  /** `semiconductor_4tier` by default. */
  readonly chain?: SupplyChain | ChainSpec;
  /** `semiconductor_ar1` by default. */
  readonly demand?: Demand;
  /** Replaces every node's own cost model. */
  readonly cost?: Method<"cost">;
}

/** An option that is checked where it is used. */
export const later = <Value>(): z.ZodOptional<z.ZodCustom<Value>> => z.custom<Value>().optional();

export const settingFields = {
  chain: later<Setting["chain"]>(),
  demand: z.custom<Demand>().default("semiconductor_ar1"),
  cost: later<Method<"cost">>(),
  ...horizonFields,
};

export function demandPathsOf(
  chain: SupplyChain,
  options: Horizon & { readonly demand: Demand; readonly paths?: number },
  usualPaths: number,
): DemandPaths {
  return new DemandPaths(options.demand, chain.demandNodes(), options, usualPaths);
}

export function behavioursOf(chain: SupplyChain, overrides: Overrides): Behaviour[] {
  return chain.echelons.map((echelon) => behaviourOf(echelon, overrides));
}

/** `reused` has arrays for each demand node, which the next path may overwrite. */
export function withForecasts(
  demands: readonly Float64Array[],
  forecaster: Forecaster,
  reused?: readonly Moments[],
): EndDemand[] {
  const fill = bulkOf<"forecaster">(forecaster);
  return demands.map((demand, node) => {
    if (!fill || !reused)
      return { demand, forecast: checkedForecast(forecaster(demand), demand.length) };
    fill(demand, reused[node]);
    return { demand, forecast: reused[node] };
  });
}

export function checkedForecast(forecast: Forecast, periods: number): Forecast {
  const { mean, standardDeviation }: Partial<Forecast> = Object(forecast);
  if (mean?.length !== periods || standardDeviation?.length !== periods) {
    throw new HaggleError(
      "inventory/method",
      `A forecaster must return { mean, standardDeviation } with ${periods} values in each, got ${show(forecast)}.`,
    );
  }
  for (let t = 0; t < periods; t++) {
    if (
      Number.isFinite(mean[t]) &&
      Number.isFinite(standardDeviation[t]) &&
      standardDeviation[t] >= 0
    )
      continue;
    const message = `The forecast for period ${t} has the mean ${show(mean[t])} and the standard deviation ${show(standardDeviation[t])}. Both must be numbers, and the deviation not negative.`;
    throw new HaggleError("inventory/method", message);
  }
  return forecast;
}
