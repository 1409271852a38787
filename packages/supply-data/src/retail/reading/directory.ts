import { didYouMean, HaggleError, show } from "@haggle/core";
import { SKU_STRIDE } from "../engine/keys.js";
import { insertColumns, type Sql } from "../engine/sql.js";
import type { Batch } from "../input/batch.js";
import { LookAlikes } from "../input/look-alikes.js";
import type { WriteSettings } from "../input/options.js";
import { requireIds } from "../input/unknown.js";
import { Regions } from "./regions.js";

const TABLES = { store: "stores", product: "products", category: "categories" } as const;

interface Sku {
  readonly id: number;
  readonly store_id: number;
  readonly product_id: number;
}

/** Turns one company's names into ids. It reads each list once, so it lasts for one call. */
export class Directory {
  readonly #sql: Sql;
  readonly #company: number;
  readonly #create: readonly string[];
  readonly #names = new Map<string, Map<string, number>>();
  readonly #lookAlikes = new Map<string, LookAlikes>();
  /** By store, and then by product. */
  #skus: Map<number, Map<number, number>> | undefined;
  #regions: Regions | undefined;

  constructor(sql: Sql, company: number, create: WriteSettings["create"] = []) {
    this.#sql = sql;
    this.#company = company;
    this.#create = create;
  }

  async named(role: keyof typeof TABLES): Promise<Map<string, number>> {
    const known = this.#names.get(role);
    if (known) return known;
    const { rows } = await this.#sql.query<{ name: string; id: number }>(
      `select name, id from ${TABLES[role]} where company_id = $1 order by id`,
      [this.#company],
    );
    const ids = new Map(rows.map(({ name, id }) => [name, id]));
    this.#names.set(role, ids);
    return ids;
  }

  /** With `optional`, an empty cell has the id 0. */
  async ids(batch: Batch, role: keyof typeof TABLES, optional = false): Promise<number[]> {
    const table = TABLES[role];
    const known = await this.named(role);
    const names = optional ? batch.optionalTexts(role) : batch.texts(role);
    const lookUp = (): (number | undefined)[] => names.map((name) => (name ? known.get(name) : 0));
    let ids = lookUp();
    if (this.#create.includes(table) && ids.includes(undefined)) {
      const fresh = [...new Set(batch.names(role, names))].filter((name) => !known.has(name));
      const seen = this.#lookAlikes.get(role) ?? new LookAlikes(known.keys());
      this.#lookAlikes.set(role, seen);
      for (const name of fresh) {
        const twin = seen.add(name);
        if (twin === undefined) continue;
        throw new HaggleError(
          "retail/ambiguous",
          `The ${role} at ${batch.describe(names.indexOf(name), [role])} looks like ${show(twin)}. Spell them the same, or write the ${table} first if they differ.`,
        );
      }
      const { rows } = await insertColumns<{ name: string; id: number }>(
        this.#sql,
        table,
        [
          ["company_id", "integer", fresh.map(() => this.#company)],
          ["name", "text", fresh],
        ],
        "returning name, id",
      );
      for (const { name, id } of rows) known.set(name, id);
      ids = lookUp();
    }
    const remedy = role === "category" ? "" : `, or set create to ${table}`;
    const advice = (row: number): string =>
      didYouMean(names[row], known.keys()) || ` Write the ${table} first${remedy}.`;
    return requireIds(batch, ids, [role], role, advice);
  }

  async skuIds(batch: Batch): Promise<number[]> {
    const [stores, products] = [await this.ids(batch, "store"), await this.ids(batch, "product")];
    if (!this.#skus) {
      const { rows } = await this.#sql.query<Sku>(
        "select k.* from sku_table k join stores s on s.id = k.store_id where s.company_id = $1",
        [this.#company],
      );
      this.#remember(rows);
    }
    const lookUp = (): (number | undefined)[] =>
      stores.map((store, row) => this.#skus?.get(store)?.get(products[row]));
    let ids = lookUp();
    if (this.#create.length > 0 && ids.includes(undefined)) {
      const unknown = [...ids.keys()].filter((row) => ids[row] === undefined);
      const fresh = [
        ...new Map(unknown.map((row) => [`${stores[row]} ${products[row]}`, row])).values(),
      ];
      const { rows } = await insertColumns<Sku>(
        this.#sql,
        "sku_table",
        [
          ["store_id", "integer", fresh.map((row) => stores[row])],
          ["product_id", "integer", fresh.map((row) => products[row])],
        ],
        "returning *",
      );
      this.#remember(rows);
      ids = lookUp();
    }
    const advice =
      " The store and the product are known, but not together. Write the SKUs first, or set create to skus.";
    return requireIds(batch, ids, ["store", "product"], "SKU", () => advice);
  }

  /** The id that each row's datapoint has, or would have. */
  async datapointIds(batch: Batch): Promise<number[]> {
    const dates = batch.dateIds();
    return (await this.skuIds(batch)).map((sku, row) => sku * SKU_STRIDE + dates[row]);
  }

  async regions(): Promise<Regions> {
    this.#regions ??= await Regions.load(this.#sql);
    return this.#regions;
  }

  #remember(skus: readonly Sku[]): void {
    this.#skus ??= new Map();
    for (const { id, store_id, product_id } of skus)
      this.#skus.set(store_id, (this.#skus.get(store_id) ?? new Map()).set(product_id, id));
  }
}
