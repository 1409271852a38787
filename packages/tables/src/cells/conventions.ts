import type { DateOrder, DecimalMark, Settings } from "../reading/options.js";
import type { RawRow } from "../reading/sheet.js";
import { readDate } from "./dates.js";
import { isMissing } from "./kinds.js";
import { marksOf, numeralOf } from "./numbers.js";

/** A convention, and the cell that shows it. */
export interface Evidence<Choice> {
  readonly choice: Choice;
  readonly line?: number;
}

const DAY_AND_MONTH = /^(?:[a-z]+,? )?\d\d?[-/.] ?\d\d?[-/.] ?\d\d/i;
const SAMPLE_ROWS = 1000;

/** How each column writes its decimals and its dates. It lasts from one batch of a stream to the next. */
export class Conventions {
  /** The currency or other unit that a column's numbers have shown so far. */
  readonly units = new Map<number, string>();
  readonly #marks = new Map<number, Evidence<DecimalMark>>();
  readonly #orders = new Map<number, Evidence<DateOrder>>();
  readonly #settings: Settings;
  readonly #separator: string | undefined;
  #elsewhere: { readonly rows: readonly RawRow[]; readonly mark?: DecimalMark } | undefined;

  constructor(settings: Settings, separator: string | undefined) {
    this.#settings = settings;
    this.#separator = separator;
  }

  /** By the option, or by the first cell of the column that can be read only one way. */
  mark(column: number, rows: readonly RawRow[]): Evidence<DecimalMark> | undefined {
    const { decimal } = this.#settings;
    return decimal ? { choice: decimal } : settle(this.#marks, column, rows, possibleMarks);
  }

  order(column: number, rows: readonly RawRow[]): Evidence<DateOrder> | undefined {
    const { dateOrder } = this.#settings;
    return dateOrder ? { choice: dateOrder } : settle(this.#orders, column, rows, possibleOrders);
  }

  /**
   * For digits such as `1,234` in a column that settles nothing: what the other columns of numbers
   * agree on. Failing that a point is a decimal point, but not between semicolons, which are what
   * a spreadsheet writes where the point groups thousands.
   */
  presumedMark(digits: string, rows: readonly RawRow[]): DecimalMark | undefined {
    if (this.#elsewhere?.rows !== rows) {
      const sample = rows.slice(0, SAMPLE_ROWS);
      const marks = new Set(
        rows[0].cells.map(
          (_, column) => holdsNumbers(sample, column) && this.mark(column, sample)?.choice,
        ),
      );
      const agreed = ([".", ","] as const).filter((mark) => marks.has(mark));
      this.#elsewhere = { rows, mark: agreed.length === 1 ? agreed[0] : undefined };
    }
    return (
      this.#elsewhere.mark ?? (digits.includes(".") && this.#separator !== ";" ? "." : undefined)
    );
  }

  /** Whether the column has cells with two readings, and nothing so far to choose between them. */
  isOpen(column: number, rows: readonly RawRow[]): boolean {
    const sample = rows.slice(0, SAMPLE_ROWS);
    const some = (possible: (text: string) => unknown[]): boolean =>
      sample.some(
        ({ cells }) => typeof cells[column] === "string" && possible(cells[column]).length === 2,
      );
    return (
      (some(possibleOrders) && !this.order(column, rows)) ||
      (some(possibleMarks) && !this.mark(column, rows))
    );
  }

  /** Looks for evidence in later rows, and says whether there was any. */
  learn(column: number, rows: readonly RawRow[]): boolean {
    return [
      settle(this.#orders, column, rows, possibleOrders),
      settle(this.#marks, column, rows, possibleMarks),
    ].some(Boolean);
  }
}

function settle<Choice>(
  known: Map<number, Evidence<Choice>>,
  column: number,
  rows: readonly RawRow[],
  possible: (text: string) => Choice[],
): Evidence<Choice> | undefined {
  let previous: unknown;
  for (let row = 0; row < rows.length && !known.has(column); row++) {
    const { line, cells } = rows[row];
    const cell = cells[column];
    const choices = typeof cell === "string" && cell !== previous ? possible(cell) : [];
    if (choices.length === 1) known.set(column, { choice: choices[0], line });
    previous = cell;
  }
  return known.get(column);
}

function possibleMarks(text: string): DecimalMark[] {
  const numeral = /[.,]/.test(text) ? numeralOf(text) : undefined;
  return numeral ? marksOf(numeral.digits) : [];
}

function possibleOrders(text: string): DateOrder[] {
  if (!DAY_AND_MONTH.test(text)) return [];
  const readings = readDate(text);
  return (["dmy", "mdy"] as const).filter((order) => readings[order]);
}

function holdsNumbers(rows: readonly RawRow[], column: number): boolean {
  return rows.every(
    ({ cells: { [column]: cell = "" } }) =>
      typeof cell !== "string" || isMissing(cell) || numeralOf(cell),
  );
}
