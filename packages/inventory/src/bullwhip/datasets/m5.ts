import { HaggleError } from "@haggle/core";
import { type DataTable, type Opener, type ReadOptions, streamTable } from "@haggle/tables";
import { z } from "zod";
import { check } from "../../shared/fields.js";
import { AMOUNT, aggregated, type DemandData, keyOf, unknown } from "./history.js";

/** Which sales of the M5 data to add up. */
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
export async function parseM5(
  file: Uint8Array | string | Opener,
  options: M5Options = {},
  reading: ReadOptions = {},
): Promise<DemandData> {
  const { store, department, frequency } = check(schema, options, "M5 options");
  const open =
    typeof file === "function"
      ? file
      : () => [typeof file === "string" ? new TextEncoder().encode(file) : file];
  const seen = { stores: new Set<string>(), departments: new Set<string>() };
  let history: DemandData | undefined;
  let days: readonly number[] | undefined;
  let source = "";
  for await (const batch of streamTable(open, reading)) {
    source = batch.source;
    const [stores, departments] = [batch.texts("store_id"), batch.texts("dept_id")];
    days ??= daysOf(batch);
    const items = batch.filter((row) => {
      seen.stores.add(stores[row]);
      if (keyOf(stores[row]) !== keyOf(store)) return false;
      seen.departments.add(departments[row]);
      return keyOf(departments[row]) === keyOf(department);
    });
    if (items.rowCount === 0) continue;
    history ??= { demand: new Float64Array(days.length), notes: batch.notes };
    for (const [day, column] of days.entries())
      for (const sold of items.numbers(column, AMOUNT)) history.demand[day] += sold;
  }
  if (history) return frequency === "daily" ? history : aggregated(history, 7, "week");
  throw seen.departments.size === 0
    ? unknown(source, "store", store, seen.stores)
    : unknown(source, "department", department, seen.departments);
}

/** The places of the columns d_1, d_2 and so on. */
function daysOf({ columns, source }: DataTable): number[] {
  const dayOf = (place: number): number => Number(/^d[_ ]?(\d+)$/i.exec(columns[place])?.[1]);
  const places = [...columns.keys()]
    .filter((place) => dayOf(place) > 0)
    .sort((a, b) => dayOf(a) - dayOf(b));
  const missing =
    places.length === 0
      ? 0
      : places.findIndex((place, day) => dayOf(place) !== dayOf(places[0]) + day);
  if (missing < 0) return places;
  throw new HaggleError(
    "inventory/data",
    `${source} has no column d_${missing === 0 ? 1 : dayOf(places[0]) + missing}.`,
  );
}
