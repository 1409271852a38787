import {
  type ChainNetworkSpec,
  type EchelonResult,
  type EchelonSpec,
  type MethodSpec,
  measure,
  type PresetName,
  SupplyChain,
  simulate,
  simulatePaths,
} from "@haggle/inventory/bullwhip";
import { firstDifference } from "../compare.js";

const METRICS = {
  bwr: "BWR",
  cumBwr: "CUM_BWR",
  nsAmp: "NSAmp",
  fillRate: "FILL_RATE",
  totalCost: "TC",
  osr: "OSR",
  peakBwr: "PeakBWR",
  rfu: "RFU",
  expectedShortfall: "ExpectedShortfall",
  inventoryTurnover: "InventoryTurnover",
};

interface Serial<Demand> {
  readonly preset?: PresetName;
  readonly echelons: EchelonSpec[];
  readonly demand: Demand;
  readonly forecaster?: MethodSpec;
}

function chainOf({ preset, echelons }: Serial<unknown>): SupplyChain {
  const chain = new SupplyChain(echelons);
  const difference =
    preset &&
    firstDifference(new SupplyChain(preset).nodes, echelons, { abs: 1e-8, rel: 0 }, preset);
  if (difference) throw new Error(difference);
  return chain;
}

function nodeResult(result: EchelonResult): object {
  return {
    ...result,
    orders: [...result.orders],
    inventory: [...result.inventory],
    costs: [...result.costs],
  };
}

export function serial(input: Serial<number[]>): unknown {
  const run = simulate({
    chain: chainOf(input),
    demand: input.demand,
    forecaster: input.forecaster,
  });
  const measured = Object.entries(METRICS).map(([key, metric]) => ({
    key,
    values: measure(metric, run),
  }));
  const echelons = run.echelons.map((result, stage) => ({
    ...nodeResult(result),
    metrics: Object.fromEntries(measured.map(({ key, values }) => [key, values[stage]])),
  }));
  return { ...run, echelons };
}

export function batch(input: Serial<number[][]>): unknown {
  const { paths, mean } = simulatePaths({
    chain: chainOf(input),
    demand: input.demand,
    forecaster: input.forecaster,
  });
  const fields = ["bullwhipRatios", "fillRates", "totalCosts", "cumulativeBullwhip"] as const;
  return {
    ...Object.fromEntries(fields.map((field) => [field, paths.map((path) => path[field])])),
    mean,
  };
}

export function network(
  input: ChainNetworkSpec & { demand: Record<string, number[]>; forecaster?: MethodSpec },
): unknown {
  const { demand, forecaster, ...chain } = input;
  const run = simulate({ chain, demand, forecaster });
  return {
    ...run,
    nodes: Object.fromEntries(run.echelons.map((result) => [result.name, nodeResult(result)])),
    edgeFlows: run.flows.map(({ orders }) => [...orders]),
  };
}
