import { HaggleError } from "@haggle/core";

export const MAX_NODES = 10_000;
export const MAX_EDGES = 100_000;
export const MAX_PATHS = 1_000_000;
/** Paths times nodes times periods, whose series take up to 1.6 GB. */
const MAX_KEPT = 50_000_000;
/** The same product over a whole benchmark or tuning: some minutes. */
const MAX_WORK = 10_000_000_000;

/** `factors` names what multiplies up to the size of a job. */
export function refuseAbove(
  limit: "kept" | "work",
  factors: Readonly<Record<string, number>>,
): void {
  const most = limit === "kept" ? MAX_KEPT : MAX_WORK;
  if (Object.values(factors).reduce((product, factor) => product * factor) <= most) return;
  const format = (count: number): string => count.toLocaleString("en-US");
  const product = Object.entries(factors).map(([name, count]) => `${name} (${format(count)})`);
  throw new HaggleError(
    "inventory/size",
    `The product of ${product.join(", ")} is over the limit of ${format(most)}. Lower one of them.`,
  );
}
