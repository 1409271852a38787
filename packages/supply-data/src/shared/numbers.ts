import { HaggleError, show } from "@haggle/core";
import { isList } from "./checks.js";

/** The most numbers in one matrix. */
export const MAX_CELLS = 25_000_000;

/** Numbers, row by row. */
export type Matrix = readonly ArrayLike<number>[];

export interface Expectation {
  readonly code: string;
  /** What the numbers are called in errors. */
  readonly name: string;
  readonly least?: number;
}

/** A checked copy. These can be millions of numbers, which is too many for a schema. */
export function vectorOf(given: unknown, expectation: Expectation): Float64Array {
  if (!isList(given)) throw refusal(expectation, `must be a list of numbers, got ${show(given)}`);
  refuseHuge(given.length, expectation);
  checkNumbers(given, expectation);
  return Float64Array.from(given as ArrayLike<number>);
}

/** Checks a matrix of a known shape, and does not copy it. */
export function matrixOf(
  given: unknown,
  [height, width]: readonly [number, number],
  expectation: Expectation,
): Matrix {
  refuseHuge(height * width, expectation);
  if (!isList(given)) throw refusal(expectation, `must be a list of rows, got ${show(given)}`);
  if (given.length !== height)
    throw refusal(expectation, `must have ${height} rows, got ${given.length}`);
  for (let row = 0; row < height; row++) {
    const cells = given[row];
    const ofRow = { ...expectation, name: `${expectation.name}[${row}]` };
    if (!isList(cells) || cells.length !== width)
      throw refusal(ofRow, `must be a list of ${width} numbers, got ${show(cells)}`);
    checkNumbers(cells, ofRow);
  }
  return given as Matrix;
}

/** A checked matrix, as one list of all its rows. */
export function flatten(...given: Parameters<typeof matrixOf>): Float64Array {
  return joinRows(matrixOf(...given));
}

export function joinRows(rows: Matrix): Float64Array {
  const values = new Float64Array(rows.length * (rows[0]?.length ?? 0));
  for (const [row, cells] of rows.entries()) values.set(cells, row * cells.length);
  return values;
}

export function unflatten(values: Float64Array, [height, width]: readonly number[]): number[][] {
  return Array.from({ length: height }, (_, row) => {
    const cells = new Array<number>(width);
    for (let column = 0; column < width; column++) cells[column] = values[row * width + column];
    return cells;
  });
}

export function refuseHuge(cells: number, expectation: Expectation): void {
  if (cells > MAX_CELLS)
    throw refusal(expectation, `is over the limit of ${MAX_CELLS.toLocaleString("en-US")} numbers`);
}

export function sum(values: Float64Array): number {
  let total = 0;
  for (let place = 0; place < values.length; place++) total += values[place];
  return total;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let place = 0; place < a.length; place++) total += a[place] * b[place];
  return total;
}

function checkNumbers(
  given: ArrayLike<unknown>,
  { code, name, least = -Number.MAX_VALUE }: Expectation,
): void {
  for (let place = 0; place < given.length; place++) {
    const value = given[place];
    if (typeof value !== "number" || !(value >= least && value < Infinity)) {
      const wanted = least === 0 ? "a number, 0 or more" : "a finite number";
      throw new HaggleError(code, `${name}[${place}] must be ${wanted}, got ${show(value)}.`);
    }
  }
}

function refusal({ code, name }: Expectation, problem: string): HaggleError {
  return new HaggleError(code, `${name} ${problem}.`);
}
