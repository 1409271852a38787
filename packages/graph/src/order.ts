import { HaggleError, refuseUnknownOptions, show } from "@haggle/core";
import TinyQueue from "tinyqueue";
import type { NodeId, Topology } from "./digraph.js";

const SHOWN_OF_A_CYCLE = 12;

/**
 * Every node after its predecessors. Of the nodes that are ready, the earliest added comes first,
 * or with `ties: "id"` the smallest id. A cycle is an error that spells it out.
 */
export function topologicalOrder<Id extends NodeId>(
  graph: Topology<Id>,
  options: { readonly ties?: "insertion" | "id" } = {},
): Id[] {
  refuseUnknownOptions(options, ["ties"], "graph/options");
  const { ties = "insertion" } = options;
  const ranked = ties === "id" ? graph.nodes().sort(compareIds) : graph.nodes();
  const rankOf = new Map(ranked.map((id, rank) => [id, rank]));
  const waitingFor = ranked.map((id) => graph.predecessors(id).length);
  const ready = new TinyQueue<number>();
  waitingFor.forEach((count, rank) => {
    if (count === 0) ready.push(rank);
  });
  const order: Id[] = [];
  for (let rank = ready.pop(); rank !== undefined; rank = ready.pop()) {
    order.push(ranked[rank]);
    for (const next of graph.successors(ranked[rank])) {
      const nextRank = rankOf.get(next) as number;
      if (--waitingFor[nextRank] === 0) ready.push(nextRank);
    }
  }
  if (order.length === ranked.length) return order;
  throw cycleError(graph, new Set(ranked.filter((_, rank) => waitingFor[rank] > 0)));
}

/** Numbers by size and text by code unit, so that no locale can change a result. */
export function compareIds(a: NodeId, b: NodeId): number {
  return a < b ? -1 : Number(a > b);
}

/** Each stuck node waits for another, so walking back from any of them comes round. */
function cycleError<Id extends NodeId>(graph: Topology<Id>, stuck: ReadonlySet<Id>): HaggleError {
  const walked = new Map<Id, number>();
  let [id] = stuck;
  while (!walked.has(id)) {
    walked.set(id, walked.size);
    id = graph.predecessors(id).find((other) => stuck.has(other)) as Id;
  }
  const cycle = [id, ...[...walked.keys()].slice(walked.get(id)).reverse()];
  const shown = cycle.slice(0, SHOWN_OF_A_CYCLE).map((each) => show(each));
  if (cycle.length > SHOWN_OF_A_CYCLE) shown.push("...");
  return new HaggleError(
    "graph/cycle",
    `The network has a cycle: ${shown.join(" -> ")}. Remove one of those edges.`,
  );
}
