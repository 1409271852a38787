import { amount } from "../../shared/fields.js";
import { withBulk } from "./bulk.js";
import { define } from "./define.js";
import type { CostModel, Factory } from "./types.js";

/** max(0, x), exactly, without a branch that would often be mispredicted. */
const positivePart = (x: number): number => 0.5 * (x + Math.abs(x));

function charge(
  stock: number,
  holding: number,
  penalty: number,
  gamma: number,
  buffer: number,
): number {
  return (
    holding * positivePart(stock) +
    penalty * positivePart(-stock) +
    gamma * positivePart(stock - buffer)
  );
}

/** Holding and depreciation on stock, a penalty on backlog, and `gamma` on stock above `buffer`. */
function linear(rates: { readonly gamma: number; readonly buffer: number }): CostModel {
  return withBulk<"cost">(
    ({ holdingCost, depreciationRate, backorderCost }) =>
      (stock) =>
        charge(stock, holdingCost + depreciationRate, backorderCost, rates.gamma, rates.buffer),
    ({ holdingCost, depreciationRate, backorderCost }, inventory, costs) => {
      const { gamma, buffer } = rates;
      const holding = holdingCost + depreciationRate;
      let total = 0;
      for (let t = 0; t < costs.length; t++) {
        const cost = charge(inventory[t], holding, backorderCost, gamma, buffer);
        costs[t] = cost;
        total += cost;
      }
      return total;
    },
  );
}

export const costs: Readonly<Record<string, Factory<"cost">>> = {
  newsvendor: define({}, () => linear({ gamma: 0, buffer: 0 })),
  perishable: define({ gamma: amount.default(0.05), buffer: amount.default(50) }, linear),
};
