import { toCsv } from "@haggle/tables/write";
import { writeTextFile } from "../../terminal/files.js";
import { printTable } from "../../terminal/output.js";

export interface OutputFlags {
  readonly report?: string;
  readonly csv?: string;
  readonly json?: boolean;
}

export interface Grid<Cell = string> {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

const DIGITS = 5;
const SHOWN_OF_A_POINT = 6;

export function figure(value: number, digits = DIGITS): string {
  if (Number.isNaN(value)) return "n/a";
  return String(
    Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)),
  );
}

export function point(x: readonly number[], shown = SHOWN_OF_A_POINT): string {
  const entries = x.slice(0, shown).map((value) => figure(value, 4));
  return `[${[...entries, ...(x.length > shown ? ["..."] : [])].join(", ")}]`;
}

export function printGrid({ columns, rows }: Grid): void {
  const numeric = (place: number): boolean => rows.every((row) => /^(-?\d|n\/a)/.test(row[place]));
  printTable(
    rows,
    columns.map((title, place) => ({
      title,
      cell: (row) => row[place],
      align: numeric(place) ? "right" : undefined,
    })),
  );
}

export function writeCsv({ csv }: OutputFlags, grid: Grid<string | number>): void {
  if (csv !== undefined) writeTextFile(csv, "table", toCsv(grid));
}
