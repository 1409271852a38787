import { normal } from "@haggle/stats/distributions";
import { amount, check, share } from "../../shared/fields.js";
import { OrderRule, policySchema } from "../../shared/policy.js";
import type { Echelon } from "../chain/echelon.js";
import { withBulk } from "./bulk.js";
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

function closingOrder(
  gain: number,
  inertia: number,
  level: number,
  position: number,
  last: number,
): number {
  return Math.max(0, gain * level + inertia * last - gain * position);
}

/**
 * Orders `gain` times the gap to S = (L + 1) m + z s √(L + 1), plus `inertia` times the last order.
 * The three order-up-to policies are cases of it.
 */
function closing(weights: { readonly gain: number; readonly inertia: number }): OrderingPolicy {
  return withBulk<"policy">(
    (echelon) => {
      const [cover, safety] = [echelon.leadTime + 1, safetyFactor(echelon)];
      let last = 0;
      return (position, mean, standardDeviation) => {
        last = closingOrder(
          weights.gain,
          weights.inertia,
          cover * mean + safety * standardDeviation,
          position,
          last,
        );
        return last;
      };
    },
    (echelon, demand, { mean, standardDeviation }, orders) => {
      const { gain, inertia } = weights;
      const cover = echelon.leadTime + 1;
      const safety = safetyFactor(echelon);
      // The plus tells the compiler that this is a number, so that it need not box it.
      let position = +echelon.initialInventory;
      let last = 0;
      for (let t = 0; t < demand.length; t++) {
        last = closingOrder(
          gain,
          inertia,
          cover * mean[t] + safety * standardDeviation[t],
          position,
          last,
        );
        orders[t] = last;
        position = position - demand[t] + last;
      }
    },
  );
}

/** The reorder policies of the rest of the toolbox, which need no forecast. */
const reordering: Factory<"policy"> = (spec) => {
  const rule = new OrderRule(check(policySchema, spec, "policy"));
  return () => (position) => rule.order(position);
};

export const policies: Readonly<Record<string, Factory<"policy">>> = {
  order_up_to: define({}, () => closing({ gain: 1, inertia: 0 })),
  proportional_out: define({ alpha: share.default(0.5) }, ({ alpha }) =>
    closing({ gain: alpha, inertia: 0 }),
  ),
  smoothing_out: define({ alphaS: share.default(0.3) }, ({ alphaS }) =>
    closing({ gain: alphaS, inertia: 1 - alphaS }),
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
