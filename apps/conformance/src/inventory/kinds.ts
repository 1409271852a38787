import { Policy, type PolicySpec } from "@haggle/inventory";
import type { Runner } from "../kind.js";

interface PolicyInput {
  readonly policy: PolicySpec;
  readonly positions: readonly number[];
  readonly orderCapacity?: number;
  readonly partnerPosition?: number;
}

function runPolicy({ policy, positions, orderCapacity, partnerPosition }: PolicyInput): unknown {
  const limits = { capacity: orderCapacity, partnerPosition };
  return { orders: positions.map((position) => new Policy(policy).order(position, limits)) };
}

export const inventoryKinds: Readonly<Record<string, Runner>> = { "inventory.policy": runPolicy };
