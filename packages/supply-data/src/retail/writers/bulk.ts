import type { Sql } from "../engine/sql.js";

/** Fewer rows gain too little to keep readers waiting for. */
const MANY_ROWS = 100_000;

/**
 * Runs an insert. Into an empty table, many rows go in half the time if its primary key is built
 * afterwards. That needs the table's owner, and no one else using the table or depending on its key.
 */
export async function inBulk<Value>(
  sql: Sql,
  table: string,
  rowCount: number,
  insert: () => Promise<Value>,
): Promise<Value> {
  if (rowCount < MANY_ROWS) return insert();
  const { rows } = await sql.query<{ name: string; definition: string }>(
    `select quote_ident(conname) as name, pg_get_constraintdef(oid) as definition from pg_constraint
     where conrelid = to_regclass($1::text) and contype = 'p' and not exists (select from ${table})`,
    [table],
  );
  if (rows.length === 0) return insert();
  const [{ name, definition }] = rows;
  try {
    await sql.script(
      `savepoint bulk; lock ${table} nowait; alter table ${table} drop constraint ${name}; release bulk`,
    );
  } catch {
    await sql.script("rollback to bulk; release bulk");
    return insert();
  }
  const value = await insert();
  await sql.query(`alter table ${table} add constraint ${name} ${definition}`);
  return value;
}
