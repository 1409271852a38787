export { type LabeledMatrix, type MatrixOptions, matrixFromTable } from "../shared/matrix.js";
export type { Matrix } from "../shared/numbers.js";
export { type Calibration, calibrate } from "./calibrate.js";
export { convertMatrix, type MatrixLabels } from "./convert.js";
export {
  type FurnessOptions,
  furnessFlow,
  type GravityFlow,
  type HymanOptions,
  hymanFlow,
} from "./gravity.js";
export { allPairs, type PairOptions, unzip, withBrands, zip } from "./lists.js";
export { optimalFlow } from "./optimal.js";
export type { Flow, FlowProblem } from "./problem.js";
export { type ProxyOptions, shareByProxy } from "./proxy.js";
export {
  type CandidateOptions,
  candidateDistances,
  type DistanceRange,
  distanceRange,
  proportionalFlow,
} from "./range.js";
export {
  type AttributeValue,
  type EdgeId,
  SupplyGraph,
  type SupplyLists,
  type SupplyNode,
} from "./supply-graph.js";
