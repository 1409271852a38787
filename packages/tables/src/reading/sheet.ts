/** A cell as its format holds it. Text is trimmed, and an empty cell is `""`. */
export type RawCell = string | number | boolean | Date;

/** A row and its number in the file, from 1. */
export interface RawRow {
  readonly line: number;
  readonly cells: readonly RawCell[];
}

/** The rows of a file that are not blank, before the header is known. */
export interface Sheet {
  /** Its name in messages, and what its rows are called there. */
  readonly source: string;
  readonly unit: "line" | "row" | "record";
  readonly rows: readonly RawRow[];
  /** The column names, where the format marks them. */
  readonly columns?: readonly string[];
  readonly separator?: string;
  readonly notes: readonly string[];
}

export function filled({ cells }: RawRow): number {
  let count = 0;
  for (const cell of cells) if (cell !== "") count++;
  return count;
}

export function isBlank(cells: readonly RawCell[]): boolean {
  return cells.every((cell) => cell === "");
}

export function textOf(cell: RawCell): string {
  if (typeof cell === "string") return cell;
  if (!(cell instanceof Date)) return String(cell);
  // A workbook's times are fractions of a day, a hair off the second.
  const rounded = new Date(1000 * Math.round(cell.getTime() / 1000));
  return Number.isNaN(rounded.getTime())
    ? "#DATE!"
    : rounded.toISOString().replace(/(T00:00:00)?\.000Z$/, "");
}
