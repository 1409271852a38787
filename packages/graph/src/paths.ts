import type { NodeId, Topology } from "./digraph.js";
import { topologicalOrder } from "./order.js";

/** The nodes from which `id` can be reached, nearest first. */
export function ancestors<Id extends NodeId>(graph: Topology<Id>, id: Id): Id[] {
  return reach(id, (each) => graph.predecessors(each));
}

/** The nodes that can be reached from `id`, nearest first. */
export function descendants<Id extends NodeId>(graph: Topology<Id>, id: Id): Id[] {
  return reach(id, (each) => graph.successors(each));
}

function reach<Id extends NodeId>(start: Id, next: (id: Id) => readonly Id[]): Id[] {
  const seen = new Set([start]);
  for (const id of seen) for (const other of next(id)) seen.add(other);
  return [...seen].slice(1);
}

/** For each node of an acyclic graph, the most edges on any path from a source. */
export function tiers<Id extends NodeId>(graph: Topology<Id>): Map<Id, number> {
  const longest = longestPaths(graph, () => 1);
  return new Map(graph.nodes().map((id) => [id, (longest.get(id) as Arrival<Id>).length]));
}

/** The longest path from a source to a sink of an acyclic graph. Of equals, the first is kept. */
export function longestPath<Id extends NodeId>(
  graph: Topology<Id>,
  lengthOf: (source: Id, target: Id) => number,
): { path: Id[]; length: number } {
  const longest = longestPaths(graph, lengthOf);
  let last: Arrival<Id> | undefined;
  for (const id of graph.nodes()) {
    const arrival = longest.get(id) as Arrival<Id>;
    if (graph.successors(id).length === 0 && (!last || arrival.length > last.length))
      last = arrival;
  }
  const path: Id[] = [];
  for (let step = last; step; step = step.from) path.push(step.id);
  return { path: path.reverse(), length: last?.length ?? 0 };
}

interface Arrival<Id> {
  readonly id: Id;
  readonly length: number;
  readonly from?: Arrival<Id>;
}

function longestPaths<Id extends NodeId>(
  graph: Topology<Id>,
  lengthOf: (source: Id, target: Id) => number,
): Map<Id, Arrival<Id>> {
  const longest = new Map<Id, Arrival<Id>>();
  for (const id of topologicalOrder(graph)) {
    let best: Arrival<Id> = { id, length: 0 };
    for (const source of graph.predecessors(id)) {
      const from = longest.get(source) as Arrival<Id>;
      const length = from.length + lengthOf(source, id);
      if (!best.from || length > best.length) best = { id, length, from };
    }
    longest.set(id, best);
  }
  return longest;
}
