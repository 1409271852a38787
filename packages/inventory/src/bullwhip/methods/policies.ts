import { normal } from "@haggle/stats/distributions";
import { amount, check, share } from "../../shared/fields.js";
import { OrderRule, policySchema } from "../../shared/policy.js";
import type { Echelon } from "../chain/echelon.js";
import { positivePart } from "../moments.js";
import { define } from "./define.js";
import type { Factory, OrderingPolicy } from "./types.js";

/** A batch starts each node's policy once a path, and a quantile is dear. */
const safetyFactors = new WeakMap<Echelon, number>();

function safetyFactor(echelon: Echelon): number {
  const factor =
    safetyFactors.get(echelon) ??
    normal().quantile(echelon.serviceLevel) * Math.sqrt(echelon.leadTime + 1);
  safetyFactors.set(echelon, factor);
  return factor;
}

/**
 * Orders `gain` times the gap to S = (L + 1) m + z s √(L + 1), plus `inertia` times the last order.
 * The three order-up-to policies are cases of it.
 */
function closing(gain: number, inertia: number): OrderingPolicy {
  return (echelon) => {
    const [cover, safety] = [echelon.leadTime + 1, safetyFactor(echelon)];
    const memory = { last: 0 };
    return (position, mean, std) => {
      const order = gain * (cover * mean + safety * std - position) + inertia * memory.last;
      memory.last = positivePart(order);
      return memory.last;
    };
  };
}

/** The reorder policies of the rest of the toolbox, which need no forecast. */
const reordering: Factory<"policy"> = (spec) => {
  const rule = new OrderRule(check(policySchema, spec, "policy"));
  return () => (position) => rule.order(position);
};

export const policies: Readonly<Record<string, Factory<"policy">>> = {
  order_up_to: define({}, () => closing(1, 0)),
  proportional_out: define({ alpha: share.default(0.5) }, ({ alpha }) => closing(alpha, 0)),
  smoothing_out: define({ alphaS: share.default(0.3) }, ({ alphaS }) =>
    closing(alphaS, 1 - alphaS),
  ),
  constant_order: define(
    { orderQuantity: amount.default(12.5) },
    ({ orderQuantity }) =>
      () =>
      () =>
        orderQuantity,
  ),
  ...Object.fromEntries(["BS", "sS", "rQ", "FQ"].map((type) => [type, reordering])),
};
