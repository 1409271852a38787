import type { DemandSpec } from "@haggle/inventory";
import type { NetworkSpec, NodeSpec } from "@haggle/inventory/network";
import {
  type DiscountProblem,
  eoq,
  eoqWithDiscounts,
  newsvendor,
  newsvendorProfit,
  optimizeRQ,
  optimizeSafetyStocks,
  optimizeSerial,
  optimizeSS,
  type SerialProblem,
} from "@haggle/inventory/optimize";
import { byOp } from "./dispatch.js";

/** The cases give demand as loose parameters. Which of them are there says what it is. */
interface LooseDemand {
  readonly demandMean?: number;
  readonly demandSd?: number;
  readonly values?: readonly number[];
  readonly probabilities?: readonly number[];
}

function demandOf({
  demandMean: mean = 0,
  demandSd,
  values,
  probabilities,
}: LooseDemand): DemandSpec {
  if (probabilities)
    return { type: "CD", demandList: values ?? [...probabilities.keys()], probabilities };
  return demandSd === undefined
    ? { type: "P", mean }
    : { type: "N", mean, standardDeviation: demandSd };
}

function withDemand<Problem>(
  solve: (problem: Problem) => unknown,
  defaults: Partial<Problem> = {},
): (input: LooseDemand) => unknown {
  return (input) => {
    const { demandMean, demandSd, values, probabilities, ...rest } = input;
    return solve({ ...defaults, ...rest, demand: demandOf(input) } as Problem);
  };
}

export const runEoq = byOp({
  eoq,
  backorders: eoq,
  production: eoq,
  allUnitsDiscount: (input: DiscountProblem) =>
    eoqWithDiscounts({ ...input, discount: "all-units" }),
  incrementalDiscount: (input: DiscountProblem) =>
    eoqWithDiscounts({ ...input, discount: "incremental" }),
});

export const runNewsvendor = byOp({
  normal: withDemand(newsvendor),
  poisson: withDemand(newsvendor),
  discrete: withDemand(newsvendor),
  normalProfit: withDemand(newsvendorProfit),
});

export const runRQ = byOp({
  cost: withDemand(optimizeRQ),
  reorderPointForQuantity: withDemand(optimizeRQ, { fixedCost: 0 }),
  eil: withDemand(optimizeRQ, { method: "eil" }),
  eoqb: withDemand(optimizeRQ, { method: "eoqb" }),
  eoqss: withDemand(optimizeRQ, { method: "eoqss" }),
  lossFunction: withDemand(optimizeRQ, { method: "loss-function" }),
  poissonCost: withDemand(optimizeRQ),
  poissonExact: withDemand(optimizeRQ),
});

export const runSS = byOp({
  cost: withDemand(optimizeSS),
  exact: withDemand(optimizeSS, { method: "exact" }),
  power: withDemand(optimizeSS, { method: "power" }),
});

export const runSerial = byOp({
  optimise: optimizeSerial,
  cost: optimizeSerial,
  heuristic: (input: SerialProblem) => optimizeSerial({ ...input, method: "heuristic" }),
});

interface TreeInput {
  readonly nodes: readonly (NodeSpec & LooseDemand)[];
  readonly edges: NetworkSpec["edges"];
}

export function runTree({ nodes, edges }: TreeInput): unknown {
  return optimizeSafetyStocks({
    nodes: nodes.map(({ demandMean, demandSd = 0, ...node }) => ({
      ...node,
      demand: demandOf({ demandMean, demandSd }),
    })),
    edges,
  });
}
