import { HaggleError } from "@haggle/core";
import { type Opener, type ReadOptions, streamTable } from "@haggle/tables";
import { z } from "zod";
import { check } from "../../shared/fields.js";
import { aggregated, type History, keyOf, unknown } from "./history.js";

export interface M5Options {
  /** `CA_1` by default. */
  readonly store?: string;
  /** `FOODS_1` by default. */
  readonly department?: string;
  /** `weekly` by default. */
  readonly frequency?: "daily" | "weekly";
}

const schema = z.strictObject({
  store: z.string().default("CA_1"),
  department: z.string().default("FOODS_1"),
  frequency: z.enum(["daily", "weekly"]).default("weekly"),
});

/** One department's unit sales in one store, from the M5 competition's `sales_train_evaluation.csv`, which is streamed. */
export async function loadM5(
  file: Uint8Array | string | Opener,
  options: M5Options = {},
  reading: ReadOptions = {},
): Promise<History> {
  const { store, department, frequency } = check(schema, options, "M5 options");
  const open =
    typeof file === "function"
      ? file
      : () => [typeof file === "string" ? new TextEncoder().encode(file) : file];
  const seen = { stores: new Set<string>(), departments: new Set<string>() };
  let history: History | undefined;
  let source = "";
  for await (const batch of streamTable(open, reading)) {
    source = batch.source;
    const [stores, departments] = [batch.texts("store_id"), batch.texts("dept_id")];
    const days = batch.columns
      .filter((name) => /^d[_ ]?\d+$/i.test(name))
      .sort((a, b) => dayOf(a) - dayOf(b));
    if (days.length === 0)
      throw new HaggleError("inventory/data", `${source} has no columns d_1, d_2 and so on.`);
    const items = batch.filter((row) => {
      seen.stores.add(stores[row]);
      if (keyOf(stores[row]) !== keyOf(store)) return false;
      seen.departments.add(departments[row]);
      return keyOf(departments[row]) === keyOf(department);
    });
    if (items.rowCount === 0) continue;
    history ??= { demand: new Float64Array(days.length), notes: batch.notes };
    for (const [day, name] of days.entries())
      for (const sold of items.numbers(name, { min: 0 })) history.demand[day] += sold;
  }
  if (history) return frequency === "daily" ? history : aggregated(history, 7, "week");
  throw seen.departments.size === 0
    ? unknown(source, "store", store, seen.stores)
    : unknown(source, "department", department, seen.departments);
}

const dayOf = (name: string): number => Number(name.replace(/\D/g, ""));
