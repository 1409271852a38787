export { Box, MultiDiscrete, type Space } from "@haggle/core";
export type { Decision } from "@haggle/scml-oneshot/family";
export { type ActionManager, flexibleActions } from "./actions.js";
export { Context } from "./context/context.js";
export type { ContextOptions } from "./context/options.js";
export {
  type EnvInfo,
  type EnvOptions,
  OneShotEnv,
  type RewardFunction,
  StdEnv,
} from "./environment.js";
export { flexibleObservations, type ObservationManager } from "./observations.js";
export type { EncodingOptions } from "./offer-code.js";
export { policyAgent, type TrainedPolicy } from "./policy-agent.js";
