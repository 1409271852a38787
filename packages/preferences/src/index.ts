export { IntegerIssue, type Issue } from "./issue.js";
export { type OutcomeOf, OutcomeSpace, outcomeSpace } from "./outcome-space.js";
export type { UtilityFunction } from "./utility-function.js";
