export type { ColumnKind } from "./cells/kinds.js";
export type { Blank, ColumnKey, DataTable, NumberOptions } from "./reading/data-table.js";
export type { ReadOptions } from "./reading/options.js";
export { readTable } from "./reading/read.js";
export { type Opener, streamTable } from "./reading/stream.js";
// That entry point is a public API itself, so it is passed on whole.
export * from "./write.js";
