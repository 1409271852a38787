import { HaggleError } from "@haggle/core";
import type { Warn } from "../../shared/checks.js";
import { type Column, insertColumns, type Sql } from "../engine/sql.js";
import type { Batch, ColumnNames } from "../input/batch.js";
import {
  type ColumnRole,
  type LoadProgress,
  NOTHING,
  type WriteResult,
  type WriteSettings,
} from "../input/options.js";
import { type Rows, Source } from "../input/source.js";
import type { Directory } from "../reading/directory.js";

/** What a writer works with. */
export interface Job {
  readonly sql: Sql;
  readonly company: number;
  readonly directory: Directory;
  readonly settings: WriteSettings;
  readonly warn: Warn;
}

/** How a writer reads its rows. */
export interface Reader {
  /** The columns that tell one row from another. */
  readonly roles: readonly ColumnRole[];
  /** Names of columns that only this writer knows. */
  readonly names?: ColumnNames;
  read(batch: Batch): Promise<Column[]>;
}

/** The rows of one call, in the temporary table `staged`. Its column `n` numbers them from 0. */
export interface Staged extends Job {
  readonly rowCount: number;
  /** The places and keys of some rows. */
  describe(numbers: readonly number[]): Promise<Map<number, string>>;
  report(phase: LoadProgress["phase"]): void;
}

/** How many rows an error names. */
export const MAX_NAMED = 5;

/** Streams rows into the database, in constant memory, and has `use` move them to their tables. */
export async function withStaged(
  job: Job,
  rows: Rows,
  reader: Reader,
  use: (staged: Staged) => Promise<WriteResult>,
): Promise<WriteResult> {
  const { sql, settings, warn } = job;
  const source = new Source(rows, settings.columns, reader.names);
  let rowCount = 0;
  const report = (phase: LoadProgress["phase"]): void =>
    settings.onProgress?.({ phase, rows: rowCount, share: source.share });
  let last: Batch | undefined;
  let sending: Promise<unknown> | undefined;
  for await (const batch of source.batches()) {
    last = batch;
    if (batch.rowCount === 0) continue;
    const numbers = new Array<number>(batch.rowCount)
      .fill(rowCount)
      .map((start, row) => start + row);
    const columns: Column[] = [["n", "integer", numbers], ...(await reader.read(batch))];
    const definitions = columns.map(([name, type]) => `${name} ${type}`);
    await (sending ?? sql.script(`create temporary table staged (${definitions.join(", ")})`));
    // The database takes this batch while the next is read.
    sending = insertColumns(sql, "staged", columns);
    sending.catch(() => {});
    rowCount += batch.rowCount;
    report("reading");
  }
  await sending;
  for (const note of last?.cells.notes ?? []) warn(note);
  if (rowCount === 0) {
    warn(`${last?.cells.source ?? "The list"} has no rows, so nothing was written.`);
    return NOTHING;
  }
  const describe: Staged["describe"] = (numbers) => source.describe(numbers, reader.roles);
  const result = await use({ ...job, rowCount, describe, report });
  await sql.script("drop table pg_temp.staged");
  return result;
}

/** Refuses rows with the same key. With `unlessSame`, only if they differ in that column. */
export async function refuseDuplicates(
  staged: Staged,
  keys: readonly string[],
  unlessSame?: string,
): Promise<void> {
  const { sql, rowCount } = staged;
  staged.report("checking");
  if (keys.length === 1) {
    // This takes a fraction of the time of finding the rows.
    const { rows } = await sql.query<{ n: number }>(
      `select count(distinct ${keys[0]})::integer as n from staged`,
    );
    if (rows[0].n === rowCount) return;
  }
  const repeats = unlessSame ? `count(distinct ${unlessSame})` : "count(*)";
  const { rows } = await sql.query<{ first: number; last: number; total: number }>(
    `select min(n) as first, max(n) as last, count(*) over ()::integer as total from staged
     group by ${keys.join(", ")} having ${repeats} > 1 order by 2 limit ${MAX_NAMED}`,
  );
  if (rows.length === 0) return;
  const places = await staged.describe(rows.flatMap(({ first, last }) => [first, last]));
  const pairs = rows.map(
    ({ first, last }) =>
      `${places.get(last)} repeats ${places.get(first)?.replace(/ \(".*$/s, "")}`,
  );
  throw new HaggleError(
    "retail/duplicate",
    `${unlessSame ? "Rows disagree" : "Duplicate rows"}: ${inWords(pairs, rows[0].total)}. Keep one of each${unlessSame ? "" : ", or add them up"}.`,
  );
}

export function inWords(some: readonly string[], total: number): string {
  const more =
    total > some.length ? [`and ${(total - some.length).toLocaleString("en-US")} more`] : [];
  return [...some, ...more].join("; ");
}
