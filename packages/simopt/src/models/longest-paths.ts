import { isHaggleError } from "@haggle/core";
import { Digraph, descendants, topologicalOrder } from "@haggle/graph";
import type { Rule } from "../modelling/factors.js";
import { filled, tabulate, type Vector } from "../vectors.js";

/** Each is a pair of nodes, numbered from 1. */
export type Arcs = readonly Vector[];

// biome-ignore format: a line for each node that arcs leave
export const THIRTEEN_ARCS = [
  [1, 2], [1, 3],
  [2, 3], [2, 4], [2, 6],
  [3, 6],
  [4, 5], [4, 7],
  [5, 6], [5, 8],
  [6, 9],
  [7, 8],
  [8, 9],
];

const orders = new WeakMap<Arcs, Vector>();

/** The arcs that node 1 leads to, each after all those into its tail. */
function arcOrder(arcs: Arcs): Vector {
  let order = orders.get(arcs);
  if (!order) {
    const graph = Digraph.of(arcs.map(([tail, head]) => [tail, head] as const));
    const rank = new Map(topologicalOrder(graph).map((node, place) => [node, place]));
    const reached = new Set(rank.has(1) ? [1, ...descendants(graph, 1)] : []);
    const rankOf = (arc: number): number => rank.get(arcs[arc][0]) as number;
    order = tabulate(arcs.length, (arc) => arc)
      .filter((arc) => reached.has(arcs[arc][0]))
      .sort((a, b) => rankOf(a) - rankOf(b));
    orders.set(arcs, order);
  }
  return order;
}

export function isActivityNetwork(nodes: number, arcs: Arcs): Rule {
  if (arcs.flat().some((node) => node > nodes)) return `arcs must join nodes from 1 to ${nodes}`;
  try {
    const arrives = arcOrder(arcs).some((arc) => arcs[arc][1] === nodes);
    return arrives || `arcs must lead from node 1 to node ${nodes}`;
  } catch (error) {
    if (!isHaggleError(error)) throw error;
    return `arcs must be distinct and form no cycle. ${error.message.replace(/\.$/, "")}`;
  }
}

export interface LongestPaths {
  /** From node 1 to each node in turn; 0 for one that it does not lead to. */
  readonly lengths: number[];
  /** Of the length to a node, in the arcs' means, if durations scale with those. */
  gradient(node: number, means: Vector): number[];
}

export function longestPaths(nodes: number, arcs: Arcs, durations: Vector): LongestPaths {
  const lengths = filled(nodes, 0);
  const lastArc = filled(nodes, -1);
  for (const arc of arcOrder(arcs)) {
    const head = arcs[arc][1] - 1;
    const length = lengths[arcs[arc][0] - 1] + durations[arc];
    if (length > lengths[head]) {
      lengths[head] = length;
      lastArc[head] = arc;
    }
  }
  return {
    lengths,
    gradient(node, means) {
      const slopes = filled(arcs.length, 0);
      for (let arc = lastArc[node - 1]; arc >= 0; arc = lastArc[arcs[arc][0] - 1])
        slopes[arc] = durations[arc] / means[arc];
      return slopes;
    },
  };
}
