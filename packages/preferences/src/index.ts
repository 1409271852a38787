export { HaggleError, Random, type Seed } from "@haggle/core";
export type { Analysis, Optimality, Point } from "./analysis/analysis.js";
export { type AnalyzeOptions, analyze, analyzePoints } from "./analysis/analyze.js";
export {
  type FrontierOptions,
  randomAdditivePair,
  randomPairWithFrontier,
} from "./generators/frontiers.js";
export {
  randomLinearAdditive,
  randomMapping,
  randomPair,
  reservedValueFor,
} from "./generators/random-ufuns.js";
export { Inverse, type InverseOptions, type UtilityRange } from "./ordering/inverse.js";
export { type RankGroup, RankOnlyUFun, rank } from "./ordering/rank.js";
export type { Issue } from "./outcomes/issue.js";
export { CategoricalIssue, OrdinalIssue } from "./outcomes/listed-issues.js";
export { OptionalIssue } from "./outcomes/optional-issue.js";
export {
  type AnyOutcome,
  type OutcomeOf,
  OutcomeSpace,
  outcomeSpace,
} from "./outcomes/outcome-space.js";
export { ContinuousIssue, IntegerIssue } from "./outcomes/range-issues.js";
export type { NegotiationScenario } from "./scenario.js";
export { parseScenario } from "./storage/load.js";
export { serializeScenario } from "./storage/save.js";
export {
  CombinedUFun,
  GeneralizedAdditiveUFun,
  NonlinearAggregationUFun,
  PolynomialAggregationUFun,
} from "./ufuns/aggregation.js";
export { ExpDiscountedUFun, LinDiscountedUFun } from "./ufuns/discounted.js";
export { Distribution } from "./ufuns/distribution.js";
export { HyperRectangleUFun } from "./ufuns/hyper-rectangle.js";
export { AffineUFun, ConstUFun, LinearAdditiveUFun, LinearUFun } from "./ufuns/linear.js";
export { MappingUFun } from "./ufuns/mapping.js";
export { normalizeTogether } from "./ufuns/normalize-together.js";
export type { DiscountState, UFunOptions } from "./ufuns/options.js";
export {
  blur,
  LocScaleUFun,
  ProbabilisticMappingUFun,
  ProbabilisticUFun,
} from "./ufuns/probabilistic.js";
export { UFun, WeightedUFun } from "./ufuns/ufun.js";
export type { UtilityFunction } from "./utility-function.js";
export { type ValueFunction, valueFunction } from "./values/value-function.js";
