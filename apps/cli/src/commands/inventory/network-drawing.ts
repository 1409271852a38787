import type { Drawing } from "@haggle/charts";
import type { Network, NetworkNode } from "@haggle/inventory/network";

const MAX_EDGES = 80;

/** A drawing from left to right; or none, if it would show nothing or be too large to read. */
export function drawn(drawing: Drawing): Drawing[] {
  const { nodes, edges } = drawing;
  const legible = edges.length > 0 && Math.max(nodes.length, edges.length) <= MAX_EDGES;
  return legible ? [{ ...drawing, direction: "LR" }] : [];
}

/** `notes` are the lines under a node's name. */
export function drawNetwork(network: Network, notes: (node: NetworkNode) => string[]): Drawing[] {
  const nodes = network.nodes.map((node) => ({
    id: node.id,
    label: node.name,
    notes: notes(node),
  }));
  const edges = network.edges.map(([source, target]) => ({ source, target }));
  return drawn({ title: "The network", nodes, edges });
}
