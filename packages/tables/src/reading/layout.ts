import { HaggleError, printable, show } from "@haggle/core";
import { folded } from "../cells/kinds.js";
import { findHeading, isComment, valueColumns } from "./header.js";
import type { Settings } from "./options.js";
import { filled, type RawRow, type Sheet, textOf } from "./sheet.js";

const SAMPLE_ROWS = 60;
const MAX_NOTES = 20;
/** Telling a row of totals takes a pass over the table. */
const MAX_FOOTER_ROWS = 30;
const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt|totale?|totaal|合计|合計|总计)\s*:?$/i;
const FOOTNOTE = /^(?:sources?|notes?)\s*:/i;

/** Tells a table's rows from what people put around them, and notes all that it leaves out. */
export class Layout {
  readonly notes: string[];
  /** The name of each column, and its place in a row. */
  readonly columns: { readonly name: string; readonly index: number }[];
  /** The sheet's rows below its heading. */
  readonly body: readonly RawRow[];
  readonly source: string;
  readonly unit: Sheet["unit"];
  readonly #header: RawRow | undefined;
  readonly #unnamed: ReadonlySet<number>;
  readonly #width: number;
  readonly #marked: boolean;
  #byName: Map<string, number[]> | undefined;

  constructor(sheet: Sheet, { header, ragged }: Settings) {
    const { rows, source, unit } = sheet;
    if (rows.length === 0) throw new HaggleError("table/empty", `${source} is empty.`);
    const { names, firstData } = findHeading(sheet, header);
    [this.source, this.unit, this.notes] = [source, unit, [...sheet.notes]];
    this.#marked = sheet.columns !== undefined;
    this.#header = names === undefined ? undefined : rows[names];
    this.body = rows.slice(firstData);
    rows.slice(0, firstData).forEach((row, place) => {
      if (place !== names)
        this.#skip(
          row,
          names !== undefined && place > names ? "a row of units" : "it is above the table",
        );
    });

    const given =
      sheet.columns ?? this.#header?.cells.map((cell) => textOf(cell).replace(/^# +(?=.)/, ""));
    if (!given) this.notes.push(`${source} seems to have no header, so its first ${unit} is data.`);
    const widest = this.body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    this.#width = given && !ragged ? given.length : Math.max(widest, given?.length ?? 0);
    const all = Array.from({ length: this.#width }, (_, index) => index);
    const used = (index: number): boolean =>
      Boolean(given?.[index]) || this.body.some(({ cells }) => (cells[index] ?? "") !== "");
    this.#unnamed = new Set(all.filter((index) => !used(index)));
    this.columns = all.filter(used).map((index) => ({
      index,
      name: given?.[index]?.normalize("NFC").replace(/\s+/g, " ").trim() || `Column ${index + 1}`,
    }));
  }

  /** The rows of data among these. Totals and footnotes are looked for only at the `end` of the file. */
  dataIn(rows: readonly RawRow[], end: boolean): readonly RawRow[] {
    if (this.#marked) return rows;
    const kept = rows.filter((row) => this.#isData(row));
    const fewest = Math.max(1, kept.length - MAX_FOOTER_ROWS);
    while (end && kept.length > fewest) {
      const reason = this.#footer(kept);
      if (!reason) break;
      this.#skip(kept.pop() as RawRow, reason);
    }
    for (const row of kept) this.#checkWidth(row);
    if (this.#width === 1) this.#noteGaps(kept);
    return kept;
  }

  /** The columns of exactly this name, or else those that differ only in case, spacing or unit. */
  placesOf(name: string): readonly number[] {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const [place, column] of this.columns.entries()) {
        const key = folded(column.name);
        this.#byName.set(key, (this.#byName.get(key) ?? []).concat(place));
      }
    }
    const alike = this.#byName.get(folded(name)) ?? [];
    const exact = alike.filter((place) => this.columns[place].name === name);
    return exact.length > 0 ? exact : alike;
  }

  #isData(row: RawRow): boolean {
    const names = this.#header?.cells;
    const [first] = row.cells;
    if (
      first === names?.[0] &&
      names.length > 1 &&
      names.every((name, place) => name === row.cells[place])
    )
      this.#skip(row, "it repeats the header");
    else if (typeof first === "string" && first[0] === "#" && isComment(row) && filled(row) === 1)
      this.#skip(row, "a comment");
    else return true;
    return false;
  }

  #footer(rows: readonly RawRow[]): string | undefined {
    const last = rows[rows.length - 1];
    const place = last.cells.findIndex((cell) => cell !== "");
    const label = textOf(last.cells[place]);
    if (FOOTNOTE.test(label) && filled(last) < this.#width) return "a footnote";
    if (!TOTAL.test(label)) return undefined;
    // "Total" might be a name like any other, so the row must also stand out.
    const above = rows.slice(0, -1);
    const sample = above.slice(-SAMPLE_ROWS);
    const values = valueColumns(sample);
    const amount = ({ cells }: RawRow, column: number): number =>
      Number(textOf(cells[column] ?? "").replace(",", "."));
    const isSum = (column: number): boolean =>
      Math.abs(
        above.reduce((sum, row) => sum + amount(row, column), 0) / amount(last, column) - 1,
      ) < 1e-3;
    const standsOut = values.includes(place) || sample.every((row) => filled(row) > filled(last));
    return standsOut || values.some(isSum) ? "a row of totals" : undefined;
  }

  #checkWidth({ line, cells }: RawRow): void {
    if (cells.length <= this.#width && this.#unnamed.size === 0) return;
    const stray = cells.findIndex(
      (cell, index) => cell !== "" && (index >= this.#width || this.#unnamed.has(index)),
    );
    if (stray < 0) return;
    throw new HaggleError(
      "table/width",
      `${this.source}, ${this.unit} ${line}: cell ${stray + 1}, ${show(textOf(cells[stray]))}, has no column name above it. Put quotes round a cell that holds the separator.`,
    );
  }

  /** In a single column, a missing value looks just like a blank line. */
  #noteGaps(rows: readonly RawRow[]): void {
    const after = rows.find(({ line }, place) => place > 0 && line > rows[place - 1].line + 1);
    if (after)
      this.#note(
        `${this.source}: blank ${this.unit}s were skipped, the first just above ${this.unit} ${after.line}.`,
      );
  }

  #skip({ line, cells }: RawRow, reason: string): void {
    const start = textOf(cells.find((cell) => cell !== "") ?? "");
    this.#note(
      `${this.source}, ${this.unit} ${line}: skipped ${printable(show(start))} (${reason}).`,
    );
  }

  #note(note: string): void {
    if (this.notes.length < MAX_NOTES) this.notes.push(note);
    else if (this.notes.length === MAX_NOTES) this.notes.push(`${this.source}: more was skipped.`);
  }
}
