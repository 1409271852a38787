import { didYouMean, HaggleError, show } from "@haggle/core";
import { Digraph, topologicalOrder } from "@haggle/graph";
import type { DataTable } from "@haggle/tables";
import { z } from "zod";
import { entriesSchema, firstRepeated, listed } from "../../shared/checks.js";
import { arrayOf, insertColumns } from "../engine/sql.js";
import { LookAlikes } from "../input/look-alikes.js";
import {
  type ConflictMode,
  check,
  INPUT,
  NOTHING,
  nameSchema,
  type WriteResult,
} from "../input/options.js";
import type { Job } from "./staging.js";

/** Each category of one level, with the names of its parents. Those of level 1 have none. */
export type CategoryLevel = Readonly<Record<string, readonly string[] | null>>;

/** By level, from 1. */
export type CategoryLevels = Readonly<Record<number, CategoryLevel>>;

/** What `writeCategories` takes. */
export interface CategoryOptions {
  /** By level, as in `{ 1: "Department" }`. */
  readonly levelNames?: Readonly<Record<number, string>>;
  /** For a category that is stored at another level. Default `raise`. */
  readonly onConflict?: ConflictMode;
}

/** What became of the categories. One that gained a parent counts as updated. */
export interface CategoryResult extends WriteResult {
  /** By name. */
  readonly ids: Map<string, number>;
}

const MAX_LEVEL = 100;
const levelSchema = z.int().min(1).max(MAX_LEVEL);
const parentsSchema = z.array(nameSchema).nullable();

/** Levels from a table with the columns `category` and `parent`, and a row for each parent. */
export function categoriesFromTable(table: DataTable): CategoryLevels {
  const names = table.texts(table.find("category", "category_name", "name") ?? "category");
  const column = table.find("parent", "parent_name", "parent_category");
  const parents =
    column === undefined && table.columns.length === 1
      ? []
      : table.texts(column ?? "parent", { blank: "" });
  const [listedNames, seen] = [new Set(names), new LookAlikes(names)];
  for (const [row, parent] of parents.entries()) {
    const twin = listedNames.has(parent) ? undefined : seen.add(parent);
    if (twin)
      throw table.refuse(
        row,
        column ?? 0,
        `${show(parent)} looks like ${show(twin)}. Spell them the same, or give each a row`,
      );
  }
  const graph = Digraph.of([], new Set([...names, ...parents.filter(Boolean)]));
  for (const [row, parent] of parents.entries())
    if (parent && !graph.hasEdge(parent, names[row])) graph.addEdge(parent, names[row]);
  const depths = new Map<string, number>();
  const levels: [string, string[]][][] = [];
  for (const name of topologicalOrder(graph)) {
    const above = graph.predecessors(name);
    const depth = above.reduce((most, parent) => Math.max(most, (depths.get(parent) ?? 0) + 1), 0);
    if (depth >= MAX_LEVEL) {
      const message = `${table.source} is over the limit of ${MAX_LEVEL} levels of categories, at ${show(name)}.`;
      throw new HaggleError(INPUT, message);
    }
    depths.set(name, depth);
    levels[depth] ??= [];
    levels[depth].push([name, above]);
  }
  return Object.fromEntries(levels.map((level, depth) => [depth + 1, Object.fromEntries(level)]));
}

export async function writeCategories(
  job: Job,
  levels: CategoryLevels,
  levelNames: unknown,
): Promise<CategoryResult> {
  const { sql, company } = job;
  const entries = check(entriesSchema, levels, "categories").flatMap(([key, categories]) => {
    const level = check(levelSchema, Number(key), `level ${show(key)}`);
    return check(entriesSchema, categories, `level ${level}`).map(([name, parents]) => ({
      level,
      name: check(nameSchema, name, "category name"),
      parents: check(parentsSchema, parents, `parents of ${show(name)}`) ?? [],
    }));
  });
  if (entries.length === 0) {
    job.warn("There are no categories, so nothing was written.");
    return { ...NOTHING, ids: new Map() };
  }
  const repeated = firstRepeated(entries.map(({ name }) => name));
  if (repeated)
    throw new HaggleError("retail/duplicate", `The category ${show(repeated)} is listed twice.`);
  const orphans = entries.filter(({ level, parents }) => level > 1 && parents.length === 0);
  if (orphans.length > 0)
    throw new HaggleError(
      INPUT,
      `Below level 1 a category needs a parent: ${listed(orphans, ({ name }) => show(name))}.`,
    );

  const { fresh, moved } = await storeCategories(job, entries);
  const stored = await job.directory.named("category");
  const relations = entries.flatMap(({ name, parents }) =>
    parents.map((parent) => {
      if (stored.has(parent)) return [stored.get(name) ?? null, stored.get(parent) ?? null];
      const message = `Unknown parent ${show(parent)} of the category ${show(name)}.${didYouMean(parent, stored.keys())}`;
      throw new HaggleError("retail/unknown", message);
    }),
  );
  const ends = ["sub_id", "parent_id"].map(
    (name, end) => [name, "integer", relations.map((ids) => ids[end])] as const,
  );
  const added = await insertColumns<{ sub_id: number }>(
    sql,
    "category_relations",
    ends,
    "on conflict do nothing returning sub_id",
  );
  await requireDescent(job);
  await sql.query(
    `update categories set is_leaf = false
     where company_id = $1 and is_leaf and id in (select parent_id from category_relations)`,
    [company],
  );
  for (const [level, name] of check(entriesSchema, levelNames, "levelNames")) {
    await sql.query(
      `insert into category_level_descriptions (company_id, level, name)
       select $1::integer, $2::integer, $3::text
       except select company_id, level, name from category_level_descriptions`,
      [
        company,
        check(levelSchema, Number(level), `level ${show(level)}`),
        check(nameSchema, name, "level name"),
      ],
    );
  }
  const ids = new Map(entries.map(({ name }) => [name, stored.get(name) as number]));
  const adopted = new Set(added.rows.map(({ sub_id }) => sub_id));
  const counts = { ...NOTHING };
  for (const [name, id] of ids) {
    if (fresh.has(name)) counts.inserted++;
    else if (moved.has(name))
      counts[job.settings.onConflict === "update" ? "updated" : "ignored"]++;
    else counts[adopted.has(id) ? "updated" : "unchanged"]++;
  }
  return { ...counts, ids };
}

/** Returns the names that were new, and those that were stored at another level. */
async function storeCategories(
  { sql, company, settings }: Job,
  entries: readonly { readonly name: string; readonly level: number }[],
): Promise<Record<"fresh" | "moved", Set<string>>> {
  const { rows } = await sql.query<{ name: string; level: number }>(
    "select name, level from categories where company_id = $1",
    [company],
  );
  const levels = new Map(rows.map(({ name, level }) => [name, level]));
  const moved = entries.filter(({ name, level }) => (levels.get(name) ?? level) !== level);
  if (moved.length > 0 && settings.onConflict === "raise") {
    const each = listed(
      moved,
      ({ name, level }) => `${show(name)} at ${levels.get(name)}, not ${level}`,
      "; ",
    );
    throw new HaggleError(
      "retail/conflict",
      `Categories are stored at other levels: ${each}. Set the conflict mode to "update" or "ignore".`,
    );
  }
  if (settings.onConflict === "update") {
    await sql.query(
      `update categories c set level = m.level from unnest($2::text::text[], $3::text::integer[]) m (name, level)
       where c.company_id = $1 and c.name = m.name`,
      [
        company,
        arrayOf(
          moved.map(({ name }) => name),
          "text",
        ),
        arrayOf(
          moved.map(({ level }) => level),
          "integer",
        ),
      ],
    );
  }
  const fresh = entries.filter(({ name }) => !levels.has(name));
  await insertColumns(sql, "categories", [
    ["company_id", "integer", fresh.map(() => company)],
    ["name", "text", fresh.map(({ name }) => name)],
    ["level", "integer", fresh.map(({ level }) => level)],
  ]);
  return {
    fresh: new Set(fresh.map(({ name }) => name)),
    moved: new Set(moved.map(({ name }) => name)),
  };
}

/** That every category is below its parents also rules out cycles. */
async function requireDescent({ sql, company }: Job): Promise<void> {
  const { rows } = await sql.query<{ name: string; level: number; parent: string; above: number }>(
    `select c.name, c.level, p.name as parent, p.level as above from category_relations r
     join categories c on c.id = r.sub_id join categories p on p.id = r.parent_id
     where c.company_id = $1 and c.level <= p.level order by c.id, p.id`,
    [company],
  );
  if (rows.length === 0) return;
  const each = listed(
    rows,
    ({ name, level, parent, above }) =>
      `${show(name)} is at level ${level}, and ${show(parent)} at ${above}`,
    "; ",
  );
  throw new HaggleError(INPUT, `A category must be listed below all its parents: ${each}.`);
}
