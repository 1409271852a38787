// The writers of what a company sells, and where.
import type { Column } from "../engine/sql.js";
import type { Batch } from "../input/batch.js";
import type { WriteResult } from "../input/options.js";
import type { Rows } from "../input/source.js";
import { merge, same } from "./merge.js";
import { type Job, type Reader, refuseDuplicates, withStaged } from "./staging.js";

const BY_NAME = same("company_id", "name");

export function writeProducts(job: Job, rows: Rows): Promise<WriteResult> {
  const reader: Reader = {
    roles: ["product"],
    names: { product: ["name"] },
    async read(given) {
      const batch = given.byPosition(["product", "category"]);
      return [
        ...named(job, batch.names("product")),
        ["category_id", "integer", orNull(await job.directory.ids(batch, "category", true))],
      ];
    },
  };
  return withStaged(job, rows, reader, async (staged) => {
    // A row is new if its product is, or its product's place in its category.
    const { rows: fresh } = await job.sql.query<{ n: number }>(
      `select count(*)::integer as n from (select distinct company_id, name, category_id from staged) s
       left join products p using (company_id, name)
       left join product_categories c on c.product_id = p.id and c.category_id = s.category_id
       where p.id is null or (s.category_id is not null and c.product_id is null)`,
    );
    const result = await merge(staged, { table: "products", keys: BY_NAME, catalog: true });
    await job.sql.query(
      `insert into product_categories select distinct p.id, s.category_id
       from staged s join products p using (company_id, name) where s.category_id is not null
       on conflict do nothing`,
    );
    return { ...result, inserted: fresh[0].n, unchanged: staged.rowCount - fresh[0].n };
  });
}

export function writeStores(job: Job, rows: Rows): Promise<WriteResult> {
  const reader: Reader = {
    roles: ["store"],
    names: { store: ["name"] },
    read: async (batch) => [
      ...named(job, batch.names("store")),
      ["value", "integer", orNull((await job.directory.regions()).ids(batch, true))],
    ],
  };
  return withStaged(job, rows, reader, async (staged) => {
    await refuseDuplicates(staged, ["company_id", "name"], "value");
    return merge(staged, {
      table: "stores",
      keys: BY_NAME,
      column: "region_id",
      catalog: true,
      shown: (id) =>
        `(select concat_ws(' ', country, type, abbreviation) from regions r where r.id = ${id})`,
    });
  });
}

export function writeSkus(job: Job, rows: Rows): Promise<WriteResult> {
  const reader: Reader = {
    roles: ["store", "product"],
    read: async (batch) => [
      ["store_id", "integer", await job.directory.ids(batch, "store")],
      ["product_id", "integer", await job.directory.ids(batch, "product")],
    ],
  };
  return withStaged(job, rows, reader, (staged) =>
    merge(staged, { table: "sku_table", keys: same("product_id", "store_id"), catalog: true }),
  );
}

/** Regions belong to no company. Each new one lies directly in its country. */
export function writeRegions(job: Job, rows: Rows): Promise<WriteResult> {
  const read = async (batch: Batch): Promise<Column[]> => {
    const countries = (await job.directory.regions()).countries(batch);
    return [
      ["country", "text", countries.map(({ country }) => country)],
      ["abbreviation", "text", batch.names("region")],
      ["type", "text", batch.names("type").map((type) => type.toLowerCase())],
      ["parent_id", "integer", countries.map(({ id }) => id)],
    ];
  };
  const keys = same("country", "abbreviation", "type");
  return withStaged(job, rows, { roles: ["region", "type", "country"], read }, (staged) =>
    merge(staged, {
      table: "regions",
      keys,
      inserted: { ...keys, ...same("parent_id") },
      catalog: true,
    }),
  );
}

function named({ company }: Job, names: readonly string[]): Column[] {
  return [
    ["company_id", "integer", names.map(() => company)],
    ["name", "text", names],
  ];
}

function orNull(ids: readonly number[]): (number | null)[] {
  return ids.map((id) => id || null);
}
