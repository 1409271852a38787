import { z } from "zod";
import { isList } from "../../helpers/spread.js";
import { type DemandSource, type DemandSpec, demandSchema } from "../../shared/demand.js";
import { amount, id, periodCount, plain, positive, real } from "../../shared/fields.js";

export const FORMAT_VERSION = 1;

/** The customer of a market order. */
export const MARKET = "market";

type Id = string | number;
type ByMaterial<Value> = Readonly<Record<string, Value>>;

/** A number, a list by period that repeats, or a distribution, which is cut off below 0. */
export type Drawn = number | ArrayLike<number> | DemandSpec | DemandSource;

/** Making one `output` uses `-coefficient` of `input`; if positive, it yields that much of it too. */
export interface BillOfMaterialsEntry {
  readonly input: string;
  readonly output: string;
  readonly coefficient: number;
}

/** Numbers default to 0, capacities to unlimited, and flags to true. */
export interface MaterialsNodeSpec {
  readonly id: Id;
  /** `Infinity`, which JSON spells as text, costs nothing to hold. */
  readonly initialInventory?: ByMaterial<number | "Infinity">;
  readonly inventoryCapacity?: ByMaterial<number>;
  readonly holdingCost?: ByMaterial<number>;
  /** Default: itself, and then its suppliers by ascending id. */
  readonly supplierPriority?: ByMaterial<readonly Id[]>;
  /** Default: by ascending id. */
  readonly customerPriority?: ByMaterial<readonly Id[]>;
  /** Whether it accepts a part of an order, and an order before it is due. */
  readonly partialFulfillment?: ByMaterial<boolean>;
  readonly earlyFulfillment?: ByMaterial<boolean>;

  /** The size of a market order. It makes the node a market, as which it has the next six. */
  readonly demand?: ByMaterial<Drawn>;
  /** The mean number of orders in a period. Default 1. */
  readonly demandFrequency?: ByMaterial<number>;
  readonly salesPrice?: ByMaterial<number>;
  readonly unfulfilledPenalty?: ByMaterial<number>;
  readonly serviceLeadTime?: ByMaterial<Drawn>;
  readonly marketPartialFulfillment?: ByMaterial<boolean>;
  readonly marketEarlyFulfillment?: ByMaterial<boolean>;

  /** A producer makes what its arc to itself carries. */
  readonly billOfMaterials?: readonly BillOfMaterialsEntry[];
  /** The most that can be in production at once. */
  readonly productionCapacity?: ByMaterial<number>;
  /** Materials for which every order that it gets raises a production order. */
  readonly makeToOrder?: readonly string[];
}

/** An arc's terms, by material. It carries the materials that have a lead time. */
export interface ArcAttributes {
  /** The arc carries these materials alone. Lead times are rounded up. */
  readonly leadTime: ByMaterial<Drawn>;
  /** Periods from an order until it is due to be sent. */
  readonly serviceLeadTime?: ByMaterial<Drawn>;
  readonly salesPrice?: ByMaterial<number>;
  readonly transportCost?: ByMaterial<number>;
  readonly pipelineHoldingCost?: ByMaterial<number>;
  readonly unfulfilledPenalty?: ByMaterial<number>;
}

/** An arc from a node to itself is production: its lead time and transport cost are the production's. */
export interface ArcSpec extends ArcAttributes {
  readonly from: Id;
  readonly to: Id;
}

/** When and how much a node orders of a material. */
export type ReorderRule = {
  readonly node: Id;
  readonly material: string;
  /** Default: its first by priority. */
  readonly supplier?: Id;
  readonly reorderPoint: number;
  /** What is held against the reorder point. Default `position`. */
  readonly variable?: "position" | "echelon";
  /** Review every so many periods, from the first; or after each of the listed periods, from 0. */
  readonly reviewPeriod?: number | readonly number[];
  readonly minOrderQuantity?: number;
  /** Above the minimum, orders go in steps of this. */
  readonly orderMultiple?: number;
} & (
  | { readonly type?: "rQ"; readonly orderQuantity: number }
  | { readonly type: "sS"; readonly orderUpToLevel: number }
);

/** The rules that hold throughout a chain. */
export interface MaterialsOptions {
  /** Whether an order that is due and unfilled stays open. Default true. */
  readonly backlog?: boolean;
  /** Whether it moves to the customer's next supplier. Default false. */
  readonly reallocate?: boolean;
  /** Keeps orders on the books until they are due, and loses them then. Default false. */
  readonly guaranteedService?: boolean;
  /** Whether orders that are not yet due count in levels and positions. Default true. */
  readonly adjustedStock?: boolean;
  /** Whether stock above a node's capacity is discarded. Default true. */
  readonly capacitatedInventory?: boolean;
  /** If false, profit and reward are 0. Default true. */
  readonly evaluateProfit?: boolean;
  /** Period t's profit is divided by (1 + discountRate)^t. Default 0. */
  readonly discountRate?: number;
  /** The decimal digits to which quantities are rounded. Default 6. */
  readonly precision?: number;
}

/** A supply chain of several materials as plain data, which is also its JSON file. */
export interface MaterialsSpec {
  readonly formatVersion?: 1;
  readonly name?: string;
  readonly description?: string;
  readonly materials: readonly string[];
  readonly nodes: readonly MaterialsNodeSpec[];
  readonly arcs?: readonly ArcSpec[];
  readonly policies?: readonly ReorderRule[];
  readonly options?: MaterialsOptions;
}

/** A map, since a material may be named "constructor". */
function byMaterial<Value>(value: z.ZodType<Value>): z.ZodType<ReadonlyMap<string, Value>> {
  return z
    .record(z.string(), value, "must be an object with a value for each material")
    .default({})
    .transform((record) => new Map(Object.entries(record)));
}

const drawn = byMaterial(
  z
    .preprocess(
      (given) => (isList(given) ? Array.from(given) : plain(given)),
      z.union(
        [amount, z.array(amount).min(1), demandSchema],
        "must be a number, a list or a distribution",
      ),
    )
    .transform(
      (given): DemandSpec =>
        typeof given === "object" && "type" in given ? given : { type: "D", demandList: given },
    ),
);
const amounts = byMaterial(amount);
const flags = byMaterial(z.boolean());
const priorities = byMaterial(z.array(id));
const unlimited = z.literal([Infinity, "Infinity"]).transform(() => Infinity);
const limits = byMaterial(
  z.union([amount, unlimited], 'must be a number, 0 or more, or "Infinity"'),
);

const nodeSchema = z.strictObject({
  id: id.refine(
    (name) => name !== MARKET,
    `must not be "${MARKET}", which stands for end customers`,
  ),
  initialInventory: limits,
  inventoryCapacity: limits,
  holdingCost: amounts,
  supplierPriority: priorities,
  customerPriority: priorities,
  partialFulfillment: flags,
  earlyFulfillment: flags,
  demand: drawn,
  demandFrequency: byMaterial(amount.max(10_000)),
  salesPrice: amounts,
  unfulfilledPenalty: amounts,
  serviceLeadTime: drawn,
  marketPartialFulfillment: flags,
  marketEarlyFulfillment: flags,
  billOfMaterials: z
    .array(z.strictObject({ input: z.string(), output: z.string(), coefficient: real }))
    .default([]),
  productionCapacity: limits,
  makeToOrder: z.array(z.string()).default([]),
});

const arcSchema = z.strictObject({
  from: id,
  to: id,
  leadTime: drawn.refine(
    (carried) => carried.size > 0,
    "must name a material for the arc to carry",
  ),
  serviceLeadTime: drawn,
  salesPrice: amounts,
  transportCost: amounts,
  pipelineHoldingCost: amounts,
  unfulfilledPenalty: amounts,
});

const ruleFields = {
  node: id,
  material: z.string(),
  supplier: id.optional(),
  reorderPoint: real,
  variable: z.enum(["position", "echelon"]).default("position"),
  reviewPeriod: z
    .union([periodCount.min(1), z.array(periodCount)], "must be a whole number or a list of them")
    .default(1),
  minOrderQuantity: amount.default(0),
  orderMultiple: positive.optional(),
};

export const rulesSchema = z.array(
  z.discriminatedUnion("type", [
    z.strictObject({ ...ruleFields, type: z.literal("rQ").optional(), orderQuantity: amount }),
    z.strictObject({ ...ruleFields, type: z.literal("sS"), orderUpToLevel: real }),
  ]),
);

export const chainSchema = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION).optional(),
  name: z.string().optional(),
  description: z.string().optional(),
  materials: z.array(z.string().min(1)).min(1).max(10_000),
  nodes: z.array(nodeSchema).min(1).max(100_000),
  arcs: z.array(arcSchema).max(100_000).default([]),
  policies: rulesSchema.default([]),
  options: z
    .strictObject({
      backlog: z.boolean().default(true),
      reallocate: z.boolean().default(false),
      guaranteedService: z.boolean().default(false),
      adjustedStock: z.boolean().default(true),
      capacitatedInventory: z.boolean().default(true),
      evaluateProfit: z.boolean().default(true),
      discountRate: amount.default(0),
      precision: z.int().min(0).max(12).default(6),
    })
    .prefault({}),
});

export type ChainNode = z.output<typeof nodeSchema>;
export type Arc = z.output<typeof arcSchema>;
export type Rule = z.output<typeof rulesSchema>[number];

/** An arc for each pair of a supplier and a customer, all with the same attributes. */
export function connectNodes(
  pairs: readonly (readonly [from: Id, to: Id])[],
  attributes: ArcAttributes,
): ArcSpec[] {
  return pairs.map(([from, to]) => ({ from, to, ...attributes }));
}
