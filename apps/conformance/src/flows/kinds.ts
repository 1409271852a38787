import {
  calibrate,
  candidateDistances,
  convertMatrix,
  type FlowProblem,
  type FurnessOptions,
  furnessFlow,
  hymanFlow,
  optimalFlow,
  proportionalFlow,
  shareByProxy,
} from "@haggle/supply-data/flows";
import type { Runner } from "../kind.js";

type Rows = readonly (readonly number[])[];

interface HymanInput extends FlowProblem {
  readonly targetDistance: number;
  readonly distanceTolerance: number;
}

interface ConvertInput
  extends Record<"rowLabels" | "columnLabels" | "newRowLabels" | "newColumnLabels", string[]> {
  readonly matrix: Rows;
}

export const flowKinds: Readonly<Record<string, Runner>> = {
  "flows.proportional": (problem: FlowProblem) => proportionalFlow(problem),

  "flows.optimal": (problem: FlowProblem) => optimalFlow(problem),

  "flows.furness": ({ beta, deterrence, ...problem }: FlowProblem & FurnessOptions) =>
    furnessFlow(problem, { beta, deterrence }),

  "flows.hyman": ({ targetDistance, distanceTolerance, ...problem }: HymanInput) =>
    hymanFlow(problem, { targetDistance, tolerance: distanceTolerance }),

  "flows.candidates": ({ count, ...problem }: FlowProblem & { count: number }) => ({
    distances: candidateDistances(problem, { count }),
  }),

  "flows.calibration": (input: { candidateFlows: Rows[][]; observed: Rows }) =>
    calibrate(input.candidateFlows, input.observed),

  "flows.proxy": ({
    proxy,
    ...totals
  }: {
    proxy: number[];
    total: number;
    proxyTotal: number;
  }) => ({
    values: shareByProxy(proxy, totals),
  }),

  "flows.convert": ({ matrix, newRowLabels, newColumnLabels, ...labels }: ConvertInput) => ({
    matrix: convertMatrix(
      { ...labels, values: matrix },
      { rowLabels: newRowLabels, columnLabels: newColumnLabels },
    ).values,
  }),
};
