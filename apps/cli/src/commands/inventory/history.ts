import { printable } from "@haggle/core";
import { type DemandHistories, demandHistories, type HistoryOptions } from "@haggle/inventory";
import type { DataTable, ReadOptions } from "@haggle/tables";
import { readBytes } from "../../terminal/files.js";
import type { HistoryFlags, TableFlags } from "./table-flags.js";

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
  const { readTable } = await import("@haggle/tables");
  const bytes = await readBytes(path, "table", MAX_MEGABYTES);
  const table = await readTable(bytes, readOptionsOf(path, flags));
  const result = use(table);
  printNotes(table.notes);
  return result;
}

/** The histories that the flags pick from a table, each in order of time. */
export function historiesOf(
  table: DataTable,
  { column, item, date }: HistoryFlags,
  options?: HistoryOptions,
): DemandHistories {
  const found = demandHistories(table, { columns: column, item, date, ...options });
  printNotes(found.notes);
  return found;
}

export function readHistories(path: string, flags: HistoryFlags): Promise<DemandHistories> {
  return withTableFile(path, flags, (table) => historiesOf(table, flags));
}

export function printNotes(notes: readonly string[]): void {
  for (const note of notes) console.error(printable(note));
}
