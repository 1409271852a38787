// Checks what users give for a folder or a dataset.
import { didYouMean, HaggleError, show } from "@haggle/core";
import { z } from "zod";
import { isList, listed, type Warn } from "../shared/checks.js";
import { flatten, type Matrix, vectorOf } from "../shared/numbers.js";
import {
  type Cells,
  check,
  INPUT,
  LIMITS,
  type Metadata,
  requireShape,
  withoutSpaces,
} from "./contents.js";

/** A value for each field of a schema: by the field's name, or in the schema's order. */
export type MetadataInput =
  Readonly<Record<string, string | number>> | readonly (string | number)[];

/** A table of one or two dimensions. Labels that are left out are numbered from 0. */
export interface DatasetInput {
  /** With 1, rows of a single number are stored as one dimension, as `dataset` returns them. */
  readonly dimensions?: 1 | 2;
  readonly rowLabels?: readonly string[];
  readonly columnLabels?: readonly string[];
  /** Numbers, or rows of numbers. Without `rowLabels`, each row may start with its label. */
  readonly values: ArrayLike<number> | Matrix | readonly (readonly (string | number)[])[];
}

const datasetSchema = z.strictObject({
  dimensions: z.literal([1, 2]).optional(),
  rowLabels: z.array(z.string()).optional(),
  columnLabels: z.array(z.string()).optional(),
  values: z.custom<ArrayLike<unknown>>(
    (values) => isList(values) && values.length > 0,
    "must be a list that is not empty",
  ),
});

export function metadataOf(given: MetadataInput, schema: readonly string[]): Map<string, string> {
  if (Array.isArray(given) && given.length !== schema.length) {
    const message = `There must be ${schema.length} values, for ${schema.join(", ")}; got ${given.length}.`;
    throw new HaggleError(INPUT, message);
  }
  const values = new Map<string, unknown>(
    Array.isArray(given)
      ? schema.map((field, place) => [field, given[place]])
      : Object.entries(given ?? {}),
  );
  for (const field of values.keys()) requireField(field, schema);
  const missing = schema.filter((field) => values.get(field) === undefined);
  if (missing.length > 0) throw new HaggleError(INPUT, `There is no value for ${listed(missing)}.`);
  return new Map(schema.map((field) => [field, textOf(values.get(field), show(field))]));
}

export function requireField(field: string, schema: readonly string[]): void {
  if (schema.includes(field)) return;
  const hint = didYouMean(String(field), schema) || ` It has ${schema.join(", ")}.`;
  throw new HaggleError("cube/unknown", `The schema has no field ${show(field)}.${hint}`);
}

/** HDF5 would cut text at a NUL, and UTF-8 has no place for half of a surrogate pair. */
export function textOf(value: unknown, subject: string): string {
  if (Number.isFinite(value)) return String(value);
  if (typeof value === "string" && !/[\0\p{Cs}]/u.test(value)) return value;
  const message = `${subject} must be a number, or Unicode text without NUL, got ${show(value)}.`;
  throw new HaggleError(INPUT, message);
}

/** A folder's path or a dataset's name, without its spaces. */
export function nameOf(given: string, depth: number, warn: Warn): string {
  const name = withoutSpaces(given);
  const parts = name.split("/");
  const isBad = (part: string): boolean =>
    part === "" || part.startsWith(".") || part.length > LIMITS.nameLength;
  if (parts.length > depth || parts.some(isBad)) {
    const slashes = depth === 1 ? 'no "/"' : `at most ${depth} parts between "/"`;
    throw new HaggleError(
      INPUT,
      `${show(given)} cannot be a name. A name has 1 to ${LIMITS.nameLength} characters and ${slashes}, and does not start with a dot.`,
    );
  }
  if (/\s/.test(given)) warn(`Names have no spaces, so ${show(given)} is stored as ${show(name)}.`);
  return name;
}

export function withValue(metadata: Metadata, field: string, value: string): Metadata {
  return new Map(metadata).set(field, value);
}

export function cellsOf(given: DatasetInput): Cells {
  const { values, rowLabels, columnLabels, dimensions } = check(datasetSchema, given, "dataset");
  const expectation = { code: INPUT, name: "values" };
  const first = values[0];
  if (!isList(first)) {
    requireShape([values.length], "The dataset");
    if (columnLabels || dimensions === 2)
      throw new HaggleError(INPUT, "With two dimensions, values must be a list of rows.");
    return {
      values: vectorOf(values, expectation),
      rowLabels: labelsOf(rowLabels, values.length, "rowLabels"),
    };
  }
  const labeled = !rowLabels && typeof first[0] === "string";
  const width = first.length - Number(labeled);
  requireShape([values.length, width], "The dataset");
  const rows = Array.from(values, (row) => (labeled && Array.isArray(row) ? row.slice(1) : row));
  if (width === 0) throw new HaggleError(INPUT, "values must have at least one column of numbers.");
  if (dimensions === 1 && width > 1)
    throw new HaggleError(INPUT, `With one dimension there is one column, got ${width}.`);
  const leading = labeled ? Array.from(values, (row) => Object(row)[0]) : undefined;
  return {
    values: flatten(rows, [rows.length, width], expectation),
    rowLabels: labelsOf(rowLabels ?? leading, rows.length, "rowLabels"),
    columnLabels: dimensions === 1 ? undefined : labelsOf(columnLabels, width, "columnLabels"),
  };
}

export function labelsOf(
  given: readonly unknown[] | undefined,
  count: number,
  name: string,
): string[] {
  if (!given) return Array.from({ length: count }, (_, place) => String(place));
  if (given.length === count) return given.map((label) => textOf(label, `Each of ${name}`));
  throw new HaggleError(INPUT, `${name} must have ${count} labels, got ${given.length}.`);
}
