// A number for each route, from a matrix or from a table with a row for each route.
import { didYouMean, HaggleError, show } from "@haggle/core";
import type { DataTable } from "@haggle/tables";
import { keyOf, namesColumn, rowsOf, type Side } from "./amounts.js";

type Sides = readonly [senders: Side, receivers: Side];

const MAX_ROUTES = 25_000_000;

/** Every route needs one, and those of other places are left out. */
export function distancesOf(table: DataTable, ...sides: Sides): number[][] {
  return routesOf(table, sides, undefined);
}

/** A route that a list lacks has none. So a name that is unknown would go unnoticed, and is refused. */
export function observedOf(table: DataTable, ...sides: Sides): number[][] {
  return routesOf(table, sides, 0);
}

function routesOf(table: DataTable, sides: Sides, blank: number | undefined): number[][] {
  if (sides[0].names.length * sides[1].names.length > MAX_ROUTES)
    throw new HaggleError(
      "flows/input",
      `There can be ${MAX_ROUTES.toLocaleString("en-US")} routes.`,
    );
  if (table.rowCount === 0) throw new HaggleError("table/empty", `${table.source} has no rows.`);
  const from = table.find("from", "sender", "origin", "source");
  const to = table.find("to", "receiver", "destination", "target");
  return from && to ? fromList(table, [from, to], sides, blank) : fromMatrix(table, sides, blank);
}

function fromList(
  table: DataTable,
  ends: readonly string[],
  sides: Sides,
  blank?: number,
): number[][] {
  const last = table.columns.findLast(
    (name) => !ends.includes(name) && table.kindOf(name) === "number",
  );
  const values = table.numbers(table.find("distance", "flow") ?? last ?? "distance", {
    min: 0,
    blank,
  });
  const [rows, columns] = sides.map((side, end) =>
    table.texts(ends[end]).map((name, line) => {
      const place = side.rows.get(keyOf(name));
      if (place !== undefined || blank === undefined) return place;
      const reason = `${side.table.source} has no ${show(name)}.${didYouMean(name, side.names)}`;
      throw table.refuse(line, ends[end], reason, "flows/label");
    }),
  );
  const routes = rows.map((row, line) =>
    row === undefined || columns[line] === undefined ? `unused ${line}` : `${row} ${columns[line]}`,
  );
  const lines = rowsOf(table, ends[1], routes, () => "this route");
  return sides[0].names.map((sender, row) =>
    sides[1].names.map((receiver, column) => {
      const value = values[lines.get(`${row} ${column}`) ?? -1] ?? blank;
      if (value !== undefined) return value;
      const message = `${table.source} has no row from ${show(sender)} to ${show(receiver)}.`;
      throw new HaggleError("flows/label", message);
    }),
  );
}

function fromMatrix(table: DataTable, [senders, receivers]: Sides, blank?: number): number[][] {
  const labelColumn = namesColumn(table);
  const labels = table.texts(labelColumn);
  const placesIn = (
    side: Side,
    places: ReadonlyMap<string, number>,
    all: readonly string[],
    noun: string,
  ): number[] =>
    side.names.map((name, row) => {
      const place = places.get(keyOf(name));
      if (place !== undefined) return place;
      const reason = `${table.source} has no ${noun} for ${show(name)}.${didYouMean(name, all)}`;
      throw side.table.refuse(row, side.column, reason, "flows/label");
    });
  const headers = new Map<string, number>();
  for (const [place, name] of table.columns.entries()) {
    if (place === labelColumn) continue;
    if (headers.has(keyOf(name)))
      throw new HaggleError("flows/label", `${table.source} has two columns for ${show(name)}.`);
    headers.set(keyOf(name), place);
  }
  const labelRows = rowsOf(table, labelColumn, labels.map(keyOf), (row) => show(labels[row]));
  const rows = placesIn(senders, labelRows, labels, "row");
  const columns = placesIn(receivers, headers, table.columns, "column").map((place) =>
    table.numbers(place, { min: 0, blank }),
  );
  return rows.map((row) => columns.map((values) => values[row]));
}
