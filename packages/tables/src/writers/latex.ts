import { printable, refuseUnknownOptions } from "@haggle/core";
import type { Table } from "../table.js";
import { type DisplayOptions, layOut } from "./grid.js";

/** With a caption or a label, the table is a float. */
export interface LatexOptions extends DisplayOptions {
  readonly caption?: string;
  readonly label?: string;
}

const NAMED: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  // After the end of a row, these would be read as its options.
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
};

/** Text that LaTeX prints as it is. */
export function escapeLatex(text: string): string {
  return printable(text.replace(/\s+/g, " ")).replace(
    /[\\~^<>|[\]*&%$#_{}]/g,
    (character) => NAMED[character] ?? `\\${character}`,
  );
}

/** A table for LaTeX's `booktabs` package. */
export function toLatex(table: Table, options: LatexOptions = {}): string {
  refuseUnknownOptions(options, ["caption", "label", "decimals"], "table/option");
  const { lines, numeric } = layOut(table, escapeLatex, options);
  const [header, ...body] = lines.map((cells) => `${cells.join(" & ")} \\\\`);
  const tabular = [
    `\\begin{tabular}{${numeric.map((right) => (right ? "r" : "l")).join("")}}`,
    "\\toprule",
    header,
    "\\midrule",
    ...body,
    "\\bottomrule",
    "\\end{tabular}\n",
  ].join("\n");
  const { caption, label } = options;
  if (caption === undefined && label === undefined) return tabular;
  return [
    "\\begin{table}[htbp]\n\\centering\n",
    caption === undefined ? "" : `\\caption{${escapeLatex(caption)}}\n`,
    label === undefined ? "" : `\\label{${label.replace(/[^\w:.-]/g, "-")}}\n`,
    tabular,
    "\\end{table}\n",
  ].join("");
}
