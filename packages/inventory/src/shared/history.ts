import { HaggleError, refuseUnknownOptions, show } from "@haggle/core";
import type { DataTable } from "@haggle/tables";

/** Where in a table the demand is. */
export interface HistoryOptions {
  /** The columns of demand. Default: the one named like demand, or else the only one of numbers. */
  readonly columns?: readonly string[];
  /** The column that says which item or place a row is about, if there is a row for each. */
  readonly item?: string;
  /** The column by which to sort. Default: the first one of dates, if there is one. */
  readonly date?: string;
  /** Whether the latest rows may have no demand yet. */
  readonly upcoming?: boolean;
}

/** One series of demands, in order of time. */
export interface DemandHistory {
  /** Its column, or its item. */
  readonly name: string;
  readonly demand: number[];
  /** The table's row for each period. Upcoming periods come last, and have no demand. */
  readonly rows: number[];
  /** In the same order. */
  readonly dates: string[] | undefined;
}

/** What `demandHistories` found in a table. */
export interface DemandHistories {
  readonly histories: DemandHistory[];
  /** The columns that demand and dates were read from. */
  readonly columns: string[];
  readonly dateColumn: string | undefined;
  /** What was assumed, to show to the user. */
  readonly notes: string[];
}

const DEMAND_NAMES = ["demand", "sales", "units sold", "quantity", "qty", "units", "sold", "y"];
const COUNTER_NAMES = ["period", "t", "day", "week", "month", "year", "index", "row", "id"];

/** The demand histories in a user's table. A cell that is no demand is an error with its place. */
export function demandHistories(table: DataTable, options: HistoryOptions = {}): DemandHistories {
  refuseUnknownOptions(options, ["columns", "item", "date", "upcoming"], "inventory/input");
  if (table.rowCount === 0)
    throw new HaggleError("inventory/history", `${table.source} has no rows of demand.`);
  const named = (column: string): string => table.find(column) ?? column;
  const item = options.item === undefined ? undefined : named(options.item);
  const columns = options.columns?.length
    ? options.columns.map(named)
    : [demandColumn(table, item)];
  const dateColumn =
    options.date === undefined
      ? table.columns.find(
          (name, place) => !columns.includes(name) && table.kindOf(place) === "date",
        )
      : named(options.date);
  const dates = dateColumn === undefined ? undefined : table.dates(dateColumn);
  const groups = groupsOf(table, item);
  const notes: string[] = [];

  for (const [name, rows] of groups) {
    if (!dates || dateColumn === undefined) break;
    rows.sort((a, b) => Number(dates[a] > dates[b]) - Number(dates[a] < dates[b]));
    const again = rows.findIndex(
      (row, place) => place > 0 && dates[row] === dates[rows[place - 1]],
    );
    if (again >= 0) {
      const remedy =
        item === undefined
          ? "If each item has rows of its own, set the item column"
          : "Add the two rows up";
      throw table.refuse(
        rows[again],
        dateColumn,
        `${dates[rows[again]]} is also in ${table.place(rows[again - 1])}. ${remedy}`,
      );
    }
    const gap = firstGap(rows.map((row) => dates[row]));
    if (gap && notes.length === 0) {
      const whose = item === undefined ? "" : ` of ${show(name)}`;
      notes.push(
        `${table.source}: the dates${whose} skip from ${gap}. Rows count as consecutive periods, so give a period without demand a row with 0.`,
      );
    }
  }

  const histories = columns.flatMap((column) => {
    const values = table.numbers(column, {
      min: 0,
      max: 1e15,
      blank: options.upcoming ? Number.NaN : undefined,
    });
    return [...groups].map(([group, rows]): DemandHistory => {
      const known = rows.findLastIndex((row) => !Number.isNaN(values[row])) + 1;
      const missing = rows.find(
        (row, place) => Number.isNaN(values[row]) && (place < known || known === 0),
      );
      if (missing !== undefined)
        throw table.refuse(missing, column, "there is no demand. Write 0 if there was none");
      return {
        name: item === undefined ? column : columns.length === 1 ? group : `${group} ${column}`,
        demand: rows.slice(0, known).map((row) => values[row]),
        rows,
        dates: dates && rows.map((row) => dates[row]),
      };
    });
  });
  return { histories, columns, dateColumn, notes };
}

function demandColumn(table: DataTable, item: string | undefined): string {
  const named = table.find(...DEMAND_NAMES);
  if (named !== undefined) return named;
  const counters = COUNTER_NAMES.map((name) => table.find(name));
  const others = table.columns.filter((name) => name !== item && !counters.includes(name));
  const numeric = others.filter((name) => table.kindOf(name) === "number");
  if (numeric.length === 1) return numeric[0];
  const listed = (names: readonly string[]): string =>
    show(names, { length: 300, items: 20, depth: 1 });
  throw new HaggleError(
    "inventory/history",
    numeric.length === 0
      ? `${table.source} has no column of demand among ${listed(table.columns)}.`
      : `${table.source} has several columns that could be demand: ${listed(numeric)}. Set the column.`,
  );
}

function groupsOf(table: DataTable, item: string | undefined): Map<string, number[]> {
  const names = item === undefined ? undefined : table.texts(item);
  const groups = new Map<string, number[]>();
  for (let row = 0; row < table.rowCount; row++) {
    const rows = groups.get(names?.[row] ?? "") ?? [];
    rows.push(row);
    groups.set(names?.[row] ?? "", rows);
  }
  return groups;
}

/** The first step that is much longer than the shortest. Months of unequal length are no gap. */
function firstGap(dates: readonly string[]): string | undefined {
  const times = dates.map((date) => Date.parse(date.length > 10 ? `${date}Z` : date));
  const steps = times.slice(1).map((time, place) => time - times[place]);
  const shortest = steps.reduce((least, step) => Math.min(least, step), Infinity);
  const place = steps.findIndex((step) => step > 1.5 * shortest);
  return place < 0 ? undefined : `${dates[place]} to ${dates[place + 1]}`;
}
