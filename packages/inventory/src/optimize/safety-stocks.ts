import { HaggleError, show } from "@haggle/core";
import { asNetwork, type Network } from "../network/model/network.js";
import type { NetworkNode, NetworkSpec } from "../network/model/schema.js";
import { distributionOf } from "../shared/demand.js";
import { optimizeServiceTimes, type ServiceTimes } from "./service-times.js";

/** By node id. The cost is that of holding the safety stocks for a period. */
export interface SafetyStocks extends ServiceTimes {
  readonly safetyStocks: Readonly<Record<string, number>>;
  readonly baseStockLevels: Readonly<Record<string, number>>;
}

/** The demand on a node and on all below it. */
interface NetDemand {
  readonly mean: number;
  readonly variance: number;
  readonly bound: number | undefined;
}

/**
 * Where in a tree to hold safety stock, under the guaranteed-service model. A node's demand is
 * bounded at `demandBoundConstant` deviations; without one, it takes its customers' largest.
 */
export function optimizeSafetyStocks(tree: Network | NetworkSpec): SafetyStocks {
  const network = asNetwork(tree);
  if (!network.nodes.some(({ demand }) => demand))
    throw new HaggleError(
      "inventory/input",
      "No node has demand, so there is nothing to hold stock for.",
    );
  const demands = netDemands(network);
  const safetyStock = ({ id }: NetworkNode, netLeadTime: number): number => {
    const { variance, bound = 0 } = demands.get(id) as NetDemand;
    return bound * Math.sqrt(variance * netLeadTime);
  };
  const times = optimizeServiceTimes(
    network,
    (node, time) => node.holdingCost * safetyStock(node, time),
  );
  const byNode = (of: (node: NetworkNode, netLeadTime: number) => number): Record<string, number> =>
    Object.fromEntries(
      network.nodes.map((node) => [node.id, of(node, times.netLeadTimes[node.id])]),
    );
  return {
    ...times,
    safetyStocks: byNode(safetyStock),
    baseStockLevels: byNode(
      (node, time) => (demands.get(node.id) as NetDemand).mean * time + safetyStock(node, time),
    ),
  };
}

function netDemands(network: Network): Map<string, NetDemand> {
  const demands = new Map<string, NetDemand>();
  for (const id of network.order.toReversed()) {
    const { demand, demandBoundConstant } = network.node(id);
    const own = demand && distributionOf(demand);
    let mean = own?.mean ?? 0;
    let variance = (own?.standardDeviation ?? 0) ** 2;
    let inherited: number | undefined;
    for (const customer of network.customers(id)) {
      const below = demands.get(customer) as NetDemand;
      mean += below.mean;
      variance += below.variance;
      if (below.bound !== undefined) inherited = Math.max(inherited ?? 0, below.bound);
    }
    const bound = demandBoundConstant ?? inherited;
    if (bound === undefined && variance > 0) {
      throw new HaggleError(
        "inventory/input",
        `Node ${show(id)} needs a demandBoundConstant: the deviations of demand to cover, such as 1.645.`,
      );
    }
    demands.set(id, { mean, variance, bound });
  }
  return demands;
}
