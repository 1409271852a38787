import { type MaterialsSpec, type ReorderRule, simulate } from "@haggle/inventory/materials";
import { listed } from "./dispatch.js";

type RecordedRule = Omit<ReorderRule, "orderQuantity" | "orderUpToLevel"> & {
  readonly parameter: number;
};

interface LedgerInput extends Omit<MaterialsSpec, "policies"> {
  readonly periods: number;
  readonly policies: readonly RecordedRule[];
}

export function runLedger({ periods, policies, ...chain }: LedgerInput): unknown {
  const rules = policies.map(
    ({ parameter, ...rule }): ReorderRule =>
      rule.type === "sS"
        ? { ...rule, type: "sS", orderUpToLevel: parameter }
        : { ...rule, type: "rQ", orderQuantity: parameter },
  );
  const { inventory, profit, metrics } = simulate({ ...chain, policies: rules }, { periods });
  // Haggle's ids are text.
  const recorded = new Map(chain.nodes.map(({ id }) => [String(id), id]));
  return {
    inventory: listed(inventory),
    profit: listed(profit),
    service: metrics.map((row) => ({
      ...row,
      from: recorded.get(row.from),
      to: recorded.get(row.to) ?? row.to,
    })),
  };
}
