import { DirectedGraph } from "graphology";
import centrality from "graphology-metrics/centrality/betweenness.js";
import type { NodeId, Topology } from "./digraph.js";

/** For each node, the mean share of the shortest paths between two others that pass through it. */
export function betweenness<Id extends NodeId>(graph: Topology<Id>): Map<Id, number> {
  const ids = graph.nodes();
  if (ids.length < 3) return new Map(ids.map((id) => [id, 0]));
  // Graphology keeps ids as keys of plain objects, where "constructor" would be taken.
  const places = new Map(ids.map((id, place) => [id, place]));
  const plain = new DirectedGraph();
  for (const place of places.values()) plain.addNode(place);
  for (const [id, place] of places)
    for (const next of graph.successors(id)) plain.addEdge(place, places.get(next));
  // Its typings describe a CommonJS function as a default export.
  const measure = centrality as unknown as typeof centrality.default;
  const shares = measure(plain, { getEdgeWeight: null, normalized: true });
  return new Map(ids.map((id, place) => [id, shares[place]]));
}
