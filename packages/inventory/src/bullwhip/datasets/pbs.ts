import { HaggleError } from "@haggle/core";
import { type DataTable, parseTable, type ReadOptions } from "@haggle/tables";
import { z } from "zod";
import { check } from "../../shared/fields.js";
import {
  AMOUNT,
  aggregated,
  type DemandData,
  keyOf,
  monthly,
  monthsIn,
  rowsWith,
  unknown,
} from "./history.js";

/** Which prescriptions of the PBS data to add up. */
export interface PbsOptions {
  /** A drug group's ATC code: `A10`, the drugs for diabetes, by default. */
  readonly atc2?: string;
  /** One kind of subsidy, such as `Concessional Safety net`. By default all are summed. */
  readonly type?: string;
  /** `monthly` by default. */
  readonly frequency?: "monthly" | "quarterly";
}

const schema = z.strictObject({
  atc2: z.string().default("A10"),
  type: z.string().optional(),
  frequency: z.enum(["monthly", "quarterly"]).default("monthly"),
});

const ATC2 = /^[A-Z]\d\d$/;

/**
 * Prescriptions under Australia's Pharmaceutical Benefits Scheme, as R's tsibbledata has them: a row
 * for each month and series, or in its raw file a row for each series.
 */
export async function parsePbs(
  file: Uint8Array | string,
  options: PbsOptions = {},
  reading: ReadOptions = {},
): Promise<DemandData> {
  const { atc2, type, frequency } = check(schema, options, "PBS options");
  const table = await parseTable(file, reading);
  const history = table.find("Month")
    ? fromLong(table, atc2, type)
    : fromWide(await parseTable(file, { ...reading, header: false }), atc2, type);
  return frequency === "monthly" ? history : aggregated(history, 3, "quarter");
}

function fromLong(table: DataTable, atc2: string, type: string | undefined): DemandData {
  let rows = rowsWith(table, "ATC2", "drug group", atc2);
  if (type !== undefined) {
    const [concessions, types] = [rows.texts("Concession"), rows.texts("Type")];
    const kinds = types.map((each, row) => `${concessions[row]} ${each}`);
    rows = rows.filter((row) =>
      [kinds[row], types[row], concessions[row]].map(keyOf).includes(keyOf(type)),
    );
    if (rows.rowCount === 0) throw unknown(table.source, "type", type, kinds);
  }
  return monthly(table, monthsIn(rows, "Month"), rows.numbers("Scripts", AMOUNT));
}

/** Under some rows of headings, each row holds a type, a code, any description and then the months. */
function fromWide(table: DataTable, atc2: string, type: string | undefined): DemandData {
  if (table.columns.length <= 3)
    throw new HaggleError(
      "inventory/data",
      `${table.source} has no column "Month", nor a column for each month after the first three.`,
    );
  const codes = table.texts(1, { blank: "" });
  const group = rowsWith(
    table.filter((row) => ATC2.test(codes[row])),
    1,
    "drug group",
    atc2,
  );
  const rows = type === undefined ? group : rowsWith(group, 0, "type", type);
  const types = rows.texts(0).map(keyOf);
  const firstRows = new Map(types.map((each, row): [string, number] => [each, row]).reverse());
  const firsts = rows.filter((row) => firstRows.get(types[row]) === row);
  const start = firsts.kindOf(2) === "number" ? 2 : 3;
  const months = table.columns
    .slice(start)
    .map((_, month) =>
      firsts.numbers(start + month, { ...AMOUNT, blank: Number.NaN }).filter((count) => count >= 0),
    );
  const [first, last] = [
    months.findIndex(({ length }) => length > 0),
    months.findLastIndex(({ length }) => length > 0),
  ];
  const gap = months.findIndex(
    ({ length }, month) => length === 0 && (first < 0 || (month > first && month < last)),
  );
  if (gap >= 0) throw firsts.refuse(0, start + gap, "the month has no figure");
  const span = months.slice(first, last + 1);
  const partial = span.filter(({ length }) => length < firsts.rowCount).length;
  const notes = [
    firsts.rowCount < rows.rowCount &&
      `${table.source} lists ${atc2} more than once for a type. The first rows were read.`,
    partial > 0 &&
      `${table.source}: in ${partial} of ${span.length} months, a type has no figure. It counts as 0.`,
  ];
  return {
    demand: Float64Array.from(span, (counts) => counts.reduce((sum, count) => sum + count)),
    notes: notes.filter((note) => note !== false),
  };
}
