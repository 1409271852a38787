import {
  type BenchmarkOptions,
  type ChainNetworkSpec,
  optimizeBaseStocks,
  type PresetName,
  runBenchmark,
  SupplyChain,
  selectFacilities,
  type TuningOptions,
  tuneServiceLevels,
  tuneSmoothing,
} from "@haggle/inventory/bullwhip";

export function benchmark(
  input: BenchmarkOptions & { preset?: PresetName; replay: number[] },
): unknown {
  const { preset, replay, ...options } = input;
  const { rows } = runBenchmark({
    ...options,
    chain: preset,
    demand: { type: "replay", data: replay, noise: 0 },
  });
  return {
    rows: rows.map((row) => [
      row.policy,
      row.forecaster,
      row.echelon,
      row.metric,
      row.mean,
      row.change,
    ]),
  };
}

export function tuning(
  input: ChainNetworkSpec &
    Omit<TuningOptions, "objective"> & {
      objective?: "total_cost" | "bullwhip" | "weighted";
      op: "serviceLevels" | "smoothing";
      scenarios: number[][];
    },
): unknown {
  const { op, nodes, edges, scenarios, objective: recorded, ...options } = input;
  const objective = recorded === "total_cost" ? "cost" : recorded;
  const tune = { serviceLevels: tuneServiceLevels, smoothing: tuneSmoothing }[op];
  return tune({ ...options, objective, chain: { nodes, edges }, demand: scenarios });
}

export function graph({ text }: { text: string }): unknown {
  const chain = SupplyChain.fromJSON(text);
  const { path, length } = chain.criticalPath();
  return {
    nodes: chain.nodes,
    edges: chain.edges,
    sourceNodes: chain.sourceNodes(),
    demandNodes: chain.demandNodes(),
    topologicalOrder: chain.topologicalOrder(),
    tiers: Object.fromEntries(chain.tiers()),
    positions: Object.fromEntries(chain.positions()),
    criticalPath: path,
    criticalPathLength: length,
    centrality: Object.fromEntries(chain.centrality()),
  };
}

export function optimise(
  input: ChainNetworkSpec &
    (
      | { op: "baseStock"; scenarios: number[][] }
      | { op: "networkDesign"; demand: Record<string, number> }
    ),
): unknown {
  const chain = { nodes: input.nodes, edges: input.edges };
  return input.op === "baseStock"
    ? optimizeBaseStocks({ chain, demand: input.scenarios })
    : selectFacilities({ chain, demand: input.demand });
}
