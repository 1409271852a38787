import { HaggleError } from "@haggle/core";
import { asNetwork, isForest, type Network } from "../network/model/network.js";
import type { NetworkNode, NetworkSpec } from "../network/model/schema.js";
import { sum } from "../shared/fields.js";
import { unsolvable } from "./common.js";

/** By node id. */
export interface ServiceTimes {
  /** The periods within which each node promises to deliver. */
  readonly serviceTimes: Readonly<Record<string, number>>;
  /** Its suppliers' longest service time plus its processing time, less its own service time. */
  readonly netLeadTimes: Readonly<Record<string, number>>;
  readonly cost: number;
}

/** Pairs of an inbound and an outbound time that the search may try. */
const MAX_PAIRS = 2e9;

/** A node with the part of the tree that hangs from it. */
interface Subtree {
  readonly node: NetworkNode;
  readonly parent: Subtree | undefined;
  /** Whether its parent is its customer. Then its choices go by its outbound time, else its inbound. */
  readonly supplies: boolean;
  readonly processingTime: number;
  /** What its children cost at each inbound time of its own, and at each outbound time. */
  readonly byInbound: Float64Array;
  readonly byOutbound: Float64Array;
  /** Its best pair of times for each time that its parent may choose. */
  choices: Choice[];
}

interface Choice {
  readonly inbound: number;
  readonly outbound: number;
  readonly cost: number;
}

const NONE: Choice = { inbound: 0, outbound: 0, cost: Infinity };

/**
 * The service times that minimise the sum of `costOf` over a tree (Graves and Willems 2000).
 * The cost must not fall as the net lead time grows.
 */
export function optimizeServiceTimes(
  tree: Network | NetworkSpec,
  costOf: (node: NetworkNode, netLeadTime: number) => number,
): ServiceTimes {
  const network = asNetwork(tree);
  if (!isForest(network))
    throw unsolvable(
      "The guaranteed-service model needs a tree: only one route may join two nodes.",
    );
  const subtrees = rootsFirst(network, latestInboundTimes(network));
  for (const subtree of subtrees.toReversed()) solve(subtree, costOf);

  const chosen = new Map<string, Choice>();
  for (const { node, parent, supplies, choices } of subtrees) {
    const above = parent && (chosen.get(parent.node.id) as Choice);
    const time = supplies
      ? Math.min(above?.inbound ?? Infinity, choices.length - 1)
      : above?.outbound;
    chosen.set(node.id, choices[time ?? 0]);
  }

  // The search may have a node wait longer for its inputs than it has to. That is never needed.
  const serviceTimes = new Map<string, number>();
  const netLeadTimes = new Map<string, number>();
  let cost = 0;
  for (const id of network.order) {
    const node = network.node(id);
    const ready = inboundTime(network, node, serviceTimes) + processingTimeOf(node);
    const serviceTime = Math.min(ready, (chosen.get(id) as Choice).outbound);
    serviceTimes.set(id, serviceTime);
    netLeadTimes.set(id, ready - serviceTime);
    cost += costOf(node, ready - serviceTime);
  }
  return {
    serviceTimes: Object.fromEntries(serviceTimes),
    netLeadTimes: Object.fromEntries(netLeadTimes),
    cost,
  };
}

function processingTimeOf(node: NetworkNode): number {
  return node.processingTime ?? Math.ceil(node.orderLeadTime + node.shipmentLeadTime);
}

function inboundTime(
  network: Network,
  node: NetworkNode,
  outbound: ReadonlyMap<string, number>,
): number {
  return network
    .suppliers(node.id)
    .reduce((latest, id) => Math.max(latest, outbound.get(id) ?? 0), node.externalInboundCst ?? 0);
}

/** Each node's inbound time if no node held any stock. */
function latestInboundTimes(network: Network): Map<string, number> {
  const [inbound, outbound] = [new Map<string, number>(), new Map<string, number>()];
  for (const id of network.order) {
    const node = network.node(id);
    const latest = inboundTime(network, node, outbound);
    inbound.set(id, latest);
    outbound.set(id, latest + processingTimeOf(node));
  }
  if (sum([...outbound.values()].map((time) => (time + 1) ** 2)) <= MAX_PAIRS) return inbound;
  throw new HaggleError(
    "inventory/size",
    "The processing times are too long to search. Use longer periods.",
  );
}

function rootsFirst(network: Network, latest: ReadonlyMap<string, number>): Subtree[] {
  const subtrees = new Map<string, Subtree>();
  const open = (id: string, parent: Subtree | undefined, supplies: boolean): Subtree[] => {
    if (subtrees.has(id)) return [];
    const node = network.node(id);
    const processingTime = processingTimeOf(node);
    const times = (latest.get(id) ?? 0) + 1;
    const [byInbound, byOutbound] = [times, times + processingTime].map((n) => new Float64Array(n));
    const subtree = { node, parent, supplies, processingTime, byInbound, byOutbound, choices: [] };
    subtrees.set(id, subtree);
    return [subtree];
  };
  for (const root of network.order) {
    const queue = open(root, undefined, true);
    for (const parent of queue) {
      for (const id of network.suppliers(parent.node.id)) queue.push(...open(id, parent, true));
      for (const id of network.customers(parent.node.id)) queue.push(...open(id, parent, false));
    }
  }
  return [...subtrees.values()];
}

/** Finds a subtree's choices, once its children's are known, and charges them to its parent. */
function solve(subtree: Subtree, costOf: (node: NetworkNode, netLeadTime: number) => number): void {
  const { node, parent, supplies, processingTime, byInbound, byOutbound } = subtree;
  const costs = byOutbound.map((_, netLeadTime) => costOf(node, netLeadTime));
  if (!costs.every(Number.isFinite))
    throw unsolvable(`The cost of node ${node.id} is not a finite number.`);
  const choices = new Array<Choice>(supplies ? byOutbound.length : byInbound.length).fill(NONE);
  for (let inbound = node.externalInboundCst ?? 0; inbound < byInbound.length; inbound++) {
    const ready = inbound + processingTime;
    for (
      let outbound = Math.min(ready, node.externalOutboundCst ?? ready);
      outbound >= 0;
      outbound--
    ) {
      const cost = costs[ready - outbound] + byInbound[inbound] + byOutbound[outbound];
      const time = supplies ? outbound : inbound;
      if (cost < choices[time].cost) choices[time] = { inbound, outbound, cost };
    }
  }
  // A supplier may deliver sooner than its customer counts on, and a customer may count on later.
  const [first, direction] = supplies ? [1, 1] : [choices.length - 2, -1];
  for (let time = first; time >= 0 && time < choices.length; time += direction) {
    if (choices[time - direction].cost < choices[time].cost)
      choices[time] = choices[time - direction];
  }
  subtree.choices = choices;
  const charged = supplies ? parent?.byInbound : parent?.byOutbound;
  charged?.forEach((_, time) => {
    charged[time] += choices[Math.min(time, choices.length - 1)].cost;
  });
}
