import { HaggleError, show } from "@haggle/core";
import type { Column } from "../engine/sql.js";
import type { Batch } from "../input/batch.js";
import type { ColumnRole, WriteResult } from "../input/options.js";
import type { Rows } from "../input/source.js";
import { merge, same } from "./merge.js";
import { type Job, type Reader, refuseDuplicates, withStaged } from "./staging.js";

/** What a feature has one value for. */
export type FeatureScope =
  "region-date" | "store-date" | "product-date" | "sku-date" | "store" | "product" | "sku";

export const SCOPES = [
  "region-date",
  "store-date",
  "product-date",
  "sku-date",
  "store",
  "product",
  "sku",
] as const satisfies FeatureScope[];

/** A number that is known beside the sales, such as a holiday or a store's floor space. */
export interface FeatureDescription {
  readonly name: string;
  readonly description?: string;
  readonly per: FeatureScope;
}

export type Subject = "region" | "store" | "product" | "sku";

const SUBJECTS: Readonly<
  Record<Subject, { roles: readonly ColumnRole[]; ids(job: Job, batch: Batch): Promise<number[]> }>
> = {
  region: {
    roles: ["region", "country"],
    ids: async ({ directory }, batch) => (await directory.regions()).ids(batch),
  },
  store: { roles: ["store"], ids: ({ directory }, batch) => directory.ids(batch, "store") },
  product: { roles: ["product"], ids: ({ directory }, batch) => directory.ids(batch, "product") },
  sku: { roles: ["store", "product"], ids: ({ directory }, batch) => directory.skuIds(batch) },
};

export function storageOf(per: FeatureScope): { subject: Subject; dated: boolean; table: string } {
  const [subject, dated] = per.split("-") as [Subject, string?];
  return { subject, dated: Boolean(dated), table: `${dated ? "time_" : ""}${subject}_features` };
}

export function writeFeature(
  job: Job,
  feature: FeatureDescription,
  rows: Rows,
): Promise<WriteResult> {
  const { subject, dated, table } = storageOf(feature.per);
  const { roles, ids } = SUBJECTS[subject];
  const keys = ["feature_id", `${subject}_id`, ...(dated ? ["date_id"] : [])];
  let id: number | undefined;
  const reader: Reader = {
    roles: dated ? [...roles, "date"] : roles,
    names: { value: [feature.name] },
    async read(batch) {
      id ??= await describe(job, feature);
      const truths = batch.cells.kindOf(batch.column("value")) === "boolean";
      const values = batch.values(truths ? "boolean" : "number");
      const columns: Column[] = [
        ["feature_id", "integer", new Array(batch.rowCount).fill(id)],
        [`${subject}_id`, "integer", await ids(job, batch)],
        [
          "value",
          "double precision",
          values.map((value) => (value === null ? null : Number(value))),
        ],
      ];
      return dated ? [...columns, ["date_id", "integer", batch.dateIds()]] : columns;
    },
  };
  return withStaged(job, rows, reader, async (staged) => {
    await refuseDuplicates(staged, keys, dated ? undefined : "value");
    const where = "value is not null";
    return merge(staged, { table, keys: same(...keys), column: "value", where, catalog: !dated });
  });
}

async function describe(
  { sql, company, settings }: Job,
  { name, description, per }: FeatureDescription,
): Promise<number> {
  const { rows } = await sql.query<{ id: number; description: string | null; per: string }>(
    "select * from feature_descriptions where company_id = $1 and name = $2",
    [company, name],
  );
  const [old] = rows;
  if (!old) {
    const made = await sql.query<{ id: number }>(
      `insert into feature_descriptions (company_id, name, description, per)
       values ($1, $2, $3, $4) returning id`,
      [company, name, description ?? null, per],
    );
    return made.rows[0].id;
  }
  const refuse = (reason: string): never => {
    throw new HaggleError("retail/conflict", `The feature ${show(name)} is stored ${reason}.`);
  };
  if (old.per !== per) refuse(`per ${old.per}, not per ${per}. Give this one another name`);
  if (description === undefined || description === old.description) return old.id;
  if (old.description === null || settings.onConflict === "update")
    await sql.query("update feature_descriptions set description = $1 where id = $2", [
      description,
      old.id,
    ]);
  else if (settings.onConflict === "raise")
    refuse(`as ${show(old.description)}. Set the conflict mode to "update" or "ignore"`);
  return old.id;
}
