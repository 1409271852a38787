// The writers alone, which load no parser. It is for Haggle's own packages.
export { type Cell, type Table, tableOf } from "./table.js";
export { type CsvOptions, csvLine, toCsv } from "./writers/csv.js";
export type { DisplayOptions } from "./writers/grid.js";
export { escapeLatex, type LatexOptions, toLatex } from "./writers/latex.js";
export { toMarkdown } from "./writers/markdown.js";
export { toText } from "./writers/text.js";
