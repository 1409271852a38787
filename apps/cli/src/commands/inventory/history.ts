import { type DemandHistories, demandHistories, type HistoryOptions } from "@haggle/inventory";
import type { DataTable } from "@haggle/tables";
import { inFlagTerms } from "../../terminal/outcome.js";
import { printNotes, withTableFile } from "../../terminal/table-file.js";
import type { HistoryFlags } from "../../terminal/table-flags.js";

const REMEDIES = {
  "set the item column": "name the column of items with --item",
  "Set the column": "Choose with --columns",
};

/** The histories that the flags pick from a table, each in order of time. */
export function historiesOf(
  table: DataTable,
  { columns, item, date }: HistoryFlags,
  options?: HistoryOptions,
): DemandHistories {
  const found = inFlagTerms(REMEDIES, () =>
    demandHistories(table, { columns, item, date, ...options }),
  );
  printNotes(found.notes);
  return found;
}

export function readHistories(path: string, flags: HistoryFlags): Promise<DemandHistories> {
  return withTableFile(path, flags, (table) => historiesOf(table, flags));
}
