export {
  type AgentOptions,
  type NewsvendorObservation,
  type PreProcessor,
  SAAAgent,
  type SavedAgent,
  WeightedSAAAgent,
} from "./agents/agent.js";
export { parseAgent, RandomForestAgent } from "./agents/forest-agent.js";
export {
  type Episode,
  type Training,
  type TrainingOptions,
  testAgent,
  trainAgent,
} from "./agents/training.js";
export { LeafWeights, type WeightModel, weightedQuantile } from "./agents/weights.js";
export type { NewsvendorCosts } from "./costs.js";
export {
  DataSet,
  type DataSetSpec,
  type Mode,
  type NormalDataOptions,
  normalDataSet,
  type Rows,
  type RowsSpec,
  type Split,
} from "./data/data-set.js";
export { type Feature, featureRows, featuresOf } from "./data/features.js";
export { dataSetFromTable, type TableDataOptions } from "./data/from-table.js";
export type { NewsvendorEnvOptions, NewsvendorInfo, PostProcessor } from "./environments/base.js";
export { NewsvendorEnv } from "./environments/fixed-costs.js";
export {
  type ServiceLevelObservation,
  VariableServiceLevelEnv,
  type VariableServiceLevelOptions,
} from "./environments/variable-level.js";
export type { ForestOptions } from "./forest/options.js";
