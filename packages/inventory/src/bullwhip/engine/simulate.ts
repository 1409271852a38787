import { HaggleError, show } from "@haggle/core";
import { mean } from "@haggle/stats";
import { z } from "zod";
import { check } from "../../shared/fields.js";
import { chainOf, type SupplyChain } from "../chain/supply-chain.js";
import { refuseAbove } from "../limits.js";
import { registry } from "../methods/registry.js";
import type { Method } from "../methods/types.js";
import { pathsField } from "./demand.js";
import {
  behavioursOf,
  demandPathsOf,
  later,
  type Setting,
  settingFields,
  withForecasts,
} from "./experiment.js";
import { Kernel, type Outcome } from "./kernel.js";
import { PathRecord } from "./record.js";
import { bullwhipRatio, type ChainRun, runOf, totalsOf } from "./results.js";

/** A chain, its demand, and how it forecasts and orders. */
export interface SimulationOptions extends Setting {
  /** Of the demand nodes; `naive` by default. */
  readonly forecaster?: Method<"forecaster">;
  /** Replaces every node's own policy. */
  readonly policy?: Method<"policy">;
}

/** The options of `simulatePaths`. */
export interface BatchOptions extends SimulationOptions {
  /** By default the number of histories, or else 1,000. */
  readonly paths?: number;
}

/** The figures of one path, or their means. The lists run over the echelons, from the customers up. */
export interface PathFigures {
  readonly bullwhipRatios: readonly number[];
  readonly fillRates: readonly number[];
  readonly totalCosts: readonly number[];
  readonly cumulativeBullwhip: number;
  readonly totalCost: number;
}

/** Many paths through one chain. */
export interface ChainBatch {
  readonly chain: SupplyChain;
  readonly periods: number;
  /** Each of these three holds paths × echelons × periods values, with the period running fastest. Inventory and costs follow from the orders, and take up memory only once they are read. */
  readonly orders: Float64Array;
  readonly inventory: Float64Array;
  readonly costs: Float64Array;
  readonly paths: readonly PathFigures[];
  readonly mean: PathFigures;
  /** One path in full, counted from 0. */
  path(path: number): ChainRun;
}

export const DEFAULT_PATHS = 1000;

const runSchema = z.strictObject({
  ...settingFields,
  forecaster: z.custom<Method<"forecaster">>().default("naive"),
  policy: later<Method<"policy">>(),
});
const batchSchema = runSchema.extend({ paths: pathsField });

/** Plays one path of demand through a serial chain or a network. */
export function simulate(options: SimulationOptions = {}): ChainRun {
  return simulatePaths({ ...check(runSchema, options, "options"), paths: 1 }).path(0);
}

/** Plays many paths, each just as `simulate` would. */
export function simulatePaths(options: BatchOptions = {}): ChainBatch {
  const settings = check(batchSchema, options, "options");
  const chain = chainOf(settings.chain);
  const demand = demandPathsOf(chain, settings, DEFAULT_PATHS);
  const { paths, periods } = demand;
  const stages = chain.nodes.length;
  refuseAbove("kept", { paths, nodes: stages, periods });
  const forecaster = registry.create("forecaster", settings.forecaster);
  const behaviours = behavioursOf(chain, settings);
  const kernel = new Kernel(chain, periods);

  const demands = new Float64Array(paths * kernel.forecasts.length * periods);
  const orders = new Float64Array(paths * stages * periods);
  const figures: PathFigures[] = [];
  for (let path = 0; path < paths; path++) {
    const ends = withForecasts(demand.path(path, demands), forecaster, kernel.forecasts);
    const outcomes = kernel.run(behaviours, ends);
    for (let stage = 0; stage < stages; stage++)
      orders.set(outcomes[stage].orders, (path * stages + stage) * periods);
    figures.push(figuresOf(kernel, outcomes));
  }

  const record = new PathRecord({ kernel, behaviours, periods, demands, orders });
  return {
    chain,
    periods,
    orders,
    get inventory() {
      return record.all().inventory;
    },
    get costs() {
      return record.all().costs;
    },
    paths: figures,
    mean: meanOf(figures),
    path(path) {
      if (figures[path]) return runOf(chain, kernel, forecaster, record.path(path));
      throw new HaggleError(
        "inventory/input",
        `The paths run from 0 to ${paths - 1}, got ${show(path)}.`,
      );
    },
  };
}

function figuresOf(kernel: Kernel, outcomes: readonly Outcome[]): PathFigures {
  const { cumulativeBullwhip, totalCost } = totalsOf(kernel, outcomes);
  return {
    bullwhipRatios: outcomes.map(bullwhipRatio),
    fillRates: outcomes.map(({ fillRate }) => fillRate),
    totalCosts: outcomes.map((outcome) => outcome.totalCost),
    cumulativeBullwhip,
    totalCost,
  };
}

function meanOf(paths: readonly PathFigures[]): PathFigures {
  const meansOf = (list: "bullwhipRatios" | "fillRates" | "totalCosts"): number[] =>
    paths[0][list].map((_, stage) => mean(paths.map((path) => path[list][stage])));
  return {
    bullwhipRatios: meansOf("bullwhipRatios"),
    fillRates: meansOf("fillRates"),
    totalCosts: meansOf("totalCosts"),
    cumulativeBullwhip: mean(paths.map((path) => path.cumulativeBullwhip)),
    totalCost: mean(paths.map((path) => path.totalCost)),
  };
}
