import { HaggleError, show } from "@haggle/core";
import { arrayOf, type Sql } from "../engine/sql.js";
import type { Batch } from "../input/batch.js";
import { type ColumnRole, INPUT } from "../input/options.js";
import { type Rows, Source } from "../input/source.js";
import { requireIds } from "../input/unknown.js";
import type { Directory } from "./directory.js";

/** An id for each row, in their order. */
export async function lookUp(
  rows: Rows,
  ids: (batch: Batch) => Promise<number[]> | number[],
): Promise<number[]> {
  const found: number[][] = [];
  for await (const batch of new Source(rows).batches())
    if (batch.rowCount > 0) found.push(await ids(batch));
  return found.flat();
}

/** A plain list as rows of one column. */
export function rowsOf(role: ColumnRole, values: readonly unknown[]): object[] {
  if (Array.isArray(values)) return values.map((value) => ({ [role]: value }));
  throw new HaggleError(INPUT, `Give a list, with a ${role} in each place; got ${show(values)}.`);
}

export async function storedDatapointIds(
  sql: Sql,
  directory: Directory,
  batch: Batch,
): Promise<number[]> {
  const ids = await directory.datapointIds(batch);
  const { rows } = await sql.query<{ ids: number[] | null }>(
    "select json_agg(id) as ids from datapoints where id = any($1::text::bigint[])",
    [arrayOf(ids, "bigint")],
  );
  const stored = new Set(rows[0].ids);
  const found = ids.map((id) => (stored.has(id) ? id : undefined));
  return requireIds(
    batch,
    found,
    ["store", "product", "date"],
    "datapoint",
    () => " Write it first.",
  );
}
