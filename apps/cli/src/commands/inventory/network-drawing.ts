import type { Drawing } from "@haggle/charts";
import type { Network, NetworkNode } from "@haggle/inventory/network";

/** A network from left to right, with a few lines under each node's name. One node needs no drawing. */
export function drawNetwork(network: Network, notes: (node: NetworkNode) => string[]): Drawing[] {
  if (network.edges.length === 0) return [];
  const nodes = network.nodes.map((node) => ({
    id: node.id,
    label: node.name,
    notes: notes(node),
  }));
  const edges = network.edges.map(([source, target]) => ({ source, target }));
  return [{ title: "The network", direction: "LR", nodes, edges }];
}
