import { didYouMean, HaggleError } from "@haggle/core";
import { z } from "zod";
import { listed } from "../shared/checks.js";
import type { LabeledMatrix } from "../shared/matrix.js";
import { flatten, refuseHuge } from "../shared/numbers.js";
import { check, INPUT } from "./problem.js";

/** The rows and columns that `convertMatrix` makes. */
export type MatrixLabels = Omit<LabeledMatrix, "values">;

const labelsSchema = z.strictObject({
  rowLabels: z.array(z.string()),
  columnLabels: z.array(z.string()),
});

/**
 * Each new cell is the sum of the old cells that have its two labels. So labels that repeat in the
 * old matrix are added up, and labels that repeat in the new one are copied.
 */
export function convertMatrix(matrix: LabeledMatrix, labels: MatrixLabels): LabeledMatrix {
  const old = check(labelsSchema.extend({ values: z.unknown() }), matrix, "matrix");
  const { rowLabels, columnLabels } = check(labelsSchema, labels, "labels");
  refuseHuge(rowLabels.length * columnLabels.length, { code: INPUT, name: "The new matrix" });
  const shape = [old.rowLabels.length, old.columnLabels.length] as const;
  const cells = flatten(old.values, shape, { code: INPUT, name: "values" });
  const rows = grouped(old.rowLabels, rowLabels, "row");
  const columns = grouped(old.columnLabels, columnLabels, "column");
  const sums = new Float64Array(rows.count * columns.count);
  let cell = 0;
  for (const row of rows.old)
    for (const column of columns.old) sums[row * columns.count + column] += cells[cell++];
  const values = rows.wanted.map((row) =>
    columns.wanted.map((column) => sums[row * columns.count + column]),
  );
  return { rowLabels, columnLabels, values };
}

/** Numbers the different labels, and gives the number of each old and each wanted one. */
function grouped(
  old: readonly string[],
  wanted: readonly string[],
  noun: string,
): { count: number; old: number[]; wanted: number[] } {
  const groups = new Map([...new Set(old)].map((label, place) => [label, place]));
  const unknown = [...new Set(wanted)].filter((label) => !groups.has(label));
  if (unknown.length > 0) {
    throw new HaggleError(
      "flows/label",
      `The matrix has no ${noun} labeled ${listed(unknown)}.${didYouMean(unknown[0], groups.keys())}`,
    );
  }
  const numbered = (labels: readonly string[]): number[] =>
    labels.map((label) => groups.get(label) as number);
  return { count: groups.size, old: numbered(old), wanted: numbered(wanted) };
}
