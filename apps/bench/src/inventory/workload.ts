import { Random } from "@haggle/core";

/** A serial system under base-stock policies. Lists run from the supplier end to the customer's. */
export interface Workload {
  readonly holdingCost: readonly number[];
  readonly stockoutCost: number;
  readonly shipmentLeadTime: number;
  readonly baseStockLevel: number;
  readonly demand: readonly number[];
}

export interface Measurement {
  readonly name: string;
  /** CPU time of one run: building the network, simulating it, and keeping every period's states. */
  readonly seconds: number;
  /** It shows that both did the same work. */
  readonly cost: number;
}

export function workload(nodes: number, periods: number): Workload {
  const random = new Random("inventory");
  return {
    holdingCost: Array.from({ length: nodes }, (_, node) => node + 1),
    stockoutCost: 30,
    shipmentLeadTime: 2,
    baseStockLevel: 23,
    demand: Array.from({ length: periods }, () => random.integer(4, 16)),
  };
}
