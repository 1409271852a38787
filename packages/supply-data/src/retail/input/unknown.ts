import { HaggleError } from "@haggle/core";
import { listed } from "../../shared/checks.js";
import type { Batch } from "./batch.js";
import type { ColumnRole } from "./options.js";

/** The ids, or an error that names the rows without one: for each unknown key, its first. */
export function requireIds(
  batch: Batch,
  ids: readonly (number | undefined)[],
  roles: readonly ColumnRole[],
  noun: string,
  advice: (row: number) => string,
): number[] {
  const first = ids.indexOf(undefined);
  if (first < 0) return ids as number[];
  const columns = roles.map((role) => batch.optionalTexts(role));
  const rows = new Map<string, number>();
  for (const [row, id] of ids.entries()) {
    const key = id === undefined && JSON.stringify(columns.map((texts) => texts[row]));
    if (key && !rows.has(key)) rows.set(key, row);
  }
  const places = listed([...rows.values()], (row) => batch.describe(row, roles), "; ");
  throw new HaggleError("retail/unknown", `Unknown ${noun} at ${places}.${advice(first)}`);
}
