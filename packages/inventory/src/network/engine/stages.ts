import { HaggleError, type Random, show } from "@haggle/core";
import { sum } from "../../shared/fields.js";
import type { Network } from "../model/network.js";
import type { NetworkNode } from "../model/schema.js";
import { Link } from "./link.js";
import { Stage } from "./stage.js";

const MAX_PIPELINE_SLOTS = 50_000_000;

/** The linked stages of a network before its first period, each after its suppliers. */
export function openStages(network: Network, random: Random): Stage[] {
  refuseLongPipelines(network);
  const stages = new Map(network.order.map((id) => [id, openStage(network.node(id), random)]));
  const link = (supplier: Stage | undefined, customer: Stage | undefined): void => {
    const joined = new Link(supplier ?? null, customer ?? null);
    supplier?.outbound.push(joined);
    customer?.inbound.push(joined);
  };
  for (const [supplier, customer] of network.edges)
    link(stages.get(supplier), stages.get(customer));

  for (const stage of stages.values()) {
    const owes = stage.inventoryLevel < 0;
    if (stage.inbound.length === 0) link(undefined, stage);
    if (stage.node.demand || (owes && stage.outbound.length === 0)) link(stage, undefined);
    if (owes) {
      // An opening backlog is owed to someone: the customer served last, who has it on order.
      const last = stage.outbound[stage.outbound.length - 1];
      last.backorders = -stage.inventoryLevel;
      last.onOrder += last.backorders;
    }
  }
  return [...stages.values()];
}

function openStage(node: NetworkNode, random: Random): Stage {
  if (!node.policy) {
    throw new HaggleError(
      "inventory/policy",
      `Node ${show(node.id)} has no policy. Give it one, such as { "type": "BS", "baseStockLevel": 20 }.`,
    );
  }
  for (const name of ["orderLeadTime", "shipmentLeadTime"] as const) {
    if (Number.isInteger(node[name])) continue;
    throw new HaggleError(
      "inventory/lead-time",
      `To be simulated, the ${name} of node ${show(node.id)} must be a whole number, got ${node[name]}.`,
    );
  }
  return new Stage(node, node.policy, random);
}

function refuseLongPipelines(network: Network): void {
  const slots = sum(
    network.nodes.map(
      ({ id, orderLeadTime, shipmentLeadTime }) =>
        (orderLeadTime + shipmentLeadTime) * Math.max(1, network.suppliers(id).length),
    ),
  );
  if (slots <= MAX_PIPELINE_SLOTS) return;
  throw new HaggleError(
    "inventory/size",
    "The lead times of all edges add up to over 50,000,000 periods. Use longer periods.",
  );
}
