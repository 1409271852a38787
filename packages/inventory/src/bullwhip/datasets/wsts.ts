import { type DataTable, parseTable, type ReadOptions } from "@haggle/tables";
import { z } from "zod";
import { check } from "../../shared/fields.js";
import { AMOUNT, type DemandData, keyOf, monthly, monthsIn, unknown } from "./history.js";

/** Which billings of the WSTS data to take. */
export interface WstsOptions {
  /** `worldwide` (the default), `americas`, `europe`, `japan` or `asia_pacific`. */
  readonly region?: string;
  /** For a file with columns such as `worldwide_memory`; `total` by default. */
  readonly product?: string;
  /** The latest months to keep: 60 by default. */
  readonly months?: number;
}

const schema = z.strictObject({
  region: z.string().default("worldwide"),
  product: z.string().default("total"),
  months: z.int().min(1).default(60),
});

const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );

/**
 * Monthly semiconductor billings, from the workbook of the WSTS Historical Billings Report, or from
 * a table with a date and a column for each region and product.
 */
export async function parseWsts(
  file: Uint8Array | string,
  options: WstsOptions = {},
  reading: ReadOptions = {},
): Promise<DemandData> {
  const { region, product, months } = check(schema, options, "WSTS options");
  const table = await parseTable(file, reading).catch((error: unknown) => {
    // The report has its moving averages on a second sheet.
    if (reading.sheet === undefined && Object(error).code === "table/ambiguous")
      return parseTable(file, { ...reading, sheet: "Monthly Data" });
    throw error;
  });
  const isReport = MONTHS.every((month) => table.find(month, month.slice(0, 3)));
  if (isReport && keyOf(product) !== "total")
    throw unknown(table.source, "product", product, ["total"]);
  const { demand, dates, notes } = isReport
    ? fromReport(table, region)
    : fromColumns(table, region, product);
  const cut =
    demand.length > months
      ? [`${table.source}: the last ${months} of ${demand.length} months were read.`]
      : [];
  return { demand: demand.slice(-months), dates: dates?.slice(-months), notes: [...notes, ...cut] };
}

/** Each year has a row, and under it each region has a row of twelve months. */
function fromReport(table: DataTable, region: string): DemandData {
  const texts = table.columns.map((_, place) => table.texts(place, { blank: "" }));
  const labels =
    texts.find((cells) => cells.some((cell) => keyOf(cell) === keyOf(region))) ?? texts[0];
  const years: string[] = [];
  let year = "";
  const rows = table.filter((row) => {
    if (/^\d{4}$/.test(labels[row])) year = labels[row];
    return year !== "" && keyOf(labels[row]) === keyOf(region) && years.push(year) > 0;
  });
  if (rows.rowCount === 0)
    throw unknown(
      table.source,
      "region",
      region,
      labels.filter((label) => /^\D/.test(label)),
    );
  const columns = MONTHS.map((month) =>
    rows.numbers(table.find(month, month.slice(0, 3)) as string, { ...AMOUNT, blank: 0 }),
  );
  // Months still to come are empty or 0.
  const cells = years
    .flatMap((each, row) =>
      columns.map((values, month) => ({
        date: `${each}-${String(month + 1).padStart(2, "0")}`,
        value: values[row],
      })),
    )
    .filter(({ value }) => value > 0);
  return monthly(
    table,
    cells.map(({ date }) => date),
    cells.map(({ value }) => value),
  );
}

function fromColumns(table: DataTable, region: string, product: string): DemandData {
  const name = `${region}_${product}`;
  const column = table.find(name, ...(keyOf(product) === "total" ? [region] : [])) ?? name;
  const dates = monthsIn(table, table.find("date", "month", "period") ?? 0);
  const firstRows = new Map(
    dates.map((date, row): [string, number] => [date.slice(0, 7), row]).reverse(),
  );
  const repeat = dates.findIndex((date, row) => firstRows.get(date.slice(0, 7)) !== row);
  if (repeat >= 0)
    throw table.refuse(
      repeat,
      column,
      `the month ${dates[repeat].slice(0, 7)} comes a second time`,
    );
  return monthly(table, dates, table.numbers(column, AMOUNT));
}
