import { HaggleError, show } from "@haggle/core";
import type { Blank, DataTable, NumberOptions } from "@haggle/tables";
import { INPUT, tidied } from "./options.js";

/** What the writers need of a table. */
export interface Cells
  extends Pick<DataTable, "source" | "columns" | "rowCount" | "notes" | "find" | "place"> {
  kindOf(column: string): string;
  texts(column: string, options?: Blank<string>): string[];
  numbers(column: string, options?: NumberOptions): number[];
  dates(column: string): string[];
  booleans(column: string, options?: Blank<boolean>): boolean[];
  refuse(row: number, column: string, reason: string): HaggleError;
}

type Row = Readonly<Record<string, unknown>>;

const BATCH_ROWS = 5000;
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const TRUTHS = new Map([
  ["true", true],
  ["1", true],
  ["false", false],
  ["0", false],
]);

export function* recordBatches(records: readonly unknown[]): Generator<Cells> {
  const keys = new Set<string>();
  for (const [place, record] of records.entries()) {
    if (typeof record !== "object" || record === null)
      throw new HaggleError(
        INPUT,
        `rows[${place}] must be an object or a list, got ${show(record)}.`,
      );
    for (const key in record) keys.add(key);
  }
  for (let start = 0; start < records.length; start += BATCH_ROWS)
    yield new Records(records.slice(start, start + BATCH_ROWS) as Row[], [...keys], start);
}

/** A program's rows. Unlike a file's cells, their values have one spelling. */
class Records implements Cells {
  readonly source = "The list of rows";
  readonly notes = [];
  readonly columns: readonly string[];
  readonly #rows: readonly Row[];
  readonly #start: number;

  constructor(rows: readonly Row[], columns: readonly string[], start: number) {
    this.#rows = rows;
    this.columns = columns;
    this.#start = start;
  }

  get rowCount(): number {
    return this.#rows.length;
  }

  find(...names: readonly string[]): string | undefined {
    const folded = (name: string): string => name.toLowerCase().replace(/[ _-]/g, "");
    return names
      .flatMap((name) => [
        this.columns.find((column) => column === name),
        this.columns.find((column) => folded(column) === folded(name)),
      ])
      .find((column) => column !== undefined);
  }

  place(row: number): string {
    return `rows[${this.#start + row}]`;
  }

  refuse(row: number, column: string, reason: string): HaggleError {
    return new HaggleError("table/cell", `${this.place(row)}, ${show(column)}: ${reason}.`);
  }

  kindOf(column: string): string {
    return this.#rows.some((row) => typeof row[column] === "boolean") ? "boolean" : "number";
  }

  texts(column: string, { blank }: Blank<string> = {}): string[] {
    return this.#read(column, blank, "text", (cell) => {
      if (typeof cell === "string") return tidied(cell) || blank;
      if (cell instanceof Date) return cell.toJSON() ?? undefined;
      return ["number", "bigint", "boolean"].includes(typeof cell) ? String(cell) : undefined;
    });
  }

  numbers(column: string, { blank, integer }: NumberOptions = {}): number[] {
    return this.#read(column, blank, integer ? "a whole number" : "a finite number", (cell) => {
      const spelled = typeof cell === "bigint" || (typeof cell === "string" && NUMBER.test(cell));
      const value = spelled ? Number(cell) : cell;
      return (integer ? Number.isInteger(value) : Number.isFinite(value))
        ? Number(value)
        : undefined;
    });
  }

  dates(column: string): string[] {
    const known = new Map<unknown, string | undefined>();
    return this.#read(column, undefined, 'a date such as "2024-01-31"', (cell) => {
      const text = cell instanceof Date ? cell.toJSON() : cell;
      if (!known.has(text)) known.set(text, isoDate(text));
      return known.get(text);
    });
  }

  booleans(column: string, { blank }: Blank<boolean> = {}): boolean[] {
    return this.#read(column, blank, "true or false", (cell) => TRUTHS.get(String(cell)));
  }

  #read<Value>(
    column: string,
    blank: Value | undefined,
    wanted: string,
    cast: (cell: unknown) => Value | undefined,
  ): Value[] {
    return this.#rows.map(({ [column]: cell }, row) => {
      const value = cell === undefined || cell === null || cell === "" ? blank : cast(cell);
      if (value !== undefined) return value;
      throw this.refuse(row, column, `it must be ${wanted}, got ${show(cell)}`);
    });
  }
}

/** JavaScript would take 30 February for a day in March. */
function isoDate(text: unknown): string | undefined {
  if (typeof text !== "string" || !/^\d{4}-\d\d-\d\d(?:$|T)/.test(text)) return undefined;
  const day = text.slice(0, 10);
  if (!new Date(day).toJSON()?.startsWith(day)) return undefined;
  return text.replace(/T00:00(?::00(?:\.0+)?)?Z?$/, "");
}
