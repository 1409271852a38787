import { HaggleError, Random, type Seed, show } from "@haggle/core";
import { z } from "zod";
import { isList } from "../../helpers/spread.js";
import { amount, check, periodCount, seed } from "../../shared/fields.js";

/** The part of a data set: training, validation or test rows. */
export type Mode = "train" | "val" | "test";

/** A row of numbers for each period. */
export type Rows = readonly (readonly number[])[];

/** A row of numbers for each period. A plain list is one column. */
export type RowsSpec = readonly ArrayLike<number>[] | ArrayLike<number>;

/** Where the training rows end, and where the validation rows do. */
export interface Split {
  /** The first validation row, from 0. Default: where the test rows start, so there are none. */
  readonly valIndexStart?: number;
  /** The first test row. Default: there are none. */
  readonly testIndexStart?: number;
}

/** Features `x` and demands `y`, with a row for each period. */
export interface DataSetSpec extends Split {
  /** What is known before ordering. Default: nothing. */
  readonly x?: RowsSpec;
  /** The demand for each SKU. */
  readonly y: RowsSpec;
}

const MAX_VALUES = 20_000_000;

/** Features and demands in order of time, split into training, validation and test rows. */
export class DataSet {
  readonly x: Rows;
  readonly y: Rows;
  readonly valIndexStart: number;
  readonly testIndexStart: number;

  constructor(spec: DataSetSpec) {
    const index = periodCount.optional();
    const given = check(
      z.strictObject({
        x: z.unknown().optional(),
        y: z.unknown(),
        valIndexStart: index,
        testIndexStart: index,
      }),
      { ...spec },
      "data set",
    );
    this.y = rowsOf(given.y, "y", 0);
    this.x = given.x === undefined ? this.y.map(() => []) : rowsOf(given.x, "x");
    const rows = this.y.length;
    this.testIndexStart = given.testIndexStart ?? rows;
    this.valIndexStart = given.valIndexStart ?? this.testIndexStart;
    if (rows === 0 || this.skuCount === 0) throw invalid("y has no demands");
    if (this.x.length !== rows) throw invalid(`x has ${this.x.length} rows, and y has ${rows}`);
    if (
      this.valIndexStart < 1 ||
      this.valIndexStart > this.testIndexStart ||
      this.testIndexStart > rows
    ) {
      throw invalid(
        `it needs 1 <= valIndexStart <= testIndexStart <= ${rows}, got ${this.valIndexStart} and ${this.testIndexStart}`,
      );
    }
  }

  get featureCount(): number {
    return this.x[0].length;
  }

  get skuCount(): number {
    return this.y[0].length;
  }

  /** The first row of a part, and the row after its last. */
  range(mode: Mode): [start: number, end: number] {
    const ends = [0, this.valIndexStart, this.testIndexStart, this.y.length];
    const part = MODES.indexOf(check(z.enum(MODES), mode, "mode"));
    return [ends[part], ends[part + 1]];
  }

  rows(mode: Mode): { x: Rows; y: Rows } {
    const [start, end] = this.range(mode);
    return { x: this.x.slice(start, end), y: this.y.slice(start, end) };
  }
}

const MODES = ["train", "val", "test"] as const;

/** The size and the moments of a data set to draw. */
export interface NormalDataOptions extends Split {
  readonly rows: number;
  /** One number, or one for each SKU. */
  readonly mean: number | readonly number[];
  readonly standardDeviation: number | readonly number[];
  /** Default: as many as the lists have, or 1. */
  readonly skus?: number;
  readonly seed?: Seed;
}

/** Normal demand, clipped at 0, without features. */
export function normalDataSet(options: NormalDataOptions): DataSet {
  const each = z.union([amount, z.array(amount).min(1)], "must be a number or a list of numbers");
  const schema = z.looseObject({
    rows: periodCount.min(1),
    mean: each,
    standardDeviation: each,
    skus: z.int().min(1).optional(),
    seed: seed.default(0),
  });
  const {
    rows,
    mean,
    standardDeviation,
    skus,
    seed: start,
    ...split
  } = check(schema, options, "data set");
  const count = skus ?? Math.max([mean].flat().length, [standardDeviation].flat().length);
  refuseHuge(rows * count);
  const [means, deviations] = [
    perSku(mean, count, "mean"),
    perSku(standardDeviation, count, "standardDeviation"),
  ];
  const random = new Random(start);
  const row = (): number[] =>
    means.map((centre, sku) => Math.max(0, random.normal(centre, deviations[sku])));
  return new DataSet({ ...split, y: Array.from({ length: rows }, row) });
}

/** One value for all SKUs, or a list of them, as a list. */
export function perSku(given: number | readonly number[], skus: number, name: string): number[] {
  const list = [given].flat();
  if (list.length === skus) return list;
  if (list.length === 1) return new Array<number>(skus).fill(list[0]);
  throw new HaggleError(
    "inventory/input",
    `${name} must be one number, or one for each of the ${skus} SKUs, got ${show(given)}.`,
  );
}

/** A checked copy. These can be millions of numbers, which is too many for a schema. */
export function rowsOf(given: unknown, name: string, least = -Infinity): number[][] {
  if (!isList(given)) throw invalid(`${name} must be a list of rows, got ${show(given)}`);
  const width = isList(given[0]) ? given[0].length : 1;
  refuseHuge(given.length * width);
  return Array.from(given, (each, row) => {
    const values = (isList(each) ? Array.from(each) : [each]) as number[];
    if (values.length !== width)
      throw invalid(`${name}[${row}] has ${values.length} values, and ${name}[0] has ${width}`);
    const bad = values.findIndex((value) => !(Number.isFinite(value) && value >= least));
    if (bad < 0) return values;
    const wanted = least === 0 ? "a number, 0 or more" : "a number";
    throw invalid(`${name}[${row}][${bad}] must be ${wanted}, got ${show(values[bad])}`);
  });
}

function refuseHuge(values: number): void {
  if (values > MAX_VALUES) throw invalid("it has over 20,000,000 values");
}

function invalid(problem: string): HaggleError {
  return new HaggleError("inventory/input", `Invalid data set: ${problem}.`);
}
