export { type OneShotPlayOptions, toOneShotAgent } from "./agents/oneshot.js";
export { type PlayOptions, toQueueingAgent } from "./agents/queueing.js";
export { type BullwhipForecasterOptions, toBullwhipForecaster } from "./forecasting/bullwhip.js";
export {
  type NeuralForecaster,
  type Prediction,
  type PredictionOptions,
  parseForecaster,
} from "./forecasting/forecaster.js";
export {
  type ForecasterIteration,
  type ForecasterOptions,
  type ForecasterTraining,
  trainForecaster,
} from "./forecasting/train.js";
export type { ParseOptions } from "./input.js";
export {
  comparePolicies,
  type Evaluation,
  type EvaluationOptions,
  evaluatePolicy,
  type Player,
  randomPolicy,
} from "./policy/evaluate.js";
export type { Observation } from "./policy/observations.js";
export { type NeuralPolicy, parsePolicy } from "./policy/policy.js";
export type { LearningEnvironment } from "./policy/spaces.js";
export type { Iteration, Training, TrainingOptions } from "./training/options.js";
export { type PpoOptions, trainPpo } from "./training/ppo.js";
export { type ReinforceOptions, trainReinforce } from "./training/reinforce.js";
