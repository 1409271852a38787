import { HaggleError, refuseUnknownOptions, show } from "@haggle/core";
import { z } from "zod";
import { amount, check, plain, real } from "./fields.js";

/** A replenishment policy as plain data. x is the inventory position. */
export type PolicySpec =
  /** Base stock: order up to the level. EBS and BEBS do so on the echelon position. */
  | { readonly type: "BS" | "EBS" | "BEBS"; readonly baseStockLevel: number }
  /** If x is at or below the reorder point, order up to the level. */
  | { readonly type: "sS"; readonly reorderPoint: number; readonly orderUpToLevel: number }
  /** If x is at or below the reorder point, order the quantity, once. */
  | { readonly type: "rQ"; readonly reorderPoint: number; readonly orderQuantity: number }
  /** Order the quantity in every period. */
  | { readonly type: "FQ"; readonly orderQuantity: number };

/** What holds an order down. */
export interface OrderLimits {
  /** The most that can be ordered at once. */
  readonly capacity?: number;
  /** For BEBS: the adjusted echelon position of the next node, which it does not order past. */
  readonly partnerPosition?: number;
}

export const policySchema: z.ZodType<PolicySpec> = z.discriminatedUnion("type", [
  z.strictObject({ type: z.enum(["BS", "EBS", "BEBS"]), baseStockLevel: real }),
  z
    .strictObject({ type: z.literal("sS"), reorderPoint: real, orderUpToLevel: real })
    .refine((policy) => policy.reorderPoint <= policy.orderUpToLevel, {
      path: ["reorderPoint"],
      message: "must not be above orderUpToLevel",
    }),
  z.strictObject({ type: z.literal("rQ"), reorderPoint: real, orderQuantity: amount }),
  z.strictObject({ type: z.literal("FQ"), orderQuantity: amount }),
]);

/** Every policy is a case of this: at or below `trigger`, order `fixed` or else up to `level`. */
export class OrderRule {
  readonly #trigger: number;
  readonly #level: number;
  readonly #fixed: boolean;

  constructor(spec: PolicySpec) {
    this.#trigger = "reorderPoint" in spec ? spec.reorderPoint : Infinity;
    this.#fixed = "orderQuantity" in spec;
    if ("orderQuantity" in spec) this.#level = spec.orderQuantity;
    else this.#level = spec.type === "sS" ? spec.orderUpToLevel : spec.baseStockLevel;
  }

  order(position: number, ceiling = Infinity): number {
    if (position > this.#trigger) return 0;
    return this.#fixed ? this.#level : Math.max(0, Math.min(this.#level, ceiling) - position);
  }
}

/** A replenishment policy, which can be asked for its order without a network. */
export class Policy {
  #spec: PolicySpec | undefined;
  #rule: OrderRule | undefined;

  /** Checks the plain form. Without one, the policy has no type, and its orders are null. */
  constructor(spec?: PolicySpec | Policy | null) {
    this.reset(spec);
  }

  get type(): PolicySpec["type"] | null {
    return this.#spec?.type ?? null;
  }

  /** The order at an inventory position, taken after this period's demand. */
  order(position: number, options: OrderLimits = {}): number | null {
    refuseUnknownOptions(options, ["capacity", "partnerPosition"], "inventory/input");
    const { capacity = Infinity, partnerPosition = Infinity } = options;
    if (!Number.isFinite(position) || !(capacity >= 0) || Number.isNaN(partnerPosition)) {
      throw new HaggleError(
        "inventory/input",
        `An order needs a position that is a number and a capacity of 0 or more, got ${show({ position, capacity, partnerPosition })}.`,
      );
    }
    if (!this.#rule) return null;
    const ceiling = this.type === "BEBS" ? partnerPosition : Infinity;
    return Math.min(capacity, this.#rule.order(position, ceiling));
  }

  /** Takes new parameters; or, given none, forgets its type and parameters. */
  reset(spec?: PolicySpec | Policy | null): void {
    this.#spec = check(policySchema.nullish(), plain(spec), "policy") ?? undefined;
    this.#rule = this.#spec && new OrderRule(this.#spec);
  }

  /** The plain form, which the constructor takes back. */
  toJSON(): PolicySpec | null {
    return this.#spec ? { ...this.#spec } : null;
  }
}
