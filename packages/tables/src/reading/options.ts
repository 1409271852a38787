import { HaggleError, refuseUnknownOptions, show } from "@haggle/core";

export type DecimalMark = "." | ",";
export type DateOrder = "dmy" | "mdy";

/** What cannot always be told from a file. Each is worked out when it is left out. */
export interface ReadOptions {
  /** The file's name, for messages. */
  readonly source?: string;
  /** A workbook's sheet, by name or by number from 1. By default, the only one with a table. */
  readonly sheet?: string | number;
  /** A WHATWG label, such as `shift_jis`. */
  readonly encoding?: string;
  /** One character. */
  readonly separator?: string;
  readonly decimal?: DecimalMark;
  /** Whether 01/02/2024 is day first or month first. */
  readonly dateOrder?: DateOrder;
  /** The line that holds the column names, from 1; or `false` if none does. */
  readonly header?: number | false;
  /** Lets rows run on past the header. Their extra cells are in `Column 5` and so on. Not for streams. */
  readonly ragged?: boolean;
}

/** Input past these is refused. Streamed CSV has no limit on its bytes, rows or cells. */
export const LIMITS = {
  bytes: 256 * 2 ** 20,
  cells: 20_000_000,
  rows: 5_000_000,
  columns: 16_384,
  rowLength: 4 * 2 ** 20,
  /** The files inside a workbook. */
  parts: 5_000,
} as const;

export function tooLarge(source: string, limit: keyof typeof LIMITS): HaggleError {
  const [count, megabytes] = [LIMITS[limit].toLocaleString("en-US"), LIMITS[limit] / 2 ** 20];
  const amount = {
    bytes: `${megabytes} MB`,
    cells: `${count} cells`,
    rows: `${count} rows`,
    columns: `${count} columns`,
    rowLength: `${megabytes} MB in one row`,
    parts: `${count} parts`,
  }[limit];
  return new HaggleError("table/size", `${source} is over the limit of ${amount}.`);
}

/** `columns` is the width of the widest row, since every column is as long as the table. */
export function checkSize(rows: number, columns: number, source: string): void {
  if (columns > LIMITS.columns) throw tooLarge(source, "columns");
  if (rows > LIMITS.rows) throw tooLarge(source, "rows");
  if (rows * columns > LIMITS.cells) throw tooLarge(source, "cells");
}

export type Settings = ReadOptions & { readonly source: string };

const OPTIONS = [
  "source",
  "sheet",
  "encoding",
  "separator",
  "decimal",
  "dateOrder",
  "header",
  "ragged",
];

export function checkOptions(options: ReadOptions): Settings {
  refuseUnknownOptions(options, OPTIONS, "table/option");
  const { separator, decimal, dateOrder, header } = options;
  const demand = (name: keyof ReadOptions, holds: boolean, expected: string): void => {
    if (holds || options[name] === undefined) return;
    throw new HaggleError(
      "table/option",
      `${name} must be ${expected}, got ${show(options[name])}.`,
    );
  };
  demand("separator", /^[^"\r\n]$/.test(separator ?? ""), "one character");
  demand("decimal", decimal === "." || decimal === ",", '"." or ","');
  demand("dateOrder", dateOrder === "dmy" || dateOrder === "mdy", '"dmy" or "mdy"');
  demand(
    "header",
    header === false || (Number.isInteger(header) && Number(header) >= 1),
    "a line number or false",
  );
  return { ...options, source: options.source ?? "The table" };
}
