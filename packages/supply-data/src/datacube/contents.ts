import { didYouMean, HaggleError, show } from "@haggle/core";
import { checker } from "../shared/checks.js";
import { refuseHuge } from "../shared/numbers.js";

/** Whose metadata a schema describes. */
export type SchemaKind = "folder" | "dataset";

/** A dataset's numbers as one list of all rows. One with a single dimension has no column labels. */
export interface Cells {
  readonly rowLabels: readonly string[];
  readonly columnLabels?: readonly string[];
  readonly values: Float64Array;
}

/** Values by field. One that is lacking reads as `NO_ENTRY`. */
export type Metadata = ReadonlyMap<string, string>;

export interface DatasetEntry {
  readonly metadata: Metadata;
  /** The cells, or where in the file they still are. */
  readonly cells: Cells | string;
}

export interface FolderEntry {
  readonly metadata: Metadata;
  readonly datasets: Map<string, DatasetEntry>;
}

/** All of a cube but the numbers that are stored already. */
export interface Contents {
  readonly schemas: Record<SchemaKind, readonly string[]>;
  /** By path, as in `trade/2024`. A folder comes after the one that it is in. */
  readonly folders: Map<string, FolderEntry>;
}

export const NO_ENTRY = "no entry yet";
export const ID = "ID";
export const NAME_FIELDS = { folder: "Folder", dataset: "Dataset" } as const;
export const DEFAULT_SCHEMAS = {
  folder: ["Folder", ID, "Title", "Description"],
  dataset: ["Dataset", "Filename", "Format", ID, "Title", "Rows", "Columns", "Encoding"],
} as const;

/** HDF5 keeps dimension scales in attributes of these names. */
export const RESERVED_FIELDS = [
  "CLASS",
  "NAME",
  "DIMENSION_LIST",
  "DIMENSION_LABELS",
  "REFERENCE_LIST",
];

export const LIMITS = {
  entries: 100_000,
  depth: 16,
  fields: 1000,
  nameLength: 255,
  labels: 5_000_000,
} as const;

export const INPUT = "cube/input";
export const check = checker(INPUT);

export function tooLarge(subject: string): HaggleError {
  return new HaggleError(
    "cube/size",
    `${subject} is over the limit of ${LIMITS.entries.toLocaleString("en-US")} folders and datasets, ${LIMITS.depth} levels or ${LIMITS.fields} fields.`,
  );
}

export function requireShape(shape: readonly number[], name: string): void {
  refuseHuge(
    shape.reduce((a, b) => a * b, 1),
    { code: "cube/size", name },
  );
  if (shape.every((length) => length <= LIMITS.labels)) return;
  const limit = LIMITS.labels.toLocaleString("en-US");
  throw new HaggleError("cube/size", `${name} is over the limit of ${limit} rows or columns.`);
}

export function emptyContents(): Contents {
  return { schemas: { ...DEFAULT_SCHEMAS }, folders: new Map() };
}

export function copyOf({ schemas, folders }: Contents): Contents {
  const copies = [...folders].map(([path, { metadata, datasets }]): [string, FolderEntry] => [
    path,
    { metadata, datasets: new Map(datasets) },
  ]);
  return { schemas: { ...schemas }, folders: new Map(copies) };
}

export function folderOf({ folders }: Contents, path: string): [path: string, entry: FolderEntry] {
  return find(folders, path, "There is no folder");
}

export function datasetOf(
  [path, { datasets }]: [string, FolderEntry],
  name: string,
): [name: string, entry: DatasetEntry] {
  return find(datasets, name, `The folder ${show(path)} has no dataset`);
}

export function withoutSpaces(name: string): string {
  return name.normalize("NFC").replace(/\s/g, "");
}

/** A name is found as it was given, too, before its spaces were taken out. */
function find<Entry>(entries: Map<string, Entry>, given: string, lack: string): [string, Entry] {
  const name = entries.has(given) ? given : withoutSpaces(String(given));
  const entry = entries.get(name);
  if (entry) return [name, entry];
  throw new HaggleError(
    "cube/unknown",
    `${lack} ${show(given)}.${didYouMean(name, entries.keys())}`,
  );
}
