import { type ValueFunction, valueFunction } from "@haggle/preferences";
import type { Runner } from "../kind.js";
import { runBargaining, runPareto } from "./bargaining.js";
import { buildSpace, type RecordedIssue } from "./build.js";
import { runDiscount, runEvaluate, runInverse, runMinmax, runRank, runTransform } from "./ufuns.js";

interface SpaceInput {
  readonly issues: readonly RecordedIssue[];
  readonly levels: number;
  readonly probes: readonly (readonly unknown[])[];
}

function runOutcomeSpace({ issues, levels, probes }: SpaceInput): unknown {
  const space = buildSpace(issues);
  return {
    cardinality: space.cardinality,
    outcomes: space
      .discretize({ levels })
      .list()
      .map((outcome) => space.toValues(outcome)),
    valid: probes.map((probe) => space.contains(space.fromValues(probe))),
  };
}

function runValueFunction(input: {
  readonly function: ValueFunction;
  readonly xs: readonly unknown[];
}): unknown {
  return { values: input.xs.map(valueFunction(input.function)) };
}

export const preferenceKinds: Readonly<Record<string, Runner>> = {
  "preferences.outcomeSpace": runOutcomeSpace,
  "preferences.valueFunction": runValueFunction,
  "preferences.evaluate": runEvaluate,
  "preferences.discount": runDiscount,
  "preferences.transform": runTransform,
  "preferences.minmax": runMinmax,
  "preferences.rank": runRank,
  "preferences.inverse": runInverse,
  "preferences.pareto": runPareto,
  "preferences.bargaining": runBargaining,
};
