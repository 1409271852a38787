import { HaggleError, show } from "@haggle/core";
import { z } from "zod";
import { entriesSchema, listed, type Warn } from "../../shared/checks.js";
import { columnsOf, identifier, type Sql } from "../engine/sql.js";
import {
  type ConflictMode,
  check,
  conflictSchema,
  INPUT,
  nameSchema,
  textSchema,
} from "../input/options.js";

/** What `writeCompany` takes. */
export interface CompanyOptions {
  /** Each key becomes a column of text, if it is not one yet. */
  readonly info?: Readonly<Record<string, string | number | boolean | null>>;
  /** A company of this name gets the info (`update`, the default), stays as it is, or is an error. */
  readonly onConflict?: ConflictMode;
}

const optionsSchema = z.strictObject({
  info: entriesSchema.default([]),
  onConflict: conflictSchema.unwrap().default("update"),
});
const valueSchema = z.union(
  [textSchema, z.number(), z.boolean(), z.null()],
  "must be text, a number, true, false or null",
);
/** Ours, and those that PostgreSQL gives every table. */
const RESERVED = ["id", "name", "tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"];

export async function writeCompany(
  sql: Sql,
  given: string,
  options: CompanyOptions,
  warn: Warn,
): Promise<number> {
  const name = check(nameSchema, given, "company name");
  const { info, onConflict } = check(optionsSchema, options, "options");
  const old = await findCompany(sql, name);
  if (old !== undefined && onConflict === "raise")
    throw new HaggleError("retail/duplicate", `There is a company ${show(name)} already.`);
  if (old !== undefined && onConflict === "ignore") return old;
  const insert = "insert into companies (name) values ($1) returning id";
  const id = old ?? (await sql.query<{ id: number }>(insert, [name])).rows[0].id;

  const columns = await columnsOf(sql, "companies");
  const changed: string[] = [];
  for (const [key, entry] of info) {
    if (RESERVED.includes(key))
      throw new HaggleError(INPUT, `The column ${show(key)} is taken. Give the info another key.`);
    const [column, value] = [identifier(key), check(valueSchema, entry, `info ${show(key)}`)];
    if (!columns.has(key)) await sql.query(`alter table companies add ${column} text`);
    const { count } = await sql.query(
      `update companies set ${column} = $1::text where id = $2 and ${column} is distinct from $1::text`,
      [value === null ? null : String(value), id],
    );
    if (count > 0) changed.push(key);
  }
  if (old !== undefined)
    warn(
      `The company ${show(name)} exists already.${changed.length > 0 ? ` Updated: ${listed(changed)}.` : ""}`,
    );
  return id;
}

async function findCompany(sql: Sql, name: string): Promise<number | undefined> {
  const { rows } = await sql.query<{ id: number }>("select id from companies where name = $1", [
    name,
  ]);
  return rows[0]?.id;
}

export async function requireCompany(sql: Sql, id: number): Promise<void> {
  const checked = check(z.int32(), id, "company id");
  if ((await sql.query("select from companies where id = $1", [checked])).rows.length === 0)
    throw new HaggleError("retail/unknown", `There is no company with the id ${id}.`);
}
