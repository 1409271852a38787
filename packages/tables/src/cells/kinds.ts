import type { RawCell } from "../reading/sheet.js";
import { readDate } from "./dates.js";
import { isCurrency, numeralOf } from "./numbers.js";

/** What a column mostly holds. */
export type ColumnKind = "number" | "date" | "boolean" | "text" | "empty";

const MISSING = /^(?:|n\/?a|#n\/a|nan|null|none|-|–|—)$/i;
const TRUTHS = new Map([
  ...["true", "yes", "y", "t", "wahr", "vrai", "1"].map((word) => [word, true] as const),
  ...["false", "no", "n", "f", "falsch", "faux", "0"].map((word) => [word, false] as const),
]);

/** Empty, or one of the ways in which people say so. */
export function isMissing(cell: RawCell): boolean {
  return typeof cell === "string" && MISSING.test(cell);
}

export function truthOf(cell: RawCell): boolean | undefined {
  return TRUTHS.get(String(cell).toLowerCase());
}

/** A column's name as a key: no case, spaces, punctuation or unit in brackets. */
export function folded(name: string): string {
  const plain = name.normalize("NFKC").toLowerCase();
  return plain.replace(/(?<=\S) ?[([][^()[\]]*[)\]]$/, "").replace(/[^\p{L}\p{N}]/gu, "") || plain;
}

/** Whether a column of this name may have the unit beside its numbers. */
export function allowsUnit(name: string, unit: string): boolean {
  if (unit === "" || unit === "%" || isCurrency(unit)) return true;
  return name
    .toLowerCase()
    .split(/[^\p{L}]+/u)
    .includes(unit.toLowerCase());
}

export function kindOfCell(cell: RawCell, name = ""): ColumnKind {
  if (typeof cell === "number") return "number";
  if (typeof cell === "boolean") return "boolean";
  if (cell instanceof Date) return "date";
  if (isMissing(cell)) return "empty";
  if (!/\p{Nd}/u.test(cell)) return /^(?:true|false|yes|no)$/i.test(cell) ? "boolean" : "text";
  const numeral = numeralOf(cell);
  if (numeral && allowsUnit(name, numeral.unit)) return "number";
  const { dmy, mdy } = readDate(cell);
  return (dmy ?? mdy) ? "date" : "text";
}

/** A number or a date, which a column's name seldom is. */
export function looksLikeValue(cell: RawCell): boolean {
  return ["number", "date"].includes(kindOfCell(cell));
}
