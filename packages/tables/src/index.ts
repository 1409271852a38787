export type { ColumnKind } from "./cells/kinds.js";
export type { Blank, ColumnKey, DataTable, NumberOptions } from "./reading/data-table.js";
export type { ReadOptions } from "./reading/options.js";
export { parseTable } from "./reading/read.js";
export { type Opener, streamTable } from "./reading/stream.js";
export {
  type Cell,
  type CsvOptions,
  csvLine,
  type DisplayOptions,
  type LatexOptions,
  type Table,
  tableOf,
  toCsv,
  toLatex,
  toMarkdown,
  toText,
} from "./write.js";
