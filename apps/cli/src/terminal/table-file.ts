import { printable } from "@haggle/core";
import type { DataTable, ReadOptions } from "@haggle/tables";
import { readBytes } from "./files.js";
import type { TableFlags } from "./table-flags.js";

const MAX_MEGABYTES = 256;

type Reading = TableFlags & Pick<ReadOptions, "ragged">;

export function readOptionsOf(
  path: string,
  { sheet, header, encoding, separator, decimal, dateOrder, ragged }: Reading,
): ReadOptions {
  return {
    source: path,
    sheet,
    header: header === 0 ? false : header,
    encoding,
    separator: separator === "tab" || separator === "\\t" ? "\t" : separator,
    decimal,
    dateOrder,
    ragged,
  };
}

/** Reads a CSV, xlsx or JSON table, hands it to `use`, and then says what was skipped or assumed. */
export async function withTableFile<Result>(
  path: string,
  flags: Reading,
  use: (table: DataTable) => Result,
): Promise<Result> {
  const { parseTable } = await import("@haggle/tables");
  const bytes = await readBytes(path, "table", MAX_MEGABYTES);
  const table = await parseTable(bytes, readOptionsOf(path, flags));
  const result = use(table);
  printNotes(table.notes);
  return result;
}

export function printNotes(notes: readonly string[]): void {
  for (const note of notes) console.error(printable(note));
}
