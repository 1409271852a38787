export {
  type Benchmark,
  type BenchmarkOptions,
  type BenchmarkRow,
  runBenchmark,
  type Standing,
} from "./analysis/benchmark.js";
export { forecast, forecastSensitivity, measure } from "./analysis/measure.js";
export { modelSensitivity, type Sensitivity } from "./analysis/sensitivity.js";
export {
  benchmarkTable,
  leaderboard,
  type Placing,
  type RankBy,
  runTable,
} from "./analysis/tables.js";
export type { Estimate } from "./analysis/tally.js";
export type {
  ChainLayout,
  Echelon,
  EchelonSpec,
  Link,
  LinkSpec,
  NodeLayout,
} from "./chain/echelon.js";
export type { PresetName } from "./chain/presets.js";
export { type ChainNetworkSpec, type ChainSpec, SupplyChain } from "./chain/supply-chain.js";
export type { DemandData } from "./datasets/history.js";
export { type M5Options, parseM5 } from "./datasets/m5.js";
export { type PbsOptions, parsePbs } from "./datasets/pbs.js";
export { parseWsts, type WstsOptions } from "./datasets/wsts.js";
export { type Demand, generateDemand, type Horizon, type NodeDemand } from "./engine/demand.js";
export type { Setting } from "./engine/experiment.js";
export { type ChainRun, type EchelonResult, inventoryPosition } from "./engine/results.js";
export {
  type BatchOptions,
  type ChainBatch,
  type PathFigures,
  type SimulationOptions,
  simulate,
  simulatePaths,
} from "./engine/simulate.js";
export { type Coordinates, type DrawingOptions, drawChain, mapChain } from "./figures/network.js";
export { type PlotName, type PlotOptions, plotNames, plotRun } from "./figures/plots.js";
export type { FigureOptions } from "./figures/style.js";
export { chenLowerBound } from "./methods/metrics.js";
export { registry } from "./methods/registry.js";
export type {
  Category,
  CostModel,
  DemandGenerator,
  Forecast,
  Forecaster,
  Method,
  MethodSpec,
  Metric,
  Ordering,
  OrderingPolicy,
} from "./methods/types.js";
export {
  type BaseStockOptions,
  type BaseStocks,
  optimizeBaseStocks,
} from "./optimize/base-stock.js";
export {
  type FacilityOptions,
  type FacilityPlan,
  selectFacilities,
} from "./optimize/facilities.js";
export {
  type Tuning,
  type TuningOptions,
  tuneServiceLevels,
  tuneSmoothing,
} from "./optimize/tuning.js";
