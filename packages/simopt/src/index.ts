export type { Factors, Rule } from "./modelling/factors.js";
export { defineModel, type Model, type Output, replaceInputs } from "./modelling/model.js";
export { type ConstraintType, Problem, type VariableType } from "./modelling/problem.js";
export { defineProblem, type Optimum, type ProblemDefinition } from "./modelling/problem-definition.js";
export { type SimulationOptions, simulate, simulateModel } from "./modelling/simulate.js";
export { Solution } from "./modelling/solution.js";
export type { Tally } from "./modelling/tally.js";
export { models, problems } from "./models/index.js";
export { Mrg32k3a, type StreamIndex, type StreamLevel } from "./random/mrg32k3a.js";
