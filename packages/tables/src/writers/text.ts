import { refuseUnknownOptions } from "@haggle/core";
import type { Table } from "../table.js";
import { type DisplayOptions, layOut } from "./grid.js";

/** A table in aligned columns, for a terminal or a text file. Control characters are spelt out. */
export function toText(table: Table, options: DisplayOptions = {}): string {
  refuseUnknownOptions(options, ["decimals"], "table/option");
  const { lines } = layOut(table, (text) => text, options);
  return lines.map((cells) => `${cells.join("  ").trimEnd()}\n`).join("");
}
