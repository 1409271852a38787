import { HaggleError, show } from "@haggle/core";
import type { DataTable } from "@haggle/tables";
import { z } from "zod";
import { checker } from "./checks.js";

/** Numbers, row by row, with a label for each row and column. */
export interface LabeledMatrix {
  readonly rowLabels: readonly string[];
  readonly columnLabels: readonly string[];
  readonly values: readonly (readonly number[])[];
}

/** How `matrixFromTable` reads a table. */
export interface MatrixOptions {
  /** What an empty cell stands for. Without it, one is an error. */
  readonly blank?: number;
  /** Whether the first column holds the row labels. By default it does unless it holds numbers. */
  readonly labelColumn?: boolean;
  /** The least that a cell may hold. */
  readonly min?: number;
}

const optionsSchema = z.strictObject({
  blank: z.number().optional(),
  labelColumn: z.boolean().optional(),
  min: z.number().optional(),
});

/** A user's table of numbers. Rows without labels are numbered from 0. */
export function matrixFromTable(table: DataTable, options: MatrixOptions = {}): LabeledMatrix {
  const { labelColumn = table.kindOf(0) !== "number", ...cells } = checker("table/option")(
    optionsSchema,
    options,
    "options",
  );
  const first = Number(labelColumn);
  const columnLabels = table.columns.slice(first);
  if (columnLabels.length === 0 || table.rowCount === 0) {
    const message = `${table.source} has no numbers under its header, ${show(table.columns)}.`;
    throw new HaggleError("table/empty", message);
  }
  const columns = columnLabels.map((_, place) => table.numbers(first + place, cells));
  const rowLabels = labelColumn ? table.texts(0) : columns[0].map((_, row) => String(row));
  const values = rowLabels.map((_, row) => columns.map((column) => column[row]));
  return { rowLabels, columnLabels, values };
}
