import { didYouMean, HaggleError, refuseUnknownOptions, show } from "@haggle/core";
import type { Conventions } from "../cells/conventions.js";
import { dateOfNumber } from "../cells/dates.js";
import { type ColumnKind, isMissing, kindOfCell, truthOf } from "../cells/kinds.js";
import {
  type Column,
  dateReader,
  numberReader,
  type Reader,
  type Refuse,
} from "../cells/readers.js";
import type { Layout } from "./layout.js";
import { type RawRow, textOf } from "./sheet.js";

/** A column by its name, in any case or spacing, or by its place from 0. */
export type ColumnKey = string | number;

/** What stands for a cell that is empty, or says `NA`, `null` or `-`. Without it, such a cell is an error. */
export interface Blank<Value> {
  readonly blank?: Value;
}

/** What the numbers of a column must be. */
export interface NumberOptions extends Blank<number> {
  readonly min?: number;
  readonly max?: number;
  readonly integer?: boolean;
}

const SAMPLE_ROWS = 200;
const DATE_NAME =
  /(?:^|[^a-z])(?:date|datum|fecha|day|week|month|timestamp)s?(?:$|[^a-z])|[a-z]Date$/i;

/** A user's table. Columns are read as the type that is asked for, and a bad cell is an error with its place. */
export class DataTable {
  readonly columns: readonly string[];
  readonly #layout: Layout;
  readonly #rows: readonly RawRow[];
  readonly #conventions: Conventions;
  /** The rows that may settle a convention, which `filter` does not narrow. */
  readonly #witnesses: readonly RawRow[];

  /** @internal Tables come from `parseTable` and `streamTable`. */
  constructor(layout: Layout, rows: readonly RawRow[], conventions: Conventions, witnesses = rows) {
    this.columns = layout.columns.map(({ name }) => name);
    this.#layout = layout;
    this.#rows = rows;
    this.#conventions = conventions;
    this.#witnesses = witnesses;
  }

  /** The file, and the sheet if it has sheets. */
  get source(): string {
    return this.#layout.source;
  }

  get rowCount(): number {
    return this.#rows.length;
  }

  /** What was skipped or assumed so far, to show to the user. */
  get notes(): readonly string[] {
    return this.#layout.notes;
  }

  /** The column for the first of these names that is there, whatever its case, spacing or unit in brackets. */
  find(...names: readonly string[]): string | undefined {
    for (const name of names) {
      const [place] = this.#layout.placesOf(name);
      if (place !== undefined) return this.columns[place];
    }
    return undefined;
  }

  /** What most of a column's cells are. One bad cell does not turn numbers into text. */
  kindOf(column: ColumnKey): ColumnKind {
    const { name, index } = this.#column(column);
    const present = this.#rows
      .map(({ cells }) => cells[index] ?? "")
      .filter((cell) => !isMissing(cell));
    const step = Math.ceil(present.length / SAMPLE_ROWS);
    const sample = present.filter((_, row) => row % step === 0);
    if (sample.length === 0) return "empty";
    const isDay = (cell: unknown): boolean =>
      Number(cell) > 2200 && dateOfNumber(Number(cell)) !== undefined;
    if (
      DATE_NAME.test(name) &&
      !/demand|sales|units|per|qty|quantity/i.test(name) &&
      sample.every(isDay)
    )
      return "date";
    const kinds = sample.map((cell) => kindOfCell(cell, name));
    const most = (kind: ColumnKind): boolean =>
      2 * kinds.filter((each) => each === kind).length >= kinds.length;
    return (["number", "date", "boolean"] as const).find(most) ?? "text";
  }

  /** Trimmed, in Unicode's composed form. Only a cell with nothing in it is blank. */
  texts(column: ColumnKey, options: Blank<string> = {}): string[] {
    refuseUnknownOptions(options, ["blank"], "table/option");
    const { blank } = options;
    return this.#read(this.#column(column), (cell, refuse) => {
      const text = textOf(cell);
      if (text === "") return blank ?? refuse("the cell is empty");
      if (!/^'|[\u00a0-\uffff]/.test(text)) return text;
      // The apostrophe is what kept a spreadsheet from running the text.
      return text
        .replace(/^'(?=[=+\-@])/, "")
        .replaceAll("\u00a0", " ")
        .normalize("NFC");
    });
  }

  /** Finite numbers, however they are grouped, signed or marked with a currency. 12% is 0.12. */
  numbers(column: ColumnKey, options: NumberOptions = {}): number[] {
    refuseUnknownOptions(options, ["min", "max", "integer", "blank"], "table/option");
    const { min = -Infinity, max = Infinity, integer = false } = options;
    const place = this.#column(column);
    const read = numberReader(place);
    const checked: Reader<number> = (cell, refuse) => {
      const value = read(cell, refuse);
      if (!Number.isFinite(value)) refuse(`${show(cell)} is too large`);
      if (value < min) refuse(`it must be at least ${min}, got ${value}`);
      if (value > max) refuse(`it must be at most ${max}, got ${value}`);
      if (integer && !Number.isInteger(value)) refuse(`it must be a whole number, got ${value}`);
      return value;
    };
    const values = this.#read(place, orBlank(checked, options, "a number"));
    if (Number.isFinite(options.blank)) this.#noteUnknowns(place, Number(options.blank));
    return values;
  }

  /** `2024-01-31`, or `2024-01-31T08:30:00` where there is a time of day; in UTC if it had a zone. */
  dates(column: ColumnKey, options: Blank<string> = {}): string[] {
    refuseUnknownOptions(options, ["blank"], "table/option");
    const place = this.#column(column);
    return this.#read(place, orBlank(dateReader(place), options, "a date"));
  }

  /** From true and false, yes and no, or 1 and 0. */
  booleans(column: ColumnKey, options: Blank<boolean> = {}): boolean[] {
    refuseUnknownOptions(options, ["blank"], "table/option");
    const read: Reader<boolean> = (cell, refuse) =>
      truthOf(cell) ?? refuse(`${show(textOf(cell))} is neither true nor false`);
    return this.#read(this.#column(column), orBlank(read, options, "true or false"));
  }

  /** The rows for which `keep` holds. They keep their places in messages. */
  filter(keep: (row: number) => boolean): DataTable {
    const rows = this.#rows.filter((_, row) => keep(row));
    return new DataTable(this.#layout, rows, this.#conventions, this.#witnesses);
  }

  /** Where a row, counted from 0, stands in the file: `sales.csv, line 7`. */
  place(row: number): string {
    return `${this.source}, ${this.#layout.unit} ${this.#rows[row].line}`;
  }

  /** An error to throw about a cell, which names its place. */
  refuse(row: number, column: ColumnKey, reason: string, code = "table/cell"): HaggleError {
    const where = `${this.place(row)}, column ${show(this.#column(column).name)}`;
    return new HaggleError(code, `${where}: ${reason}${/[.?]$/.test(reason) ? "" : "."}`);
  }

  /** An empty cell or a dash may well mean `blank`, but "n/a" says that the number is not known. */
  #noteUnknowns({ index, name }: Column, blank: number): void {
    const ending = `counts as ${blank}, and so does any other cell without a number.`;
    if (this.notes.some((note) => note.endsWith(ending))) return;
    const row = this.#rows.findIndex(
      ({ cells: { [index]: cell = "" } }) => isMissing(cell) && /\p{L}/u.test(textOf(cell)),
    );
    if (row < 0) return;
    const cell = show(this.#rows[row].cells[index]);
    this.#layout.notes.push(`${this.place(row)}, column ${show(name)}: ${cell} ${ending}`);
  }

  #read<Value>({ index, key }: Column & { readonly key: number }, reader: Reader<Value>): Value[] {
    const values: Value[] = [];
    const refuse: Refuse = (reason, code) => {
      throw this.refuse(values.length, key, reason, code);
    };
    for (const { cells } of this.#rows) values.push(reader(cells[index] ?? "", refuse));
    return values;
  }

  #column(column: ColumnKey): Column & { readonly key: number } {
    const [key, second] = typeof column === "number" ? [column] : this.#layout.placesOf(column);
    if (second !== undefined) {
      const message = `${this.source}: columns ${key + 1} and ${second + 1} are both named ${show(column)}. Rename one.`;
      throw new HaggleError("table/ambiguous", message);
    }
    const found = this.#layout.columns[key];
    if (found)
      return {
        ...found,
        key,
        rows: this.#witnesses,
        conventions: this.#conventions,
        unit: this.#layout.unit,
      };
    const listed = show(this.columns, { length: 300, items: 20, depth: 1 }).replace(/^\[|\]$/g, "");
    const hint = didYouMean(String(column), this.columns) || ` It has ${listed}.`;
    throw new HaggleError("table/column", `${this.source} has no column ${show(column)}.${hint}`);
  }
}

function orBlank<Value>(
  read: Reader<Value>,
  { blank }: Blank<Value>,
  wanted: string,
): Reader<Value> {
  return (cell, refuse) => {
    if (!isMissing(cell)) return read(cell, refuse);
    return (
      blank ??
      refuse(
        `${cell === "" ? "the cell is empty" : `the cell says ${show(cell)}`}, and needs ${wanted}`,
      )
    );
  };
}
