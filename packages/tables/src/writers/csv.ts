import { refuseUnknownOptions } from "@haggle/core";
import { type Cell, isEmpty, type Table } from "../table.js";

/** How to write CSV. */
export interface CsvOptions {
  /** A comma by default. */
  readonly separator?: "," | ";" | "\t";
}

/** What a spreadsheet would take for a formula (OWASP's list), even behind spaces. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
const PLAIN_NUMBER = /^-\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
/** Any separator is quoted, because the spreadsheet that opens the file may split on another. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

/**
 * One row with its line end, for writing a large table piece by piece. Numbers keep every digit.
 * Text that a spreadsheet would run as a formula gets a leading apostrophe.
 */
export function csvLine(cells: readonly Cell[], options: CsvOptions = {}): string {
  refuseUnknownOptions(options, ["separator"], "table/option");
  const { separator = "," } = options;
  let line = "";
  for (let place = 0; place < cells.length; place++)
    line += place === 0 ? field(cells[place]) : separator + field(cells[place]);
  // A lone empty cell would read as a blank line.
  return line === "" && cells.length === 1 ? '""\n' : `${line}\n`;
}

/** A whole table as CSV, with cells as in `csvLine`. */
export function toCsv({ columns, rows }: Table, options: CsvOptions = {}): string {
  const lines = [csvLine(columns, options)];
  for (const row of rows) lines.push(csvLine(row, options));
  return lines.join("");
}

function field(cell: Cell): string {
  if (typeof cell !== "string") return isEmpty(cell) ? "" : String(cell);
  const text = FORMULA.test(cell) && !PLAIN_NUMBER.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
