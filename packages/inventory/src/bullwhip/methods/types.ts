import type { Random } from "@haggle/core";
import type { DemandSpec } from "../../shared/demand.js";
import type { PolicySpec } from "../../shared/policy.js";
import type { Echelon } from "../chain/echelon.js";
import type { ChainRun, EchelonResult } from "../engine/results.js";

/** One path of demand. `batch` says whether it is one of several. */
export type DemandGenerator = (
  periods: number,
  random: Random,
  batch: boolean,
) => ArrayLike<number>;

/** The forecast that a node orders by in each period. That for period t may use demands 0 to t. */
export interface Forecast {
  readonly mean: ArrayLike<number>;
  readonly standardDeviation: ArrayLike<number>;
}

/** Gives a forecast for each period of a path of demand. */
export type Forecaster = (demand: Float64Array) => Forecast;

/** An order, from the position before this period's demand and the forecast for one period. */
export type Ordering = (
  position: number,
  mean: number,
  standardDeviation: number,
  period: number,
) => number;

/** Is called afresh for each run of each node, so what it returns may keep state. */
export type OrderingPolicy = (echelon: Echelon) => Ordering;

/** Gives a period's cost from its closing inventory, which is negative for a backlog. */
export type CostModel = (echelon: Echelon) => (inventory: number) => number;

/** A figure for one node of one run. */
export type Metric = (echelon: EchelonResult, run: ChainRun) => number;

/** The kinds of method that can be registered. */
export interface Methods {
  readonly demand: DemandGenerator;
  readonly forecaster: Forecaster;
  readonly policy: OrderingPolicy;
  readonly cost: CostModel;
  readonly metric: Metric;
}

/** A kind of method in the registry. */
export type Category = keyof Methods;

/** A registered method's name and parameters. */
export interface MethodSpec {
  readonly type: string;
  readonly [parameter: string]: unknown;
}

/** A method by its registered name, by name and parameters, or as the function itself. */
export type Method<Kind extends Category> =
  | string
  | MethodSpec
  | Methods[Kind]
  | (Kind extends "demand" ? DemandSpec : Kind extends "policy" ? PolicySpec : never);

/** Makes a method from its spec, having checked the parameters. */
export type Factory<Kind extends Category> = (spec: MethodSpec) => Methods[Kind];
