import { HaggleError, show } from "@haggle/core";
import type { Echelon } from "../chain/echelon.js";
import { type Bulk, bulkOf } from "../methods/bulk.js";
import { registry } from "../methods/registry.js";
import type { CostModel, Method, OrderingPolicy } from "../methods/types.js";

/** How a node orders and what it pays, a whole path at a time. */
export interface Behaviour {
  readonly echelon: Echelon;
  readonly order: Bulk["policy"];
  readonly charge: Bulk["cost"];
}

/** Replacements for a node's own methods. */
export interface Overrides {
  readonly policy?: Method<"policy">;
  readonly cost?: Method<"cost">;
}

export function behaviourOf(echelon: Echelon, overrides: Overrides): Behaviour {
  const policy = registry.create("policy", overrides.policy ?? echelon.policy ?? "order_up_to");
  const cost = registry.create("cost", overrides.cost ?? echelon.cost ?? "newsvendor");
  return {
    echelon,
    order: bulkOf<"policy">(policy) ?? orderInTurn(policy),
    charge: bulkOf<"cost">(cost) ?? chargeInTurn(cost),
  };
}

function orderInTurn(policy: OrderingPolicy): Bulk["policy"] {
  return (echelon, demand, { mean, standardDeviation }, orders) => {
    const orderOf = started(policy, echelon, "policy");
    let position = echelon.initialInventory;
    for (let t = 0; t < demand.length; t++) {
      const order = orderOf(position, mean[t], standardDeviation[t], t);
      if (!(Number.isFinite(order) && order >= 0))
        throw badValue(echelon, `an order of ${show(order)}`, t, "a number, 0 or more");
      orders[t] = order;
      position += order - demand[t];
    }
  };
}

function chargeInTurn(cost: CostModel): Bulk["cost"] {
  return (echelon, inventory, costs) => {
    const costOf = started(cost, echelon, "cost");
    let total = 0;
    for (let t = 0; t < inventory.length; t++) {
      const charge = costOf(inventory[t]);
      if (!Number.isFinite(charge))
        throw badValue(echelon, `a cost of ${show(charge)}`, t, "a number");
      costs[t] = charge;
      total += charge;
    }
    return total;
  };
}

function started<Rule>(method: (echelon: Echelon) => Rule, echelon: Echelon, kind: string): Rule {
  const rule = method(echelon);
  if (typeof rule === "function") return rule;
  throw new HaggleError(
    "inventory/method",
    `A ${kind} takes a node and returns the function to call in each period, but that of ${show(echelon.name)} returned ${show(rule)}.`,
  );
}

function badValue({ name }: Echelon, what: string, period: number, wanted: string): HaggleError {
  return new HaggleError(
    "inventory/method",
    `The node ${show(name)} had ${what} in period ${period}. It must be ${wanted}.`,
  );
}
