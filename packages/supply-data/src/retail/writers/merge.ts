import { HaggleError, show } from "@haggle/core";
import type { WriteResult } from "../input/options.js";
import { inBulk } from "./bulk.js";
import { inWords, MAX_NAMED, type Staged } from "./staging.js";

/** Where staged rows go. */
export interface Target {
  readonly table: string;
  /** The key's columns, each with the staged column that it equals. */
  readonly keys: Readonly<Record<string, string>>;
  /** The column that takes the staged `value`. A stored null there is a gap to fill. */
  readonly column?: string;
  /** Which staged rows take part. Default: all. */
  readonly where?: string;
  /** What is inserted in place of the keys, if they are generated. */
  readonly inserted?: Readonly<Record<string, string>>;
  /**
   * For a table that numbers its rows. They are added in the order of the input, and may repeat in
   * it. Other tables are filled in the order of their index, which is faster.
   */
  readonly catalog?: boolean;
  /** Says that none of the keys is stored, which spares the search for them. */
  readonly allNew?: boolean;
  /** SQL that shows a value to the user. */
  readonly shown?: (value: string) => string;
}

/** Keys that are staged under their own names. */
export function same(...columns: readonly string[]): Record<string, string> {
  return Object.fromEntries(columns.map((column) => [column, column]));
}

/** Adds the new rows, and treats those that differ from what is stored as the conflict mode says. */
export async function merge(staged: Staged, target: Target): Promise<WriteResult> {
  const { sql, settings, rowCount } = staged;
  const { table, keys, column, where = "true", catalog } = target;
  const order = Object.values(keys).join(", ");
  const rows = catalog
    ? `(select distinct on (${order}) * from staged where ${where} order by ${order}, ${column ? "value is null, " : ""}n) s`
    : `(select * from staged where ${where}) s`;
  const on = Object.entries(keys)
    .map(([key, from]) => `t.${key} = s.${from}`)
    .join(" and ");
  const gap = column ? `t.${column} is null and s.value is not null` : "false";
  const differs = column ? `t.${column} <> s.value` : "false";

  staged.report("writing");
  const counted = await sql.query<Record<"matched" | "gaps" | "conflicts" | "blank", number>>(
    `select count(*)::integer as matched, count(*) filter (where ${gap})::integer as gaps,
       count(*) filter (where ${differs})::integer as conflicts,
       (select count(*)::integer from staged where not (${where})) as blank
     from ${rows} join ${table} t on ${on} and ${!target.allNew}`,
  );
  const [{ matched, gaps, conflicts, blank }] = counted.rows;
  if (conflicts > 0 && settings.onConflict === "raise")
    throw await conflict(
      staged,
      target,
      `${rows} join ${table} t on ${on} where ${differs}`,
      conflicts,
    );

  const updated = settings.onConflict === "update" ? conflicts : 0;
  if (gaps + updated > 0) {
    await sql.query(
      `update ${table} t set ${column} = s.value from ${rows}
       where ${on} and (${gap} or ${updated > 0 && differs})`,
    );
  }
  let inserted = gaps;
  if (matched + blank < rowCount) {
    const columns = { ...(target.inserted ?? keys), ...(column && { [column]: "value" }) };
    const insert = `insert into ${table} (${Object.keys(columns).join(", ")})
       select ${Object.values(columns).join(", ")} from ${rows}
       ${matched > 0 ? `where not exists (select from ${table} t where ${on})` : ""}
       order by ${catalog ? "n" : order}`;
    const { count } = await inBulk(sql, table, catalog ? 0 : rowCount, () => sql.query(insert));
    inserted += count;
  }
  const unchanged = rowCount - blank - inserted - conflicts;
  return { inserted, updated, unchanged, ignored: conflicts - updated, blank };
}

async function conflict(
  staged: Staged,
  { column, shown = (value) => value }: Target,
  conflicting: string,
  total: number,
): Promise<HaggleError> {
  const { rows } = await staged.sql.query<{ n: number; given: unknown; stored: unknown }>(
    `select s.n, to_json(${shown("s.value")}) as given, to_json(${shown(`t.${column}`)}) as stored
     from ${conflicting} order by s.n limit ${MAX_NAMED}`,
  );
  const places = await staged.describe(rows.map(({ n }) => n));
  const each = rows.map(
    ({ n, given, stored }) => `${places.get(n)} has ${show(given)}, not ${show(stored)}`,
  );
  return new HaggleError(
    "retail/conflict",
    `Rows differ from what is stored: ${inWords(each, total)}. Set the conflict mode to "update" or "ignore".`,
  );
}
