// The writers of a row for each SKU and day.
import { HaggleError, show } from "@haggle/core";
import { SKU_STRIDE } from "../engine/keys.js";
import { columnsOf, identifier, type Sql, type SqlType } from "../engine/sql.js";
import type { ValueType } from "../input/batch.js";
import { INPUT, type WriteResult } from "../input/options.js";
import type { Rows } from "../input/source.js";
import { merge, same, type Target } from "./merge.js";
import { type Job, type Reader, refuseDuplicates, type Staged, withStaged } from "./staging.js";

/** Where `writeValues` puts a value for each datapoint. What is missing there is made. */
export interface ValueTarget {
  readonly table: string;
  /** Default `value`. */
  readonly column?: string;
  /** Default `number`. */
  readonly type?: ValueType;
}

/** A target, and the names that its column usually has in users' files. */
export type Destination = Required<ValueTarget> & { readonly names: readonly string[] };

export const SALES: Destination = {
  table: "sales",
  column: "value",
  type: "number",
  names: ["sales", "units", "quantity", "units_sold", "qty", "demand"],
};
export const PRICES: Destination = {
  ...SALES,
  table: "prices",
  names: ["price", "prices", "unit_price", "sell_price"],
};
export const SOLD_FLAGS: Destination = {
  table: "sold_flags",
  column: "value",
  type: "boolean",
  names: ["sold", "sold_flag", "is_sold"],
};

const SQL_TYPES: Readonly<Record<ValueType, SqlType>> = {
  number: "double precision",
  integer: "bigint",
  boolean: "boolean",
  text: "text",
};
const KEY = "datapoint_id";
const ROLES = ["store", "product", "date"] as const;
const DATAPOINTS: Target = {
  table: "datapoints",
  keys: { id: KEY },
  inserted: { sku_id: `${KEY} / ${SKU_STRIDE}`, date_id: `${KEY} % ${SKU_STRIDE}` },
};

export function writeDatapoints(job: Job, rows: Rows): Promise<WriteResult> {
  const reader: Reader = {
    roles: ROLES,
    read: async (batch) => [[KEY, "bigint", await job.directory.datapointIds(batch)]],
  };
  return withStaged(job, rows, reader, addDatapoints);
}

/** Also writes the rows' datapoints, even of those without a value. */
export function writeValues(job: Job, rows: Rows, destination: Destination): Promise<WriteResult> {
  const { type, names } = destination;
  const [table, column] = [
    `retail.${identifier(destination.table)}`,
    identifier(destination.column),
  ];
  const reader: Reader = {
    roles: ROLES,
    names: { value: names },
    read: async (batch) => [
      [KEY, "bigint", await job.directory.datapointIds(batch)],
      ["value", SQL_TYPES[type], batch.values(type)],
    ],
  };
  return withStaged(job, rows, reader, async (staged) => {
    await prepare(job.sql, destination);
    const allNew = (await addDatapoints(staged)).unchanged === 0;
    return merge(staged, { table, keys: same(KEY), column, where: "value is not null", allNew });
  });
}

async function addDatapoints(staged: Staged): Promise<WriteResult> {
  await refuseDuplicates(staged, [KEY]);
  return merge(staged, DATAPOINTS);
}

async function prepare(sql: Sql, { table, column, type }: Destination): Promise<void> {
  const refuse = (reason: string): never => {
    throw new HaggleError(INPUT, `Cannot write to ${show(column)} in ${show(table)}: ${reason}.`);
  };
  const [columns, wanted] = [await columnsOf(sql, table), SQL_TYPES[type]];
  if (column === KEY) refuse("that is the key");
  if (columns.size > 0 && !columns.has(KEY))
    refuse("that table is not one of values for datapoints");
  const stored = columns.get(column);
  if (stored === wanted) return;
  if (stored) refuse(`it holds ${stored}, not ${wanted}`);
  if ([SALES, PRICES, SOLD_FLAGS].some((own) => own.table === table))
    refuse('that table has only the column "value". Name a table of your own');
  const name = `retail.${identifier(table)}`;
  if (columns.size === 0) await sql.query(`create table ${name} (${KEY} bigint primary key)`);
  await sql.query(`alter table ${name} add ${identifier(column)} ${wanted}`);
}
