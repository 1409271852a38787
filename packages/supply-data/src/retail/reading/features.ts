import { didYouMean, HaggleError, show } from "@haggle/core";
import { dateOf, SKU_STRIDE } from "../engine/keys.js";
import { arrayOf, type Sql } from "../engine/sql.js";
import { type FeatureScope, type Subject, storageOf } from "../writers/features.js";

export interface Sku extends Readonly<Record<`${Exclude<Subject, "region">}_id`, number>> {
  readonly region_id: number | null;
  readonly store: string;
  readonly product: string;
  readonly label: string;
}

/** A feature's value on each day. */
export interface Predictor {
  readonly name: string;
  readonly values: readonly number[];
}

interface Wanted {
  readonly prices: boolean;
  readonly features: readonly { readonly name: string; readonly blank?: number }[];
}

/** By date id. What has no date is under `ALWAYS`. */
type Series = Map<number, number>;
type Span = readonly [from: number, to: number];

const ALWAYS = -1;
/** What a `DataSet` can hold. */
const MAX_VALUES = 20_000_000;

export function requireRoom(values: number): void {
  if (values <= MAX_VALUES) return;
  const message = `That is over the limit of ${MAX_VALUES.toLocaleString("en-US")} values. Read fewer stores, products or dates.`;
  throw new HaggleError("retail/size", message);
}

/** A table of values for datapoints, for each SKU. */
export async function seriesOf(
  sql: Sql,
  table: string,
  skus: readonly Sku[],
  span: Span,
): Promise<Series[]> {
  const start = `id::bigint * ${SKU_STRIDE}`;
  const pairs = `select json_agg(json_build_array(datapoint_id - ${start}, value)) from ${table}
    where datapoint_id between ${start} + $2 and ${start} + $3`;
  return eachOf(
    sql,
    pairs,
    skus.map(({ sku_id }) => sku_id),
    span,
  );
}

/** A column for each feature and for each region, store, product or SKU that it is asked of. */
export async function featureColumns(
  sql: Sql,
  company: number,
  skus: readonly Sku[],
  days: readonly number[],
  { prices, features }: Wanted,
): Promise<Predictor[]> {
  const span: Span = [days.reduce((a, b) => Math.min(a, b)), days.reduce((a, b) => Math.max(a, b))];
  const columns: Predictor[] = [];
  const add = (
    feature: string,
    labels: readonly string[],
    all: readonly Series[][],
    blank?: number,
  ): void => {
    requireRoom((columns.length + labels.length) * days.length);
    for (const [place, label] of labels.entries()) {
      const values = days.map((day) => {
        const series = all[place].find((each) => each.has(day) || each.has(ALWAYS));
        const value = series?.get(day) ?? series?.get(ALWAYS) ?? blank;
        if (value !== undefined) return value;
        throw new HaggleError(
          "retail/missing",
          `There is no ${show(feature)} for ${show(label)} on ${dateOf(day)}. Write it, or give a feature's blank.`,
        );
      });
      columns.push({ name: labels.length > 1 ? `${feature}: ${label}` : feature, values });
    }
  };
  if (prices) {
    const series = await seriesOf(sql, "prices", skus, span);
    add(
      "price",
      skus.map(({ label }) => label),
      series.map((each) => [each]),
    );
  }

  const { rows } = await sql.query<{ id: number; name: string; per: FeatureScope }>(
    "select * from feature_descriptions where company_id = $1",
    [company],
  );
  for (const { name, blank } of features) {
    const stored = rows.find((row) => row.name === name);
    if (!stored) {
      const hint = didYouMean(
        name,
        rows.map((row) => row.name),
      );
      throw new HaggleError("retail/unknown", `Unknown feature ${show(name)}.${hint}`);
    }
    const { subject, dated, table } = storageOf(stored.per);
    const owners = await ownersOf(sql, subject, skus);
    const ids = [...new Set(owners.flatMap(({ ids }) => ids))];
    const pairs = `select json_agg(json_build_array(${dated ? "date_id" : ALWAYS}, value)) from ${table}
      where feature_id = $2 and ${subject}_id = id ${dated ? "and date_id between $3 and $4" : ""}`;
    const series = await eachOf(sql, pairs, ids, [stored.id, ...(dated ? span : [])]);
    const byId = new Map(ids.map((id, place) => [id, series[place]]));
    add(
      name,
      owners.map(({ label }) => label),
      owners.map((owner) => owner.ids.map((id) => byId.get(id) as Series)),
      blank,
    );
  }
  return columns;
}

/** Whose values the SKUs take. A region falls back on those that it lies in, up to its country. */
async function ownersOf(
  sql: Sql,
  subject: Subject,
  skus: readonly Sku[],
): Promise<{ label: string; ids: number[] }[]> {
  if (subject !== "region") {
    const label = ({ store: "store", product: "product", sku: "label" } as const)[subject];
    const labels = new Map(skus.map((sku) => [sku[`${subject}_id`], sku[label]]));
    return [...labels].map(([id, text]) => ({ label: text, ids: [id] }));
  }
  const lost = skus.find(({ region_id }) => region_id === null);
  if (lost)
    throw new HaggleError(
      "retail/missing",
      `The store ${show(lost.store)} has no region, so no feature of one. Write the store with its region.`,
    );
  const { rows } = await sql.query<{ label: string; ids: number[] }>(
    `select r.country || '-' || r.abbreviation as label,
       to_json(array_remove(array[r.id, r.parent_id, p.parent_id, g.parent_id], null)) as ids
     from regions r left join regions p on p.id = r.parent_id left join regions g on g.id = p.parent_id
     where r.id = any($1::text::integer[]) order by r.id`,
    [arrayOf([...new Set(skus.map(({ region_id }) => region_id))], "integer")],
  );
  return rows;
}

/** Runs a query of pairs for each `id`. */
async function eachOf(
  sql: Sql,
  pairs: string,
  ids: readonly number[],
  parameters: readonly number[],
): Promise<Series[]> {
  const { rows } = await sql.query<{ pairs: [number, number][] | null }>(
    `select (${pairs}) as pairs from unnest($1::text::integer[]) with ordinality wanted (id, place) order by place`,
    [arrayOf(ids, "integer"), ...parameters],
  );
  return rows.map((row) => new Map(row.pairs));
}
