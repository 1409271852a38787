import { didYouMean, HaggleError, show } from "@haggle/core";
import type { DataTable } from "@haggle/tables";

/** Demand from a public data set. */
export interface DemandData {
  readonly demand: Float64Array;
  /** The first day of each period, if the file gives it. */
  readonly dates?: readonly string[];
  /** What was left out or assumed, to show to the user. */
  readonly notes: readonly string[];
}

/** The bounds of a figure in a cell, within which sums stay finite. */
export const AMOUNT = { min: 0, max: 1e15 };

/** Sums of `size` periods each. A short last one is left out, with a note. */
export function aggregated(history: DemandData, size: number, unit: string): DemandData {
  const count = Math.floor(history.demand.length / size);
  const rest = history.demand.length - count * size;
  if (count === 0) throw new HaggleError("inventory/data", `The data do not fill one ${unit}.`);
  return {
    demand: new Float64Array(count).map((_, place) =>
      history.demand.subarray(place * size, (place + 1) * size).reduce((sum, each) => sum + each),
    ),
    dates: history.dates?.filter((_, place) => place % size === 0).slice(0, count),
    notes:
      rest === 0
        ? history.notes
        : [...history.notes, `The last ${unit} is incomplete, and was left out.`],
  };
}

/** A column of months. 01/02/2024 and 01/03/2024 never show which part is the day, but for the 1 in all. */
export function monthsIn(table: DataTable, column: string | number): string[] {
  const parts = table
    .texts(column, { blank: "" })
    .map((text) => /^(\d\d?)[-/.](\d\d?)[-/.](\d{4})$/.exec(text)?.slice(1).map(Number) ?? []);
  const day = [0, 1].find((place) => parts.every((each) => each[place] === 1));
  if (day === undefined || !parts.every((each) => each[1 - day] >= 1 && each[1 - day] <= 12))
    return table.dates(column);
  return parts.map((each) => `${each[2]}-${String(each[1 - day]).padStart(2, "0")}-01`);
}

/** Totals by month, in order. A month that is missing between the first and the last is an error. */
export function monthly(
  table: DataTable,
  dates: readonly string[],
  values: readonly number[],
): DemandData {
  const totals = new Map<string, number>();
  dates.forEach((date, row) => {
    const month = `${date.slice(0, 7)}-01`;
    totals.set(month, (totals.get(month) ?? 0) + values[row]);
  });
  const months = [...totals.keys()].sort();
  const ordinal = (month: string): number =>
    12 * Number(month.slice(0, 4)) + Number(month.slice(5, 7));
  const gap = months.findIndex((month, place) => ordinal(month) !== ordinal(months[0]) + place);
  if (gap > 0 || months.length === 0) {
    const where =
      gap > 0 ? ` between ${months[gap - 1].slice(0, 7)} and ${months[gap].slice(0, 7)}` : "";
    throw new HaggleError("inventory/data", `${table.source} has no data${where}.`);
  }
  return {
    demand: Float64Array.from(months, (month) => totals.get(month) as number),
    dates: months,
    notes: table.notes,
  };
}

/** A label without its case, spaces and punctuation. */
export const keyOf = (label: string): string => label.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

export function unknown(
  source: string,
  what: string,
  wanted: string,
  present: Iterable<string>,
): HaggleError {
  const choices = [...new Set(present)];
  const hint = didYouMean(wanted, choices) || ` It has ${show(choices)}.`;
  return new HaggleError("inventory/data", `${source} has no ${what} ${show(wanted)}.${hint}`);
}

/** The rows whose `column` says `wanted`. */
export function rowsWith(
  table: DataTable,
  column: string | number,
  what: string,
  wanted: string,
): DataTable {
  const labels = table.texts(column, { blank: "" });
  const kept = table.filter((row) => keyOf(labels[row]) === keyOf(wanted));
  if (kept.rowCount > 0) return kept;
  throw unknown(table.source, what, wanted, labels);
}
