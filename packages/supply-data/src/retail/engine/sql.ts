import { HaggleError, show } from "@haggle/core";

/** What a statement gave. */
export interface Result<Row> {
  readonly rows: Row[];
  /** How many rows it changed. */
  readonly count: number;
}

/** One connection, to either kind of PostgreSQL. */
export interface Connection {
  query<Row>(text: string, parameters?: readonly unknown[]): Promise<Result<Row>>;
  /** Several statements, without parameters. */
  script(text: string): Promise<unknown>;
  close(): Promise<void>;
}

export type Sql = Omit<Connection, "close">;

export type SqlType = "integer" | "bigint" | "double precision" | "boolean" | "text";

/** `null` and `NaN` stand for no value. */
export type SqlValue = number | string | boolean | null;

/** A column to send: its name, its type and its values. */
export type Column = readonly [name: string, type: SqlType, values: readonly SqlValue[]];

/** PostgreSQL would cut a longer name short, and say so only in a notice. */
const MAX_IDENTIFIER_BYTES = 63;

/** A user's text as the name of a table or a column. */
export function identifier(name: string): string {
  const length = typeof name === "string" ? Buffer.byteLength(name) : 0;
  if (length > 0 && length <= MAX_IDENTIFIER_BYTES && !/[\p{Cc}\p{Cs}]/u.test(name))
    return `"${name.replaceAll('"', '""')}"`;
  throw new HaggleError(
    "retail/input",
    `${show(name)} cannot name a table or a column. Use 1 to ${MAX_IDENTIFIER_BYTES} bytes, without control characters.`,
  );
}

/** Many rows in one statement. Each column is a parameter, in the text form of an array. */
export function insertColumns<Row>(
  sql: Sql,
  table: string,
  columns: readonly Column[],
  ending = "",
): Promise<Result<Row>> {
  const names = columns.map(([name]) => name);
  const arrays = columns.map(([, type], place) => `unnest($${place + 1}::text::${type}[])`);
  return sql.query(
    `insert into ${table} (${names.join(", ")}) select ${arrays.join(", ")} ${ending}`,
    columns.map(([, type, values]) => arrayOf(values, type)),
  );
}

export function arrayOf(values: readonly SqlValue[], type: SqlType): string {
  if (type !== "text") {
    const plain = JSON.stringify(values);
    return `{${plain.slice(1, -1)}}`;
  }
  const quoted = values.map((value) =>
    value === null ? "null" : `"${String(value).replace(/["\\]/g, "\\$&")}"`,
  );
  return `{${quoted.join(",")}}`;
}

/** The columns of a table of ours, and their types. There are none if it does not exist. */
export async function columnsOf(sql: Sql, table: string): Promise<Map<string, string>> {
  const { rows } = await sql.query<{ name: string; type: string }>(
    `select attname::text as name, format_type(atttypid, null) as type from pg_attribute
     where attrelid = to_regclass($1::text) and attnum > 0 and not attisdropped order by attnum`,
    [`retail.${identifier(table)}`],
  );
  return new Map(rows.map(({ name, type }) => [name, type]));
}
