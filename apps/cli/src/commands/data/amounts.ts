import { HaggleError, show } from "@haggle/core";
import type { ColumnKey, DataTable } from "@haggle/tables";
import { printNotes } from "../../terminal/table-file.js";

/** The senders or the receivers. */
export interface Side {
  readonly table: DataTable;
  /** Where the names are. */
  readonly column: number;
  readonly names: readonly string[];
  /** By `keyOf` the name. */
  readonly rows: ReadonlyMap<string, number>;
  /** Those that hold numbers. */
  readonly columns: readonly string[];
}

export interface Product {
  readonly name: string;
  readonly supply: readonly number[];
  readonly demand: readonly number[];
}

export function sideOf(table: DataTable): Side {
  const column = namesColumn(table);
  const others = [...table.columns.keys()].filter((place) => place !== column);
  // A single column is the amounts whatever it holds, so that a bad cell is reported as one.
  const columns = others
    .filter((place) => others.length === 1 || table.kindOf(place) === "number")
    .map((place) => table.columns[place]);
  if (columns.length === 0 || table.rowCount === 0)
    throw new HaggleError("table/column", `${table.source} needs rows with a name and an amount.`);
  const names = table.texts(column);
  const rows = rowsOf(table, column, names.map(keyOf), (row) => show(names[row]));
  return { table, column, names, rows, columns };
}

/** A product is a column that both sides have. If each has only one, its name does not matter. */
export function productsOf(senders: Side, receivers: Side, chosen?: readonly string[]): Product[] {
  const product = (name: string, other = name): Product => ({
    name,
    supply: senders.table.numbers(name, { min: 0 }),
    demand: receivers.table.numbers(other, { min: 0 }),
  });
  if (chosen) return chosen.map((name) => product(name));
  if (senders.columns.length === 1 && receivers.columns.length === 1)
    return [product(senders.columns[0], receivers.columns[0])];
  const shared = senders.columns.filter((name) => receivers.table.find(name));
  if (shared.length === 0) {
    const message = `${senders.table.source} has ${show(senders.columns)}, and ${receivers.table.source} has ${show(receivers.columns)}. Give each product's column the same name in both.`;
    throw new HaggleError("table/column", message);
  }
  for (const { table, columns } of [senders, receivers]) {
    const unused = columns.filter((column) => !shared.some((name) => table.find(name) === column));
    if (unused.length > 0)
      printNotes([`Not used, as only ${table.source} has them: ${show(unused)}.`]);
  }
  return shared.map((name) => product(name));
}

/** The first column of text, or else the first of all. */
export function namesColumn(table: DataTable): number {
  return Math.max(
    0,
    table.columns.findIndex((_, place) => table.kindOf(place) === "text"),
  );
}

/** A name, as it is matched from one file to another. */
export function keyOf(name: string): string {
  return name.normalize("NFKC").toLowerCase();
}

/** The row of each key. One that comes twice is an error. */
export function rowsOf(
  table: DataTable,
  column: ColumnKey,
  keys: readonly string[],
  describe: (row: number) => string,
): Map<string, number> {
  const rows = new Map<string, number>();
  for (const [row, key] of keys.entries()) {
    const first = rows.get(key);
    if (first !== undefined)
      throw table.refuse(row, column, `${describe(row)} repeats ${table.place(first)}`);
    rows.set(key, row);
  }
  return rows;
}
