import { HaggleError } from "@haggle/core";
import { isMissing, kindOfCell, looksLikeValue } from "../cells/kinds.js";
import { filled, type RawCell, type RawRow, type Sheet, textOf } from "./sheet.js";

/** Where a table starts, as places in a sheet's rows. */
export interface Heading {
  /** The row of column names, if there is one. */
  readonly names?: number;
  readonly firstData: number;
}

const SAMPLE_ROWS = 60;
const MAX_PREAMBLE = 30;
const UNIT =
  /^(?:[([].*[)\]]|%|\p{Sc}|k?g|t|lbs?|[kcm]?m|m?l|pcs|pieces|units?|each|usd|eur|gbp|jpy|hours|days|weeks)$/iu;

export function isComment({ cells: [first] }: RawRow): boolean {
  return typeof first === "string" && /^#(?:\s|#|$)/.test(first);
}

/** Finds the column names under any title, notes or row of group names. */
export function findHeading(sheet: Sheet, header: number | false | undefined): Heading {
  if (sheet.columns || header === false) return { firstData: 0 };
  if (header !== undefined) {
    const names = sheet.rows.findIndex(({ line }) => line === header);
    if (names >= 0) return { names, firstData: names + 1 };
    throw new HaggleError(
      "table/header",
      `${sheet.source}, ${sheet.unit} ${header}, is blank, so it cannot be the header.`,
    );
  }

  const rows = sheet.rows.slice(0, SAMPLE_ROWS);
  const later = rows.slice(rows.length >> 1);
  const usual = later.map(filled).sort((a, b) => a - b)[later.length >> 1];
  const values = valueColumns(later);
  // A matrix has no name in its corner, and a row of data may have gaps.
  const wideEnough = (row: RawRow): boolean =>
    filled(row) >= Math.max(Math.min(2, usual), usual / 2);
  const isCorner = (row: RawRow): boolean =>
    row.cells[0] === "" && row.cells.length > 1 && filled(row) === usual - 1;
  let top = Math.max(
    0,
    rows.findIndex((row) => (wideEnough(row) || isCorner(row)) && !isComment(row)),
  );
  for (let next = top + 1; next < Math.min(rows.length - 1, MAX_PREAMBLE); next++)
    if (supplants(rows, next, top, values)) top = next;

  if (isData(rows[top], later, values)) {
    // NumPy writes the names as a comment, and a column of row numbers is often named "#".
    const above = rows[top - 1];
    const names =
      above && isComment(above) && filled(above) === usual && !String(above.cells[0]).includes(":");
    const start = rows.findIndex(
      (row, place) => place === top || (!isComment(row) && isData(row, later, values)),
    );
    return names ? { names: top - 1, firstData: top } : { firstData: start };
  }
  return { names: top, firstData: top + (isUnits(rows[top + 1]) ? 2 : 1) };
}

/** The columns that mostly hold numbers or dates. */
export function valueColumns(rows: readonly RawRow[]): number[] {
  const width = Math.max(0, ...rows.map(({ cells }) => cells.length));
  return Array.from({ length: width }, (_, column) => column).filter(
    (column) =>
      2 * rows.filter(({ cells }) => looksLikeValue(cells[column] ?? "")).length >= rows.length,
  );
}

/** Whether row `next` is the real header, and all from `top` down to it only a preamble. */
function supplants(
  rows: readonly RawRow[],
  next: number,
  top: number,
  values: readonly number[],
): boolean {
  const [row, rival] = [rows[next], rows[top]];
  if (values.length === 0 || filled(row) < filled(rival)) return false;
  if (isComment(row) || isUnits(row) || !isWords(row, values)) return false;
  const afterGap = row.line > rows[next - 1].line + 1;
  const wider = rows.slice(top, next).every((above) => filled(above) < filled(row));
  if (next > top + 1) {
    const rivalHeadsData = isWords(rival, values) && rows[top + 1].cells.some(looksLikeValue);
    return wider || (afterGap && !rivalHeadsData);
  }
  // A single word among the numbers is more likely a bad cell, which must be reported as one.
  const lacksOnlyCorner = rival.cells[0] === "" && filled(rival) === filled(row) - 1;
  return values.length > 1 || afterGap || (wider && !lacksOnlyCorner);
}

function isWords({ cells }: RawRow, values: readonly number[]): boolean {
  const isWord = (cell: RawCell = ""): boolean =>
    kindOfCell(cell) === "text" && !/^#|(?:^|\s)\d/.test(textOf(cell));
  return !cells.some(looksLikeValue) && values.every((column) => isWord(cells[column]));
}

function isUnits(row: RawRow | undefined): boolean {
  const cells = row?.cells.filter((cell) => !isMissing(cell)) ?? [];
  return (
    cells.length > 0 &&
    cells.every((cell) => typeof cell === "string" && UNIT.test(cell) && !looksLikeValue(cell))
  );
}

/** Whether the first row is like those below it, so that there is no header. */
function isData({ cells }: RawRow, later: readonly RawRow[], values: readonly number[]): boolean {
  const kindBelow = (column: number): string | undefined =>
    later
      .map((row) => kindOfCell(row.cells[column] ?? ""))
      .find((kind) => kind === "number" || kind === "date");
  const alike = values.filter((column) => kindOfCell(cells[column] ?? "") === kindBelow(column));
  const present = values.filter((column) => !isMissing(cells[column] ?? ""));
  if (alike.length === 0 || alike.length < present.length) return false;
  // Numbers can be names too: the labels of a matrix, or a run of years or periods.
  if (cells[0] === "" && later.every((row) => row.cells[0] !== "")) return false;
  const numbers = alike.map((column) => Number(cells[column]));
  const run = numbers.every((number, place) => number === numbers[0] + place);
  const years = numbers[0] >= 1900 && numbers[0] <= 2100;
  return !(run && numbers.length >= (years ? 2 : 4) && alike.length < cells.length);
}
