import { didYouMean, HaggleError, show } from "@haggle/core";
import { matrixFromTable } from "@haggle/supply-data/flows";
import type { DataTable } from "@haggle/tables";
import { printNotes } from "../../terminal/table-file.js";

/** The senders or the receivers. */
export interface Side {
  readonly table: DataTable;
  readonly names: readonly string[];
  /** Those that hold numbers. */
  readonly columns: readonly string[];
}

export interface Product {
  readonly name: string;
  readonly supply: readonly number[];
  readonly demand: readonly number[];
}

const MAX_ROUTES = 25_000_000;

export function sideOf(table: DataTable): Side {
  const others = table.columns.slice(1);
  // A single column is the amounts whatever it holds, so that a bad cell is reported as one.
  const columns = others.filter(
    (_, place) => others.length === 1 || table.kindOf(place + 1) === "number",
  );
  if (columns.length === 0 || table.rowCount === 0) {
    const message = `${table.source} needs a name in the first column of each row, and an amount after it.`;
    throw new HaggleError("table/column", message);
  }
  const names = table.texts(0);
  placesOf(names, (row, first) =>
    table.refuse(row, 0, `${show(names[row])} repeats ${table.place(first)}`),
  );
  return { table, names, columns };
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

/** A number for each route, from a matrix or from a row for each route. `blank` fills the gaps. */
export function routesOf(
  table: DataTable,
  senders: Side,
  receivers: Side,
  blank?: number,
): number[][] {
  if (senders.names.length * receivers.names.length > MAX_ROUTES)
    throw new HaggleError(
      "flows/input",
      `There can be ${MAX_ROUTES.toLocaleString("en-US")} routes.`,
    );
  const from = table.find("from", "sender", "origin", "source");
  const to = table.find("to", "receiver", "destination", "target");
  const valueAt =
    from && to
      ? listedRoutes(table, from, to, blank)
      : matrixRoutes(table, senders, receivers, blank);
  return senders.names.map((sender) =>
    receivers.names.map((receiver) => {
      const value = valueAt(sender, receiver) ?? blank;
      if (value !== undefined) return value;
      const message = `${table.source} has no row from ${show(sender)} to ${show(receiver)}.`;
      throw new HaggleError("flows/label", message);
    }),
  );
}

type Lookup = (sender: string, receiver: string) => number | undefined;

function listedRoutes(table: DataTable, from: string, to: string, blank?: number): Lookup {
  const [last] = table.columns.filter((name) => name !== from && name !== to).slice(-1);
  const values = table.numbers(table.find("distance", "flow") ?? last ?? "distance", {
    min: 0,
    blank,
  });
  const ends = table.texts(to);
  const routes = table.texts(from).map((sender, row) => JSON.stringify([sender, ends[row]]));
  const rows = placesOf(routes, (row, first) =>
    table.refuse(row, to, `this route repeats ${table.place(first)}`),
  );
  return (...route) => values[rows.get(JSON.stringify(route)) ?? -1];
}

function matrixRoutes(table: DataTable, senders: Side, receivers: Side, blank?: number): Lookup {
  const { rowLabels, columnLabels, values } = matrixFromTable(table, {
    labelColumn: true,
    min: 0,
    blank,
  });
  const indexed = (labels: readonly string[], noun: string, side: Side): Map<string, number> => {
    const places = placesOf(
      labels,
      (place) =>
        new HaggleError(
          "flows/label",
          `${table.source} has two ${noun}s for ${show(labels[place])}.`,
        ),
    );
    const lost = side.names.findIndex((name) => !places.has(name));
    if (lost < 0) return places;
    const name = side.names[lost];
    throw side.table.refuse(
      lost,
      0,
      `${table.source} has no ${noun} for ${show(name)}.${didYouMean(name, labels)}`,
      "flows/label",
    );
  };
  const [rows, columns] = [
    indexed(rowLabels, "row", senders),
    indexed(columnLabels, "column", receivers),
  ];
  return (sender, receiver) => values[rows.get(sender) ?? -1][columns.get(receiver) ?? -1];
}

function placesOf(
  keys: readonly string[],
  repeated: (place: number, first: number) => Error,
): Map<string, number> {
  const places = new Map<string, number>();
  for (const [place, key] of keys.entries()) {
    const first = places.get(key);
    if (first !== undefined) throw repeated(place, first);
    places.set(key, place);
  }
  return places;
}
