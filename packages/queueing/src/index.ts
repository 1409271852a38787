export type { QueueingAgent, QueueingController } from "./agents/agent.js";
export { backPressureAgent, type MaxWeightOptions, maxWeightAgent } from "./agents/max-weight.js";
export {
  type ActivityPriorityOptions,
  activityPriorityAgent,
  type PriorityOptions,
  priorityAgent,
} from "./agents/priority.js";
export { builtInAgents, type QueueingAgentEntry, queueingAgent } from "./agents/registry.js";
export { type SteadyStateOptions, steadyStateAgent } from "./agents/steady-state.js";
export {
  longestBufferAgent,
  randomNonIdlingAgent,
  type ThresholdOptions,
} from "./agents/thresholds.js";
export { type WarehouseOptions, warehouseAgent } from "./agents/warehouse.js";
export { exampleNetwork, exampleNetworkNames } from "./examples/catalogue.js";
export { tandemNetwork, warehouseNetwork } from "./examples/families.js";
export type { GsmChain, GsmStage } from "./gsm/chain.js";
export { optimizeGsm } from "./gsm/optimize.js";
export {
  type GsmPolicy,
  type GsmStagePolicy,
  type GsmTimes,
  type GsmTimetable,
  poissonGsmPolicy,
  verifyGsmPolicy,
} from "./gsm/policy.js";
export { type GsmStageOutcome, replayGsm } from "./gsm/replay.js";
export { gsmChainFromTable } from "./gsm/table.js";
export { type BigStep, type BigStepProblem, bigStep } from "./hedgehog/big-step.js";
export { hedgehogAgent, type PureFeedbackOptions, pureFeedbackAgent } from "./hedgehog/hedgehog.js";
export { type Face, hedge, type IdlingDecision } from "./hedgehog/hedging.js";
export type { WorkloadModel } from "./hedgehog/model.js";
export type {
  BigStepOptions,
  HedgehogOptions,
  HedgingOptions,
  IdlingRule,
} from "./hedgehog/options.js";
export type { HedgehogPlan } from "./hedgehog/plan.js";
export { resourceSafetyStocks } from "./hedgehog/safety-stocks.js";
export {
  QueueingEnv,
  type QueueingEnvInfo,
  type QueueingEnvOptions,
  queueingPolicyAgent,
} from "./learning/environment.js";
export { ParallelQueueingEnv } from "./learning/parallel.js";
export type { Activity } from "./network/activity.js";
export { type NetworkLike, QueueingNetwork, type Resource } from "./network/network.js";
export type { NetworkOverrides } from "./network/overrides.js";
export type { ClosedLoop, NetworkSpec } from "./network/spec.js";
export {
  type AgentCosts,
  type ComparisonOptions,
  compareAgents,
  type QueueingComparison,
} from "./simulation/compare.js";
export {
  type QueueingRun,
  type SimulationOptions,
  type StepRecord,
  simulate,
} from "./simulation/simulate.js";
export {
  parseComparison,
  type StoredAgentCosts,
  type StoredComparison,
} from "./simulation/stored.js";
export { ControlledRandomWalk, type WalkOptions } from "./walk/walk.js";
export { estimateWorkloadCovariance, workloadCovariance } from "./workload/covariance.js";
export { type EffectiveCost, effectiveCost } from "./workload/effective-cost.js";
export { drainingTime, networkLoad, steadyStateRates } from "./workload/load.js";
export {
  dynamicBottlenecks,
  idleness,
  type Workload,
  type WorkloadOptions,
  workloadOf,
} from "./workload/workload.js";
