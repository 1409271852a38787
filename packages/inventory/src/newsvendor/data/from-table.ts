import type { DataTable } from "@haggle/tables";
import { demandHistories } from "../../shared/history.js";
import { DataSet, type Split } from "./data-set.js";
import { featureRows, featuresOf } from "./features.js";

/** Which columns of a table are demands and features. */
export interface TableDataOptions extends Split {
  /** A column for each SKU. Default: the one that looks like demand. */
  readonly demand?: readonly string[];
  /** The columns that are known before ordering. Default: none. */
  readonly features?: readonly string[];
}

/** A data set from a user's table, in order of its dates if it has any. */
export function dataSetFromTable(
  table: DataTable,
  { demand, features = [], ...split }: TableDataOptions = {},
): DataSet {
  const { histories } = demandHistories(table, { columns: demand });
  const x = featureRows(table, featuresOf(table, features));
  const { rows } = histories[0];
  return new DataSet({
    ...split,
    x: rows.map((row) => x[row]),
    y: rows.map((_, period) => histories.map((history) => history.demand[period])),
  });
}
