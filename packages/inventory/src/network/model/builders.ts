import { didYouMean, HaggleError, show } from "@haggle/core";
import { z } from "zod";
import {
  buildNodeData,
  ensureDictForNodes,
  isList,
  isShared,
  type PerNode,
} from "../../helpers/spread.js";
import { ascending, check, id } from "../../shared/fields.js";
import { Network } from "./network.js";
import { MAX_NODES, type NodeAttributes } from "./schema.js";

type Id = string | number;
type Edge = readonly [supplier: Id, customer: Id];

/**
 * Each attribute as one value, a list in the builder's order of nodes, or values by id. One value
 * of `demand` or `stockoutCost` goes to the nodes without customers alone.
 */
export type BuilderAttributes = {
  readonly [Name in keyof NodeAttributes]?: PerNode<NonNullable<NodeAttributes[Name]>>;
};

const AT_THE_CUSTOMER_END = ["demand", "stockoutCost"];

/** One node, with id 0. */
export function singleStage(attributes: NodeAttributes): Network {
  return new Network({ nodes: [{ id: 0, ...attributes }] });
}

/** A chain in which each node supplies the next. Ids run from 0, unless they are listed. */
export function serialSystem(
  nodes: number | readonly Id[],
  attributes: BuilderAttributes,
): Network {
  const ids = idsOf(nodes, 0);
  return build(
    ids,
    ids.slice(1).map((customer, place) => [ids[place], customer]),
    attributes,
  );
}

/** A warehouse, node 0, and its retailers from 1. A list of ids has the warehouse first. */
export function warehouseRetailers(
  retailers: number | readonly Id[],
  attributes: BuilderAttributes,
): Network {
  const ids = idsOf(retailers, 1);
  return build(
    ids,
    ids.slice(1).map((retailer) => [ids[0], retailer]),
    attributes,
  );
}

/** A retailer, node 0, that assembles from warehouses 1 and up. A list has the retailer first. */
export function warehousesRetailer(
  warehouses: number | readonly Id[],
  attributes: BuilderAttributes,
): Network {
  const ids = idsOf(warehouses, 1);
  return build(
    ids,
    ids.slice(1).map((warehouse) => [warehouse, ids[0]]),
    attributes,
  );
}

/** Any acyclic network. Lists of attributes follow the ids in ascending order. */
export function networkFromEdges(edges: readonly Edge[], attributes: BuilderAttributes): Network {
  const pairs = check(z.array(z.tuple([id, id])).min(1), edges, "edges");
  return build([...new Set(pairs.flat())].sort(ascending), pairs, attributes);
}

function idsOf(nodes: number | readonly Id[], extra: number): string[] {
  const given = check(z.union([z.int().min(1).max(MAX_NODES), z.array(id).min(1)]), nodes, "nodes");
  return typeof given === "number"
    ? Array.from({ length: given + extra }, (_, n) => `${n}`)
    : given;
}

function build(
  ids: readonly string[],
  edges: readonly Edge[],
  attributes: BuilderAttributes,
): Network {
  refuseUnknownIds(ids, attributes);
  const suppliers = new Set(edges.map(([supplier]) => supplier));
  const data = buildNodeData(attributes, ids);
  for (const [name, given] of Object.entries(attributes)) {
    if (!AT_THE_CUSTOMER_END.includes(name) || !isShared(name, given)) continue;
    for (const supplier of suppliers) data[supplier][name] = null;
  }
  return new Network({ nodes: ids.map((id) => ({ ...data[id], id })), edges });
}

function refuseUnknownIds(ids: readonly string[], attributes: BuilderAttributes): void {
  const known = new Set(ids);
  for (const [name, given] of Object.entries(attributes)) {
    if (isShared(name, given) || isList(given)) continue;
    const stray = Object.keys(ensureDictForNodes<unknown>(given, ids)).find(
      (key) => !known.has(key),
    );
    if (stray === undefined) continue;
    throw new HaggleError(
      "inventory/input",
      `${name} is given for ${show(stray)}, which is not a node.${didYouMean(stray, ids)}`,
    );
  }
}
