export {
  Analysis,
  type AnalysisOptions,
  type Band,
  type ProfileOptions,
} from "./experiments/analysis.js";
export type { Curve } from "./experiments/curves.js";
export { type FactorRange, fullFactorial, latinHypercube } from "./experiments/designs.js";
export { type Experiment, parseExperiment } from "./experiments/format.js";
export type { Measure } from "./experiments/resampling.js";
export { type ExperimentOptions, runExperiment } from "./experiments/run.js";
export { type PairSummary, summarize } from "./experiments/summary.js";
export type { Factors, Rule } from "./modelling/factors.js";
export { defineModel, type Model, type Output, replaceInputs } from "./modelling/model.js";
export { type ConstraintType, Problem, type VariableType } from "./modelling/problem.js";
export {
  defineProblem,
  type Optimum,
  type ProblemDefinition,
} from "./modelling/problem-definition.js";
export { type SimulationOptions, simulate, simulateModel } from "./modelling/simulate.js";
export { Solution } from "./modelling/solution.js";
export type { Tally } from "./modelling/tally.js";
export { models, problems } from "./models/index.js";
export type { PlotName } from "./plots/panels.js";
export { type PlotOptions, plotExperiment, plotNames } from "./plots/plot.js";
export { Mrg32k3a, type StreamIndex, type StreamLevel } from "./random/mrg32k3a.js";
export { solvers } from "./solvers/index.js";
export type { Recommendation, Search } from "./solving/search.js";
export { type SolveOptions, Solver } from "./solving/solver.js";
export { defineSolver, type SolverDefinition } from "./solving/solver-definition.js";
