import { amount } from "../../shared/fields.js";
import { positivePart } from "../moments.js";
import { define } from "./define.js";
import type { CostModel, Factory } from "./types.js";

/** Holding and depreciation on stock, a penalty on backlog, and `gamma` on stock above `buffer`. */
function linear(gamma: number, buffer: number): CostModel {
  return ({ holdingCost, depreciationRate, backorderCost }) => {
    const holding = holdingCost + depreciationRate;
    return (inventory) =>
      holding * positivePart(inventory) +
      backorderCost * positivePart(-inventory) +
      gamma * positivePart(inventory - buffer);
  };
}

export const costs: Readonly<Record<string, Factory<"cost">>> = {
  newsvendor: define({}, () => linear(0, 0)),
  perishable: define(
    { gamma: amount.default(0.05), buffer: amount.default(50) },
    ({ gamma, buffer }) => linear(gamma, buffer),
  ),
};
