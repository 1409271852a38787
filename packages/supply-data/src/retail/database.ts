import { didYouMean, HaggleError, show } from "@haggle/core";
import { z } from "zod";
import { type Warn, warnOption } from "../shared/checks.js";
import { startEmbedded } from "./engine/embedded.js";
import { migrate } from "./engine/migrations.js";
import { connectToServer } from "./engine/server.js";
import { Session } from "./engine/session.js";
import type { Sql } from "./engine/sql.js";
import type { Batch } from "./input/batch.js";
import {
  check,
  conflictSchema,
  nameSchema,
  textSchema,
  type WriteOptions,
  type WriteResult,
  writeSchema,
} from "./input/options.js";
import type { Rows } from "./input/source.js";
import { Directory } from "./reading/directory.js";
import { lookUp, rowsOf, storedDatapointIds } from "./reading/lookups.js";
import { Regions } from "./reading/regions.js";
import type { Sales, SalesOptions } from "./reading/sales.js";
import { writeProducts, writeRegions, writeSkus, writeStores } from "./writers/catalog.js";
import {
  type CategoryLevel,
  type CategoryLevels,
  type CategoryOptions,
  type CategoryResult,
  writeCategories,
} from "./writers/categories.js";
import { type CompanyOptions, requireCompany, writeCompany } from "./writers/company.js";
import { type FeatureDescription, SCOPES, writeFeature } from "./writers/features.js";
import type { Job } from "./writers/staging.js";
import {
  PRICES,
  SALES,
  SOLD_FLAGS,
  type ValueTarget,
  writeDatapoints,
  writeValues,
} from "./writers/values.js";

/** What `openRetailDatabase` takes. */
export interface RetailOptions {
  /** Default: `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

const optionsSchema = z.strictObject({ onWarning: warnOption });
const categorySchema = z.strictObject({
  levelNames: z.unknown().default({}),
  onConflict: conflictSchema,
});
const featureSchema = z.strictObject({
  name: nameSchema,
  description: textSchema.optional(),
  per: z.enum(SCOPES),
});
const targetSchema = z.strictObject({
  table: z.string(),
  column: z.string().default("value"),
  type: z.enum(["number", "integer", "boolean", "text"]).default("number"),
});

/**
 * Opens the database at a `postgres://` URL, which needs pg. Otherwise PostgreSQL runs in this
 * process, which needs PGlite: in the given folder, or without one in memory. Its tables are made,
 * or brought up to date, in the schema `retail`.
 */
export async function openRetailDatabase(
  location?: string,
  options: RetailOptions = {},
): Promise<RetailDatabase> {
  const { onWarning } = check(optionsSchema, options, "options");
  const [, scheme] =
    /^([a-z][a-z\d+]+):\/\//i.exec(
      check(z.string().min(1).optional(), location, "location") ?? "",
    ) ?? [];
  if (scheme && !/^postgres(ql)?$/i.test(scheme))
    throw new HaggleError(
      "retail/location",
      `A database's URL starts with postgres://, not ${scheme}://.`,
    );
  const session = new Session(
    await (location && scheme ? connectToServer(location) : startEmbedded(location)),
  );
  try {
    await migrate(session);
  } catch (error) {
    await session.close();
    throw error;
  }
  return new RetailDatabase(session, onWarning);
}

/** A retailer's catalog and sales. Each call is one transaction, and knows only its company's names. */
export class RetailDatabase {
  readonly #session: Session;
  readonly #warn: Warn;

  /** @internal Databases come from `openRetailDatabase`. */
  constructor(session: Session, warn: Warn) {
    this.#session = session;
    this.#warn = warn;
  }

  /** Returns its id. */
  writeCompany(name: string, options: CompanyOptions = {}): Promise<number> {
    return this.#session.write((sql) => writeCompany(sql, name, options, this.#warn));
  }

  /** Each level's categories, with their parents. The result has their ids. */
  async writeCategories(
    company: number,
    levels: CategoryLevels,
    options: CategoryOptions = {},
  ): Promise<CategoryResult> {
    const { levelNames, onConflict } = check(categorySchema, options, "options");
    return this.#write(company, { onConflict }, (job) => writeCategories(job, levels, levelNames));
  }

  /** The same for one level, whose parents are stored already. */
  writeCategoryLevel(
    company: number,
    level: number,
    categories: CategoryLevel,
    options: CategoryOptions = {},
  ): Promise<CategoryResult> {
    return this.writeCategories(company, { [level]: categories }, options);
  }

  /** Rows of a product and perhaps one of its categories, by name or by position. */
  writeProducts(company: number, rows: Rows, options: WriteOptions = {}): Promise<WriteResult> {
    return this.#write(company, options, (job) => writeProducts(job, rows));
  }

  /** Rows of region, type and country, for regions that ISO 3166 lacks. All companies share them. */
  writeRegions(rows: Rows, options: WriteOptions = {}): Promise<WriteResult> {
    return this.#session.write((sql) => writeRegions(this.#job(sql, 0, options), rows));
  }

  /** Rows of a store and, if they are known, its region, that region's type and its country. */
  writeStores(company: number, rows: Rows, options: WriteOptions = {}): Promise<WriteResult> {
    return this.#write(company, options, (job) => writeStores(job, rows));
  }

  /** Rows of store and product. */
  writeSkus(company: number, rows: Rows, options: WriteOptions = {}): Promise<WriteResult> {
    return this.#write(company, options, (job) => writeSkus(job, rows));
  }

  /** Rows of store, product and date. The writers of values do this too. */
  writeDatapoints(company: number, rows: Rows, options: WriteOptions = {}): Promise<WriteResult> {
    return this.#write(company, options, (job) => writeDatapoints(job, rows));
  }

  /** Rows of store, product, date and sales. */
  writeSales(company: number, rows: Rows, options: WriteOptions = {}): Promise<WriteResult> {
    return this.#write(company, options, (job) => writeValues(job, rows, SALES));
  }

  /** Rows of store, product, date and price. */
  writePrices(company: number, rows: Rows, options: WriteOptions = {}): Promise<WriteResult> {
    return this.#write(company, options, (job) => writeValues(job, rows, PRICES));
  }

  /** Rows of store, product, date and sold: whether the product was on offer. */
  writeSoldFlags(company: number, rows: Rows, options: WriteOptions = {}): Promise<WriteResult> {
    return this.#write(company, options, (job) => writeValues(job, rows, SOLD_FLAGS));
  }

  /** Rows of store, product, date and a value, which is named as the target's column or table. */
  async writeValues(
    company: number,
    target: ValueTarget,
    rows: Rows,
    options: WriteOptions = {},
  ): Promise<WriteResult> {
    const checked = check(targetSchema, target, "target");
    const destination = { ...checked, names: [checked.column, checked.table] };
    return this.#write(company, options, (job) => writeValues(job, rows, destination));
  }

  /** Rows of what the feature is `per`, and a number or a truth value named as the feature. */
  async writeFeature(
    company: number,
    feature: FeatureDescription,
    rows: Rows,
    options: WriteOptions = {},
  ): Promise<WriteResult> {
    const checked = check(featureSchema, feature, "feature");
    return this.#write(company, options, (job) => writeFeature(job, checked, rows));
  }

  /** Every company's id, by name. */
  async companies(): Promise<Map<string, number>> {
    const rows = await this.#session.read(
      async (sql) =>
        (
          await sql.query<{ name: string; id: number }>(
            "select name, id from companies order by id",
          )
        ).rows,
    );
    return new Map(rows.map(({ name, id }) => [name, id]));
  }

  async companyId(name: string): Promise<number> {
    const companies = await this.companies();
    const id = companies.get(check(nameSchema, name, "company name"));
    if (id !== undefined) return id;
    throw new HaggleError(
      "retail/unknown",
      `Unknown company ${show(name)}.${didYouMean(name, companies.keys())}`,
    );
  }

  async categoryIds(company: number, names: readonly string[]): Promise<number[]> {
    return this.#lookUp(company, rowsOf("category", names), (batch, known) =>
      known.ids(batch, "category"),
    );
  }

  async productIds(company: number, names: readonly string[]): Promise<number[]> {
    return this.#lookUp(company, rowsOf("product", names), (batch, known) =>
      known.ids(batch, "product"),
    );
  }

  async storeIds(company: number, names: readonly string[]): Promise<number[]> {
    return this.#lookUp(company, rowsOf("store", names), (batch, known) =>
      known.ids(batch, "store"),
    );
  }

  /** For rows of store and product. */
  skuIds(company: number, rows: Rows): Promise<number[]> {
    return this.#lookUp(company, rows, (batch, known) => known.skuIds(batch));
  }

  /** For rows of store, product and date. */
  datapointIds(company: number, rows: Rows): Promise<number[]> {
    return this.#lookUp(company, rows, (batch, known, sql) =>
      storedDatapointIds(sql, known, batch),
    );
  }

  /** For rows of region, type and country. */
  async regionIds(rows: Rows): Promise<number[]> {
    const regions = await this.#session.read(Regions.load);
    return lookUp(rows, (batch) => regions.ids(batch));
  }

  async dateIds(dates: readonly (string | Date)[]): Promise<number[]> {
    return lookUp(rowsOf("date", dates), (batch) => batch.dateIds());
  }

  /** Sales as a data set for the newsvendor agents. */
  readSales(company: number, options: SalesOptions = {}): Promise<Sales> {
    return this.#session.read(async (sql) => {
      await requireCompany(sql, company);
      return (await import("./reading/sales.js")).readSales(sql, company, options);
    });
  }

  /** The rows of one statement of your own, with `$1` and so on for its parameters. */
  query<Row = Record<string, unknown>>(
    text: string,
    parameters: readonly unknown[] = [],
  ): Promise<Row[]> {
    return this.#session.read(async (sql) => (await sql.query<Row>(text, parameters)).rows);
  }

  /** Makes all the calls in `work` one transaction. A call that fails in it is undone alone. */
  transaction<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.#session.write(() => work());
  }

  /** Waits for the calls under way. */
  close(): Promise<void> {
    return this.#session.close();
  }

  #job(sql: Sql, company: number, options: WriteOptions): Job {
    const settings = check(writeSchema, options, "options");
    const directory = new Directory(sql, company, settings.create);
    return { sql, company, directory, settings, warn: this.#warn };
  }

  #write<Result>(
    company: number,
    options: WriteOptions,
    write: (job: Job) => Promise<Result>,
  ): Promise<Result> {
    return this.#session.write(async (sql) => {
      await requireCompany(sql, company);
      return write(this.#job(sql, company, options));
    });
  }

  #lookUp(
    company: number,
    rows: Rows,
    ids: (batch: Batch, known: Directory, sql: Sql) => Promise<number[]>,
  ): Promise<number[]> {
    return this.#session.read(async (sql) => {
      await requireCompany(sql, company);
      const directory = new Directory(sql, company);
      return lookUp(rows, (batch) => ids(batch, directory, sql));
    });
  }
}
