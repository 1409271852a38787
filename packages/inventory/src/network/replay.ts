import type { SimulationResult } from "./engine/simulation.js";
import type { Network } from "./model/network.js";
import { EXTERNAL } from "./model/schema.js";

/** The network with its random demands and disruptions replaced by those that this run drew. */
export function replayOf({ network, nodes }: SimulationResult): Network {
  const changes = network.nodes.map(({ id, demand, disruption }) => [
    id,
    {
      demand: demand && nodes[id].inboundOrder[EXTERNAL],
      disruption: disruption && {
        type: disruption.type ?? "OP",
        states: Array.from(nodes[id].disrupted, Boolean),
      },
    },
  ]);
  return network.with(Object.fromEntries(changes));
}
