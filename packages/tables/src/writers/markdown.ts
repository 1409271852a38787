import { refuseUnknownOptions } from "@haggle/core";
import type { Table } from "../table.js";
import { type DisplayOptions, layOut } from "./grid.js";

/** A table in GitHub's Markdown. Text cannot become markup. */
export function toMarkdown(table: Table, options: DisplayOptions = {}): string {
  refuseUnknownOptions(options, ["decimals"], "table/option");
  const { lines, widths, numeric } = layOut(table, escapeMarkdown, options);
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (numeric[column] ? ":" : "-"));
  return [lines[0], rule, ...lines.slice(1)].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

/** An underscore inside a word is no emphasis, so `order_up_to` is left as it is. */
function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*[\]<>|~&$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "\\$&");
}
