import { didYouMean, HaggleError, show } from "@haggle/core";
import { DataSet, type Split } from "@haggle/inventory/newsvendor";
import { z } from "zod";
import { listed } from "../../shared/checks.js";
import { dateIdOf, dateOf, FIRST_DATE, LAST_DATE, SKU_STRIDE } from "../engine/keys.js";
import { arrayOf, type Sql } from "../engine/sql.js";
import { check, INPUT, nameSchema } from "../input/options.js";
import { Directory } from "./directory.js";
import { featureColumns, type Predictor, requireRoom, type Sku, seriesOf } from "./features.js";

/** Which sales `readSales` gives, and with what. */
export interface SalesOptions extends Split {
  /** Default: all. */
  readonly stores?: readonly string[];
  readonly products?: readonly string[];
  /** The first and the last date, as in `2024-01-31`. Default: all. */
  readonly from?: string;
  readonly to?: string;
  /**
   * For a date on which only some of the SKUs have sales: `raise`, by default; `skip` the date; or
   * take `zero`, which also fills in every date on which none has.
   */
  readonly missing?: "raise" | "skip" | "zero";
  /** Stored features to add. A gap in one is an error, unless `blank` gives its value. */
  readonly features?: readonly (string | { readonly name: string; readonly blank?: number })[];
  /** Whether to add each SKU's price. */
  readonly prices?: boolean;
  /** Dates to order for, whose features are wanted too. */
  readonly upcoming?: readonly string[];
}

/** Sales as the newsvendor agents take them. */
export interface Sales {
  /** A row for each date, with a demand for each SKU. */
  readonly data: DataSet;
  readonly dates: string[];
  /** Those with any sales, in the order in which they were written. */
  readonly skus: { readonly store: string; readonly product: string }[];
  /** The weekday from Monday as 1, the month, and then those that were asked for. */
  readonly featureNames: string[];
  /** The features of each upcoming date. */
  readonly upcoming: number[][];
}

const date = z.iso
  .date('must be a date such as "2024-01-31"')
  .refine(
    (text) => text >= FIRST_DATE && text <= LAST_DATE,
    `must be from ${FIRST_DATE} to ${LAST_DATE}`,
  );
const feature = z.union([
  nameSchema.transform((name) => ({ name, blank: undefined })),
  z.strictObject({ name: nameSchema, blank: z.number().optional() }),
]);
const optionsSchema = z.strictObject({
  stores: z.array(nameSchema).optional(),
  products: z.array(nameSchema).optional(),
  from: date.default(FIRST_DATE),
  to: date.default(LAST_DATE),
  missing: z.enum(["raise", "skip", "zero"]).default("raise"),
  features: z.array(feature).default([]),
  prices: z.boolean().default(false),
  upcoming: z.array(date).default([]),
  valIndexStart: z.int().optional(),
  testIndexStart: z.int().optional(),
});

type Settings = z.output<typeof optionsSchema>;

export async function readSales(sql: Sql, company: number, options: SalesOptions): Promise<Sales> {
  const settings = check(optionsSchema, options, "options");
  const { valIndexStart, testIndexStart } = settings;
  const span = [dateIdOf(settings.from), dateIdOf(settings.to)] as const;
  const skus = await skusWithSales(sql, company, settings, span);
  const sales = await seriesOf(sql, "sales", skus, span);
  const days = daysOf(sales, skus, settings.missing);
  requireRoom(days.length * skus.length);
  const y = days.map((day) =>
    sales.map((series, place) => {
      const units = series.get(day) ?? 0;
      if (units >= 0) return units;
      const message = `${show(skus[place].label)} sold ${units} on ${dateOf(day)}, and a demand cannot be negative. Correct it, or leave that date out.`;
      throw new HaggleError(INPUT, message);
    }),
  );

  const all = [...days, ...settings.upcoming.map(dateIdOf)];
  const calendar = all.map((day) => new Date(dateOf(day)));
  const predictors: Predictor[] = [
    { name: "weekday", values: calendar.map((day) => day.getUTCDay() || 7) },
    { name: "month", values: calendar.map((day) => day.getUTCMonth() + 1) },
    ...(await featureColumns(sql, company, skus, all, settings)),
  ];
  const x = all.map((_, row) => predictors.map(({ values }) => values[row]));
  return {
    data: new DataSet({ x: x.slice(0, days.length), y, valIndexStart, testIndexStart }),
    dates: days.map(dateOf),
    skus: skus.map(({ store, product }) => ({ store, product })),
    featureNames: predictors.map(({ name }) => name),
    upcoming: x.slice(days.length),
  };
}

async function skusWithSales(
  sql: Sql,
  company: number,
  { stores, products }: Settings,
  [from, to]: readonly [number, number],
): Promise<Sku[]> {
  const directory = new Directory(sql, company);
  const idsOf = async (role: "store" | "product", names?: readonly string[]): Promise<string> => {
    const known = await directory.named(role);
    const unknown = names?.filter((name) => !known.has(name)) ?? [];
    if (unknown.length > 0)
      throw new HaggleError(
        "retail/unknown",
        `Unknown ${role} ${listed(unknown)}.${didYouMean(unknown[0], known.keys())}`,
      );
    return arrayOf(
      names?.map((name) => known.get(name) as number) ?? [...known.values()],
      "integer",
    );
  };
  const start = `k.id::bigint * ${SKU_STRIDE}`;
  const { rows } = await sql.query<Sku & { days: number }>(
    `select k.id as sku_id, k.store_id, k.product_id, s.region_id, s.name as store, p.name as product,
       s.name || '/' || p.name as label,
       (select count(*)::integer from sales where datapoint_id between ${start} + $3 and ${start} + $4) as days
     from sku_table k join stores s on s.id = k.store_id join products p on p.id = k.product_id
     where k.store_id = any($1::text::integer[]) and k.product_id = any($2::text::integer[]) order by k.id`,
    [await idsOf("store", stores), await idsOf("product", products), from, to],
  );
  requireRoom(rows.reduce((total, { days }) => total + days, 0));
  const sold = rows.filter(({ days }) => days > 0);
  if (sold.length > 0) return sold;
  throw new HaggleError(
    "retail/unknown",
    "There are no sales for these stores, products and dates.",
  );
}

function daysOf(
  sales: readonly Map<number, number>[],
  skus: readonly Sku[],
  missing: Settings["missing"],
): number[] {
  const counts = new Map<number, number>();
  for (const series of sales)
    for (const day of series.keys()) counts.set(day, (counts.get(day) ?? 0) + 1);
  const days = [...counts.keys()].sort((a, b) => a - b);
  if (missing === "zero")
    return Array.from(
      { length: days[days.length - 1] - days[0] + 1 },
      (_, place) => days[0] + place,
    );
  const [whole, partial] = [true, false].map((is) =>
    days.filter((day) => (counts.get(day) === skus.length) === is),
  );
  if (partial.length === 0 || (missing === "skip" && whole.length > 0)) return whole;
  const gaps = listed(
    partial,
    (day) => `${show(skus[sales.findIndex((series) => !series.has(day))].label)} on ${dateOf(day)}`,
  );
  throw new HaggleError(
    "retail/missing",
    `No sales are stored for ${gaps}. Set missing to "zero"${whole.length > 0 ? ' or "skip"' : ""}, or read fewer SKUs.`,
  );
}
