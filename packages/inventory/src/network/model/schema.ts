import { z } from "zod";
import { isList } from "../../helpers/spread.js";
import { type DemandSource, type DemandSpec, demandSchema } from "../../shared/demand.js";
import { amount, id, MAX_PERIODS, periodCount, plain, real } from "../../shared/fields.js";
import { type Policy, type PolicySpec, policySchema } from "../../shared/policy.js";
import { type DisruptionProcess, type DisruptionSpec, disruptionSchema } from "./disruption.js";

export const FORMAT_VERSION = 1;
export const MAX_NODES = 100_000;
const MAX_EDGES = 1_000_000;

/** The key of the supplier and the customer outside the network. */
export const EXTERNAL = "ext";

/** A node, as a `Network` holds it. Costs are per unit and period. */
export interface NetworkNode {
  readonly id: string;
  readonly name?: string;
  readonly holdingCost: number;
  readonly stockoutCost: number;
  /** On goods travelling to its customers. Default: `holdingCost`. */
  readonly inTransitHoldingCost?: number;
  /** For each unit shipped. */
  readonly revenue: number;
  /** Periods until its orders reach its suppliers. */
  readonly orderLeadTime: number;
  /** Periods until its suppliers' shipments reach it. */
  readonly shipmentLeadTime: number;
  readonly policy?: PolicySpec;
  readonly orderCapacity?: number;
  /** From outside the network. */
  readonly demand?: DemandSpec;
  readonly disruption?: DisruptionSpec;
  /** Default: what the policy would order at position 0. Negative is a backlog. */
  readonly initialInventory?: number;
  /** Reaches each supplier in each period of the first order lead time. */
  readonly initialOrders: number;
  /** Arrives from each supplier in each period of the first shipment lead time. */
  readonly initialShipments: number;
  /** For the serial optimiser. Default: `holdingCost` less its supplier's. */
  readonly echelonHoldingCost?: number;
  /** This and the rest are for the guaranteed-service model. Default: the two lead times. */
  readonly processingTime?: number;
  readonly externalInboundCst?: number;
  readonly externalOutboundCst?: number;
  readonly demandBoundConstant?: number;
}

/** What can be said of a node. Null is unset. */
export type NodeAttributes = {
  readonly [Name in Exclude<keyof NetworkNode, "id" | "policy" | "demand" | "disruption">]?:
    | NetworkNode[Name]
    | null;
} & {
  readonly policy?: PolicySpec | Policy | null;
  /** A number or a list is short for type `D`. */
  readonly demand?: DemandSpec | DemandSource | number | ArrayLike<number> | null;
  readonly disruption?: DisruptionSpec | DisruptionProcess | null;
};

/** A node as plain data, with defaults left out. */
export type NodeSpec = NodeAttributes & { readonly id: string | number };

/** A network as plain data, which is also its JSON file. */
export interface NetworkSpec {
  readonly formatVersion?: 1;
  readonly name?: string;
  readonly description?: string;
  readonly nodes: readonly NodeSpec[];
  /** A supplier serves its customers in the order of these. */
  readonly edges?: readonly (readonly [supplier: string | number, customer: string | number])[];
}

const leadTime = amount.max(MAX_PERIODS).default(0);

const nodeSchema: z.ZodType<NetworkNode> = z.strictObject({
  id: id.refine((name) => name.toLowerCase() !== EXTERNAL, {
    message: `must not be "${EXTERNAL}", which stands for the world outside`,
  }),
  name: z.string().optional(),
  holdingCost: amount.default(0),
  stockoutCost: amount.default(0),
  inTransitHoldingCost: amount.optional(),
  revenue: amount.default(0),
  orderLeadTime: leadTime,
  shipmentLeadTime: leadTime,
  policy: policySchema.optional(),
  orderCapacity: amount.optional(),
  demand: demandSchema.optional(),
  disruption: disruptionSchema.optional(),
  initialInventory: real.optional(),
  initialOrders: amount.default(0),
  initialShipments: amount.default(0),
  echelonHoldingCost: amount.optional(),
  processingTime: periodCount.optional(),
  externalInboundCst: periodCount.optional(),
  externalOutboundCst: periodCount.optional(),
  demandBoundConstant: amount.optional(),
});

export const networkSchema = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION).optional(),
  name: z.string().optional(),
  description: z.string().optional(),
  nodes: z.array(nodeSchema).min(1).max(MAX_NODES),
  edges: z
    .array(z.tuple([id, id]))
    .max(MAX_EDGES)
    .default([]),
});

/** Spells out short forms and drops unset entries, so that the schema sees plain data alone. */
export function spelledOut(spec: unknown): unknown {
  const { nodes } = Object(spec);
  if (!Array.isArray(nodes)) return spec;
  return { ...(spec as object), nodes: nodes.map(spelledOutNode) };
}

function spelledOutNode(node: unknown): unknown {
  if (typeof node !== "object" || node === null || Array.isArray(node)) return node;
  const entries = Object.entries(node).map(([name, value]) => {
    if (name !== "demand" || !(typeof value === "number" || isList(value)))
      return [name, plain(value)];
    return [name, { type: "D", demandList: isList(value) ? Array.from(value) : value }];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== null && value !== undefined));
}
