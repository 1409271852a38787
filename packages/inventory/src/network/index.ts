export type { NodeHistory, NodeState } from "./engine/history.js";
export {
  runTrials,
  Simulation,
  type SimulationOptions,
  type SimulationResult,
  simulate,
  type TrialOptions,
  type TrialsResult,
} from "./engine/simulation.js";
export { InstanceFile, type InstanceOptions, type InstanceSummary } from "./files/instance-file.js";
export {
  type BuilderAttributes,
  networkFromEdges,
  serialSystem,
  singleStage,
  warehouseRetailers,
  warehousesRetailer,
} from "./model/builders.js";
export { DisruptionProcess, type DisruptionSpec, type DisruptionType } from "./model/disruption.js";
export { Network } from "./model/network.js";
export type { NetworkNode, NetworkSpec, NodeAttributes, NodeSpec } from "./model/schema.js";
export { replayOf } from "./replay.js";
export {
  type ResultCell,
  type ResultTable,
  type ResultTableOptions,
  resultTable,
} from "./result-table.js";
