import { printable } from "@haggle/core";
import { type Cell, isEmpty, type Table } from "../table.js";

/** How to show numbers to a reader. */
export interface DisplayOptions {
  /** Decimals in a column that has fractions. By default every digit is kept. */
  readonly decimals?: number;
}

/** A table as padded text: the header is the first line. */
export interface Grid {
  readonly lines: readonly (readonly string[])[];
  readonly widths: readonly number[];
  /** Whether each column holds numbers, and so is set flush right. */
  readonly numeric: readonly boolean[];
}

/** Longer cells are not cut, but the others are not padded to them. */
const MAX_PADDING = 60;

export function layOut(
  { columns, rows }: Table,
  escapeText: (text: string) => string,
  { decimals }: DisplayOptions,
): Grid {
  const body = [...rows];
  const numeric = columns.map((_, column) => body.some((row) => typeof row[column] === "number"));
  const fractional = columns.map((_, column) =>
    body.some((row) => Number.isFinite(row[column]) && !Number.isInteger(row[column])),
  );
  const textOf = (cell: Cell, column: number): string => {
    if (isEmpty(cell)) return "";
    if (typeof cell !== "number") return escapeText(printable(String(cell).replace(/\s+/g, " ")));
    if (decimals === undefined || !fractional[column]) return String(cell);
    return cell.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
  };
  const texts = [columns, ...body].map((row) =>
    columns.map((_, column) => textOf(row[column], column)),
  );
  const widths = columns.map((_, column) =>
    texts.reduce((most, row) => Math.min(Math.max(most, row[column].length), MAX_PADDING), 3),
  );
  const lines = texts.map((row) =>
    row.map((text, column) =>
      numeric[column] ? text.padStart(widths[column]) : text.padEnd(widths[column]),
    ),
  );
  return { lines, widths, numeric };
}
