import { z } from "zod";
import { amount, id, periodCount, positive, real } from "../../shared/fields.js";
import type { Method } from "../methods/types.js";

/** Where and how to draw a node. */
export interface NodeLayout {
  readonly tier?: number;
  readonly role?: string;
  readonly position?: readonly [x: number, y: number];
  readonly label?: string;
}

/** A stocking point. Costs are for each unit and period. */
export interface Echelon {
  readonly name: string;
  /** Periods from its order to the goods' arrival. */
  readonly leadTime: number;
  readonly holdingCost: number;
  readonly backorderCost: number;
  /** Is added to the holding cost. */
  readonly depreciationRate: number;
  readonly serviceLevel: number;
  /** Negative for an opening backlog. */
  readonly initialInventory: number;
  /** `order_up_to` by default. */
  readonly policy?: Method<"policy">;
  /** `newsvendor` by default. */
  readonly cost?: Method<"cost">;
  /** Of keeping it open, for `selectFacilities`. */
  readonly fixedCost?: number;
  readonly layout?: NodeLayout;
}

/** A supplier, the `source`, and its customer. The numbers serve analysis and design, not simulation. */
export interface Link {
  readonly source: string;
  readonly target: string;
  readonly leadTime: number;
  /** Null is unlimited. */
  readonly capacity: number | null;
  readonly transportCost: number;
}

/** How a whole network is laid out. */
export interface ChainLayout {
  readonly orientation: "TB" | "LR";
  readonly tierSpacing: number;
  readonly nodeSpacing: number;
  /** If false, every node needs a position of its own. */
  readonly autoPosition: boolean;
}

/** A node with defaults left out. */
export type EchelonSpec = Partial<Echelon> & Pick<Echelon, "name">;
/** An edge with defaults left out. */
export type LinkSpec = Partial<Link> & Pick<Link, "source" | "target">;

const method = <Kind extends "policy" | "cost">(): z.ZodOptional<z.ZodType<Method<Kind>>> =>
  z.custom<Method<Kind>>().optional();

export const echelonFields = {
  leadTime: periodCount.default(1),
  holdingCost: amount.default(0.1),
  backorderCost: amount.default(0.4),
  depreciationRate: amount.default(0),
  serviceLevel: z.number().gt(0).lt(1).default(0.95),
  initialInventory: real.default(50),
  policy: method<"policy">(),
  cost: method<"cost">(),
  fixedCost: amount.optional(),
};

export const linkFields = {
  leadTime: periodCount.default(1),
  capacity: amount.nullable().default(null),
  transportCost: amount.default(0),
};

export const layoutFields = {
  orientation: z.enum(["TB", "LR"]).default("TB"),
  tierSpacing: positive.default(3),
  nodeSpacing: positive.default(3),
  autoPosition: z.boolean().default(true),
};

export const nodeLayoutSchema = z.strictObject({
  tier: z.int().min(0).optional(),
  role: z.string().optional(),
  position: z.tuple([real, real]).optional(),
  label: z.string().optional(),
});

/** The same name may be typed with stray spaces, or with its accents apart. */
export const nameSchema = id
  .transform((name) => name.trim().normalize("NFC"))
  .pipe(z.string().min(1));

export const echelonSchema = z.strictObject({
  name: nameSchema,
  ...echelonFields,
  layout: nodeLayoutSchema.optional(),
});
export const linkSchema = z.strictObject({ source: nameSchema, target: nameSchema, ...linkFields });
