import { InstanceFile, type NetworkSpec, resultTable, simulate } from "@haggle/inventory/network";
import { renamed } from "../renaming.js";
import { listed } from "./dispatch.js";

type SimulationInput = NetworkSpec & { readonly periods: number };

export function runSimulation({ periods, ...network }: SimulationInput): unknown {
  const { totalCost, nodes } = simulate(network, { periods });
  return { totalCost, nodes: listed(nodes) };
}

interface TableInput {
  readonly simulation: SimulationInput;
  readonly columns?: readonly string[] | null;
  readonly periodsToPrint?: number | readonly number[] | null;
}

export function runTable({ simulation, columns, periodsToPrint }: TableInput): unknown {
  const { periods, ...network } = simulation;
  const options = { columns: columns ?? undefined, periods: periodsToPrint };
  const { columns: header, rows } = resultTable(simulate(network, { periods }), options);
  return { header, rows };
}

interface InstanceInput {
  readonly text: string;
  readonly instanceName: string;
  readonly periods: number;
}

export function runInstance({ text, instanceName, periods }: InstanceInput): unknown {
  const network = new InstanceFile(text).network(instanceName);
  const nodes = network.nodes.map(({ demand, disruption, ...node }) => [
    node.id,
    {
      ...node,
      demand:
        demand && "demandList" in demand
          ? demand.demandList
          : renamed(demand, { low: "lo", high: "hi" }),
      disruption:
        disruption && "states" in disruption
          ? { ...disruption, states: disruption.states.map(Number) }
          : disruption,
    },
  ]);
  return {
    nodes: Object.fromEntries(nodes),
    edges: network.edges.map((edge) => edge.map(Number)).sort((a, b) => a[0] - b[0] || a[1] - b[1]),
    totalCost: simulate(network, { periods }).totalCost,
  };
}
