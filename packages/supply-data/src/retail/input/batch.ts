import { didYouMean, HaggleError, show } from "@haggle/core";
import { listed } from "../../shared/checks.js";
import { dateIdOf, FIRST_DATE, LAST_DATE } from "../engine/keys.js";
import type { SqlValue } from "../engine/sql.js";
import { type ColumnRole, MAX_NAME_LENGTH, UNSTORABLE, type WriteSettings } from "./options.js";
import type { Cells } from "./records.js";

/** What a writer casts its values to. */
export type ValueType = "number" | "integer" | "boolean" | "text";

export type ColumnNames = Readonly<Partial<Record<ColumnRole, readonly string[]>>>;

const USUAL_NAMES: Readonly<Record<ColumnRole, readonly string[]>> = {
  store: ["store_name", "store", "store_id", "shop"],
  product: ["product_name", "product", "item_name", "item", "product_id", "item_id", "article"],
  date: ["date", "day"],
  category: ["category", "category_name"],
  region: ["region", "abbreviation", "state"],
  type: ["region_type", "type"],
  country: ["country"],
  value: ["value"],
};

/** Some rows of a writer's input, with columns by their meaning. */
export class Batch {
  readonly cells: Cells;
  readonly #chosen: WriteSettings["columns"];
  readonly #more: ColumnNames;

  /** `more` has names that this writer also knows. */
  constructor(cells: Cells, chosen: WriteSettings["columns"], more: ColumnNames) {
    this.cells = cells;
    this.#chosen = chosen;
    this.#more = more;
  }

  get rowCount(): number {
    return this.cells.rowCount;
  }

  has(role: ColumnRole): boolean {
    return (
      this.#chosen[role] !== undefined || this.cells.find(...this.#namesOf(role)) !== undefined
    );
  }

  /** Gives each role that no column is named for the column in its place, unless that is taken. */
  byPosition(roles: readonly ColumnRole[]): Batch {
    const taken = roles.filter((role) => this.has(role)).map((role) => this.column(role));
    const placed = roles
      .map((role, place) => [role, this.cells.columns[place]] as const)
      .filter(([role, column]) => !this.has(role) && !taken.includes(column));
    return new Batch(this.cells, { ...this.#chosen, ...Object.fromEntries(placed) }, this.#more);
  }

  column(role: ColumnRole): string {
    const { source, columns } = this.cells;
    const names = this.#namesOf(role);
    const found = this.cells.find(...names);
    if (found !== undefined) return found;
    const hint = didYouMean(names[0], columns) || ` It has ${listed(columns)}.`;
    const remedy = this.#chosen[role] ? "" : ` Rename one, or say which is the ${role} column.`;
    throw new HaggleError(
      "table/column",
      `${source} has no column ${listed(names.slice(0, 4), undefined, " or ")}.${hint}${remedy}`,
    );
  }

  /** Names to look up. */
  texts(role: ColumnRole): string[] {
    return this.cells.texts(this.column(role));
  }

  /** Empty where the cell is, or where there is no such column. */
  optionalTexts(role: ColumnRole): string[] {
    if (!this.has(role)) return new Array(this.rowCount).fill("");
    return this.cells.texts(this.column(role), { blank: "" });
  }

  /** Names to store. */
  names(role: ColumnRole, texts = this.texts(role)): string[] {
    const row = texts.findIndex((text) => text.length > MAX_NAME_LENGTH || UNSTORABLE.test(text));
    if (row < 0) return texts;
    throw this.#refuse(row, role, `a name has at most ${MAX_NAME_LENGTH} characters, and no NUL`);
  }

  dateIds(): number[] {
    const known = new Map<string, number>();
    return this.cells.dates(this.column("date")).map((date, row) => {
      const id = known.get(date);
      if (id !== undefined) return id;
      if (date.length > LAST_DATE.length)
        throw this.#refuse(
          row,
          "date",
          `${date} has a time of day, and the database holds whole days`,
        );
      if (date < FIRST_DATE || date > LAST_DATE)
        throw this.#refuse(row, "date", `${date} is not from ${FIRST_DATE} to ${LAST_DATE}`);
      known.set(date, dateIdOf(date));
      return dateIdOf(date);
    });
  }

  /** `null` or `NaN` where the cell is empty. */
  values(type: ValueType): SqlValue[] {
    const [{ cells }, column] = [this, this.column("value")];
    if (type === "boolean") {
      // Only an empty cell reads differently when what stands for it does.
      const [low, high] = [false, true].map((blank) => cells.booleans(column, { blank }));
      return low.map((value, row) => (value === high[row] ? value : null));
    }
    const values =
      type === "text"
        ? cells.texts(column, { blank: "" }).map((text) => text || null)
        : cells.numbers(column, { blank: Number.NaN, integer: type === "integer" });
    if (type === "number") return values;
    const row = values.findIndex((value) =>
      typeof value === "string"
        ? UNSTORABLE.test(value)
        : Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER,
    );
    if (row < 0) return values;
    throw this.#refuse(row, "value", `${show(values[row])} cannot be stored exactly`);
  }

  /** A row's place, and its cells in these columns. */
  describe(row: number, roles: readonly ColumnRole[]): string {
    const texts = roles.map((role) => show(this.optionalTexts(role)[row]));
    return `${this.cells.place(row)} (${texts.join(", ")})`;
  }

  #refuse(row: number, role: ColumnRole, reason: string): HaggleError {
    return this.cells.refuse(row, this.column(role), reason);
  }

  #namesOf(role: ColumnRole): readonly string[] {
    const [chosen, more = []] = [this.#chosen[role], this.#more[role]];
    if (chosen !== undefined) return [chosen];
    if (role !== "value") return [...USUAL_NAMES[role], ...more];
    // A feature named "store" must not take the stores for its values.
    const taken = Object.values(USUAL_NAMES).flat();
    return [...more.filter((name) => !taken.includes(name.toLowerCase())), ...USUAL_NAMES.value];
  }
}
