import { isHaggleError } from "@haggle/core";
import type { FactoryOptions, RuleName } from "@haggle/scml-2019";

/** Only scml 0.7 has recorded cases of this game. */
export const RULES: RuleName = "official-0.7";

type Flows = readonly (readonly [product: number, quantity: number, fraction: number])[];

export interface RecordedProcess {
  readonly inputs: Flows;
  readonly outputs: Flows;
}

export function processesOf(recorded: readonly RecordedProcess[]): FactoryOptions["processes"] {
  const named = (flows: Flows): FactoryOptions["processes"][number]["inputs"] =>
    flows.map(([product, quantity, fraction]) => ({ product, quantity, fraction }));
  return recorded.map(({ inputs, outputs }) => ({
    inputs: named(inputs),
    outputs: named(outputs),
  }));
}

/** Whether `schedule` is turned down as an impossible job. */
export function isRejected(schedule: () => void): boolean {
  try {
    schedule();
    return false;
  } catch (error) {
    if (isHaggleError(error) && error.code === "job/impossible") return true;
    throw error;
  }
}
