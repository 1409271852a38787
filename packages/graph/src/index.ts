export { betweenness } from "./centrality.js";
export { Digraph, type Edge, type NodeId, type Topology } from "./digraph.js";
export { compareIds, topologicalOrder } from "./order.js";
export { ancestors, descendants, longestPath, tiers } from "./paths.js";
