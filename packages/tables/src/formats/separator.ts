import { HaggleError, show } from "@haggle/core";
import Papa from "papaparse";
import type { Settings } from "../reading/options.js";

/** Of those that split the rows equally well the first wins, since commas occur in numbers and text. */
const SEPARATORS = ["\t", ";", ",", "|"];
const SAMPLE_ROWS = 200;
const SAMPLE_LENGTH = 2 ** 18;
const COMMA_NUMBER = /^[-+]?\d[\d.]*(?:,\d{3})*,\d+(?:\.\d+)?$/;

/** Splits nothing, for a file of one column. */
export const NO_SEPARATOR = "\u001f";

/** The separator that gives the most rows the same number of cells. */
export function detectSeparator(text: string, settings: Settings): string {
  const sample = text.slice(0, SAMPLE_LENGTH).replace(/^#\s.*\n/gm, "");
  let [best, bestShare] = [NO_SEPARATOR, 0.3];
  for (const delimiter of SEPARATORS) {
    const { data } = Papa.parse<string[]>(sample, {
      delimiter,
      newline: "\n",
      preview: SAMPLE_ROWS,
      skipEmptyLines: "greedy",
    });
    const rowsOfWidth = new Map<number, number>();
    for (const { length } of data)
      if (length > 1) rowsOfWidth.set(length, 1 + (rowsOfWidth.get(length) ?? 0));
    const share = Math.max(0, ...rowsOfWidth.values()) / data.length;
    if (share > bestShare) [best, bestShare] = [delimiter, share];
  }
  return best === "," && commasAreInNumbers(sample, settings) ? NO_SEPARATOR : best;
}

/** Lines such as `12,5` are one number each if they stand under one name. */
function commasAreInNumbers(sample: string, { source, decimal }: Settings): boolean {
  const lines = sample
    .split("\n", SAMPLE_ROWS)
    .map((line) => line.trim())
    .filter((line) => line !== "");
  const split = lines.filter((line) => line.includes(","));
  if (!split.every((line) => COMMA_NUMBER.test(line))) return false;
  if (split.length < lines.length || decimal === ",") return true;
  if (decimal === "." || split.some((line) => /\.|,.*,/.test(line))) return false;
  throw new HaggleError(
    "table/ambiguous",
    `${source}: ${show(split[0])} could be two columns, or one number with a decimal comma. Add a line of column names, or set the separator or the decimal mark.`,
  );
}
