import { show } from "@haggle/core";
import { type RawCell, type RawRow, textOf } from "../reading/sheet.js";
import type { Conventions, Evidence } from "./conventions.js";
import { dateOfNumber, readDate } from "./dates.js";
import { allowsUnit } from "./kinds.js";
import { marksOf, type Numeral, numberOf, numeralOf } from "./numbers.js";

/** One column, and what is known of the table around it. */
export interface Column {
  readonly name: string;
  readonly index: number;
  readonly rows: readonly RawRow[];
  readonly conventions: Conventions;
  /** What rows are called in messages. */
  readonly unit: string;
}

/** Ends the reading of a cell; the caller adds its place. */
export type Refuse = (reason: string, code?: string) => never;
export type Reader<Value> = (cell: RawCell, refuse: Refuse) => Value;

const WHOLE = /^-?\d+$/;
const WITH_POINT = /^-?\d+\.\d+$/;
const MARK_NAMES = { ".": "a decimal point", ",": "a decimal comma" };
const ORDER_NAMES = { dmy: "day first", mdy: "month first" };

export function numberReader(column: Column): Reader<number> {
  const { name, index, rows, conventions } = column;
  const evidence = once(() => conventions.mark(index, rows));
  const plainValue = (numeral: Numeral, cell: string, refuse: Refuse): number => {
    if (!/[.,]/.test(numeral.digits)) return numberOf(numeral, ".");
    const shown = evidence();
    const mark = shown?.choice ?? conventions.presumedMark(numeral.digits, rows);
    if (!mark) {
      const [point, comma] = [numberOf(numeral, "."), numberOf(numeral, ",")];
      refuse(
        `${show(cell)} could be ${point} or ${comma}. Set the decimal mark to "." or ","`,
        "table/ambiguous",
      );
    }
    if (!marksOf(numeral.digits).includes(mark))
      refuse(`${show(cell)} is not a number with ${MARK_NAMES[mark]}${because(shown, column)}`);
    return numberOf(numeral, mark);
  };
  // Under a name that says "percent", 12% and 12 are the same.
  const perCent = /%|per ?cent|pct/i.test(name) ? 1 : 100;

  return (cell, refuse) => {
    if (typeof cell === "number") return cell;
    const text = textOf(cell);
    if (WHOLE.test(text) || (WITH_POINT.test(text) && evidence()?.choice === "."))
      return Number(text);
    const numeral = numeralOf(text);
    if (!numeral || !allowsUnit(name, numeral.unit)) return refuse(`${show(text)} is not a number`);
    const { unit } = numeral;
    if (unit !== "") {
      const usual = conventions.units.get(index) ?? unit;
      if (usual !== unit)
        refuse(`${show(text)} is in ${unit}, but numbers above it are in ${usual}`);
      conventions.units.set(index, unit);
    }
    return plainValue(numeral, text, refuse) / (unit === "%" ? perCent : 1);
  };
}

export function dateReader(column: Column): Reader<string> {
  const { index, rows, conventions } = column;
  const evidence = once(() => conventions.order(index, rows));
  const read = (text: string, refuse: Refuse): string => {
    if (/^\d+(?:[.,]\d+)?$/.test(text))
      return dateOfNumber(Number(text.replace(",", "."))) ?? refuse(`${show(text)} is not a date`);
    const readings = readDate(text);
    const { dmy, mdy } = readings;
    if (dmy === mdy) return dmy ?? refuse(`${show(text)} is not a date`);
    const shown = evidence();
    if (!shown)
      refuse(
        `${show(text)} could be ${dmy} or ${mdy}. Set the date order to "dmy" or "mdy"`,
        "table/ambiguous",
      );
    return (
      readings[shown.choice] ??
      refuse(
        `${show(text)} is not a date with the ${ORDER_NAMES[shown.choice]}${because(shown, column)}`,
      )
    );
  };
  // A long table has few different dates.
  const known = new Map<string, string>();
  return (cell, refuse) => {
    const text = textOf(cell);
    const date = known.get(text) ?? read(text, refuse);
    known.set(text, date);
    return date;
  };
}

function because(evidence: Evidence<unknown> | undefined, { unit }: Column): string {
  return evidence?.line ? `, which ${unit} ${evidence.line} has` : "";
}

function once<Value>(compute: () => Value): () => Value {
  let result: { readonly value: Value } | undefined;
  return () => {
    result ??= { value: compute() };
    return result.value;
  };
}
