import { HaggleError, isHaggleError, show } from "@haggle/core";
import { z } from "zod";
import { check } from "../../shared/fields.js";
import { Network } from "../model/network.js";
import { MAX_NODES, type NodeSpec } from "../model/schema.js";
import {
  DEMAND_NAMES,
  DISRUPTION_NAMES,
  type Names,
  NODE_NAMES,
  PART_NAMES,
  POLICY_NAMES,
} from "./names.js";

type Entries = Readonly<Record<string, unknown>>;

const part = z.looseObject({}).nullish();
const indices = z.array(z.int().nullable()).nullish();
const nodeSchema = z.looseObject({
  _index: z.int(),
  _predecessor_indices: indices,
  _successor_indices: indices,
  _product_indices: indices,
  supply_type: z.literal("U").nullish(),
  _inventory_policy: part,
  demand_source: part,
  disruption_process: z
    .looseObject({ random_process_type: z.enum(["M", "E"]).nullish() })
    .nullish(),
});
const dataSchema = z.looseObject({
  _nodes: z.array(nodeSchema).min(1).max(MAX_NODES),
  _products: z.array(z.looseObject({})).nullish(),
});

type StoredNode = z.output<typeof nodeSchema>;

/** Stockpyl keeps every parameter on every object; a type uses only these. */
const PARAMETERS: ReadonlyMap<unknown, readonly string[]> = new Map(
  Object.entries({
    BS: ["baseStockLevel"],
    EBS: ["baseStockLevel"],
    BEBS: ["baseStockLevel"],
    sS: ["reorderPoint", "orderUpToLevel"],
    rQ: ["reorderPoint", "orderQuantity"],
    FQ: ["orderQuantity"],
    N: ["mean", "standardDeviation", "roundToInt"],
    P: ["mean", "roundToInt"],
    UD: ["low", "high", "roundToInt"],
    UC: ["low", "high", "roundToInt"],
    D: ["demandList", "roundToInt"],
    CD: ["demandList", "probabilities", "roundToInt"],
    M: ["disruptionProbability", "recoveryProbability"],
    E: ["states"],
  }),
);

/** They would change the result, so they are not passed over. */
const UNSUPPORTED = [
  "local_holding_cost_function",
  "stockout_cost_function",
  "additional_holding_cost",
  "inventory_capacity",
  "fixed_cost",
];

/** The `data` of a Stockpyl network instance. */
export function readNetworkData(
  data: unknown,
  { name, description }: { readonly name: string; readonly description?: string },
  source: string,
): Network {
  const { _nodes: stored, _products: products } = check(dataSchema, data, source);
  const refuse = (problem: string): HaggleError =>
    new HaggleError("inventory/unsupported", `Cannot use ${source}: ${problem}.`);
  const real =
    products?.some((product) => product.is_dummy !== true) ||
    stored.some((node) => node._product_indices?.some((index) => index !== null && index >= 0));
  if (real) throw refuse("it has products, and only single-product networks are read");

  const edges = edgesOf(stored);
  const supplied = new Set(edges.map(([, customer]) => customer));
  for (const node of stored) {
    const entry = UNSUPPORTED.find((key) => node[key]);
    if (entry) throw refuse(`node ${node._index} sets ${entry}, which is not modelled`);
    if (node.supply_type && supplied.has(node._index))
      throw refuse(
        `node ${node._index} has both an external supplier and suppliers in the network`,
      );
    const { type } = Object(node.demand_source);
    if (type && !PARAMETERS.has(type))
      throw refuse(
        `node ${node._index} has demand of type ${show(type)}, not N, P, UD, UC, D or CD`,
      );
  }
  try {
    return new Network({ name, description, nodes: stored.map(nodeOf), edges }, source);
  } catch (error) {
    throw isHaggleError(error) ? new HaggleError(error.code, inTheirNames(error.message)) : error;
  }
}

/** In the order of service, which is that of each supplier's list of successors. */
function edgesOf(nodes: readonly StoredNode[]): [number, number][] {
  const pairs = [
    ...nodes.flatMap((node) => (node._successor_indices ?? []).map((to) => [node._index, to])),
    ...nodes.flatMap((node) =>
      (node._predecessor_indices ?? []).map((from) => [from, node._index]),
    ),
  ].filter((pair): pair is [number, number] => !pair.includes(null));
  return [...new Map(pairs.map((pair) => [String(pair), pair])).values()];
}

function nodeOf(node: StoredNode): NodeSpec {
  const policy = partOf(node._inventory_policy, POLICY_NAMES, "type");
  return {
    id: node._index,
    ...renamed(node, NODE_NAMES),
    // A type alone is a policy that has yet to be optimised.
    policy: policy && Object.keys(policy).length > 1 ? policy : undefined,
    demand: demandOf(node.demand_source),
    disruption: partOf(node.disruption_process, DISRUPTION_NAMES, "random_process_type"),
  } as NodeSpec;
}

/** Guaranteed-service instances give a deviation, but often no mean and no type. */
function demandOf(stored: Entries | null | undefined): Entries | undefined {
  const normal = stored?.standard_deviation != null && (stored.type ?? "N") === "N";
  return partOf(
    normal ? { ...stored, type: "N", mean: stored.mean ?? 0 } : stored,
    DEMAND_NAMES,
    "type",
  );
}

function partOf(
  stored: Entries | null | undefined,
  names: Names,
  kind: string,
): Entries | undefined {
  if (stored?.[kind] === null || stored?.[kind] === undefined) return undefined;
  const used = ["type", ...(PARAMETERS.get(stored[kind]) ?? Object.keys(names))];
  const entries = Object.entries(renamed(stored, names));
  return Object.fromEntries(entries.filter(([name]) => used.includes(name)));
}

function renamed(stored: Entries, names: Names): Entries {
  const entries = Object.entries(names).map(([ours, theirs]) => [
    ours,
    stored[theirs] ?? undefined,
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** So that an error names the place as the file does. */
function inTheirNames(message: string): string {
  const names: Names = {
    ...DISRUPTION_NAMES,
    ...DEMAND_NAMES,
    ...POLICY_NAMES,
    ...NODE_NAMES,
    ...PART_NAMES,
  };
  return message.replace(
    /\bnodes(\[\d+\])((?:\.\w+)*)/,
    (_, place: string, path: string) =>
      `_nodes${place}${path.replace(/\w+/g, (name) => names[name] ?? name)}`,
  );
}
