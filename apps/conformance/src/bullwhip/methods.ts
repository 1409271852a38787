import { Random } from "@haggle/core";
import {
  chenLowerBound,
  type EchelonSpec,
  forecast,
  type MethodSpec,
  registry,
  SupplyChain,
} from "@haggle/inventory/bullwhip";

/** A stream whose normal draws are those of the case. */
class Scripted extends Random {
  readonly #normals: Iterator<number, undefined>;

  constructor(normals: readonly number[]) {
    super(0);
    this.#normals = normals.values();
  }

  override normal(mean = 0, deviation = 1): number {
    return mean + deviation * (this.#normals.next().value ?? Number.NaN);
  }
}

export function demandGenerator(input: {
  generator: MethodSpec;
  periods: number;
  normals?: number[];
}): unknown {
  const generate = registry.create("demand", input.generator);
  return { demand: Array.from(generate(input.periods, new Scripted(input.normals ?? []), false)) };
}

export function forecasts(input: { forecaster: MethodSpec; demand: number[] }): unknown {
  const { mean, standardDeviation } = forecast(input.forecaster, input.demand);
  return { mean: Array.from(mean), std: Array.from(standardDeviation) };
}

type Formula =
  | ({ op: "policy"; calls: [number, number, number][] } & EchelonSpec)
  | ({ op: "cost"; inventory: number[] } & EchelonSpec)
  | { op: "chenLowerBound"; leadTime: number; sensitivity: number; phi: number };

export function formula(input: Formula): unknown {
  if (input.op === "chenLowerBound") {
    const { op: _, ...parameters } = input;
    return { values: [chenLowerBound(parameters)] };
  }
  const { leadTime, serviceLevel, holdingCost, backorderCost, depreciationRate } = input;
  const [node] = new SupplyChain([
    { name: "node", leadTime, serviceLevel, holdingCost, backorderCost, depreciationRate },
  ]).nodes;
  if (input.op === "cost")
    return {
      values: input.inventory.map(registry.create("cost", input.cost ?? "newsvendor")(node)),
    };
  const order = registry.create("policy", input.policy ?? "order_up_to")(node);
  return { values: input.calls.map((call, period) => order(...call, period)) };
}
