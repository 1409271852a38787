// Reads the filled-in templates, and the files that they list.
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { HaggleError, isHaggleError, show } from "@haggle/core";
import type { DataTable, ReadOptions } from "@haggle/tables";
import { readTableFile } from "../disk/files.js";
import { listed, type Warn } from "../shared/checks.js";
import { matrixFromTable } from "../shared/matrix.js";
import {
  type Cells,
  INPUT,
  LIMITS,
  NAME_FIELDS,
  NO_ENTRY,
  type SchemaKind,
  tooLarge,
} from "./contents.js";
import { cellsOf } from "./records.js";

/** A row of a template. */
export interface ListedRecord {
  readonly place: string;
  readonly metadata: Readonly<Record<string, string>>;
}

export interface Listing<Entry extends ListedRecord = ListedRecord> {
  /** The columns that the schema lacks. */
  readonly extra: readonly string[];
  readonly records: readonly Entry[];
}

export type DatasetListing = Listing<ListedRecord & { readonly cells: Cells }>;

export interface Reading {
  readonly schemas: Readonly<Record<SchemaKind, readonly string[]>>;
  readonly options: ReadOptions;
  readonly warn: Warn;
}

const SUBFOLDER = "Subfolder";
const FILENAME = "Filename";
/** Python's names, where they are not also WHATWG labels. */
const ENCODINGS = new Map([
  ["latin-1", "latin1"],
  ["ansi", "windows-1252"],
  ["utf-8-sig", "utf-8"],
  ["cp932", "shift_jis"],
]);

/** A row with a subfolder describes `Folder/Subfolder`. */
export async function readFolders(path: string, reading: Reading): Promise<Listing> {
  const { table, extra, records } = await readListing(path, "folder", reading);
  const column = table.find(SUBFOLDER);
  const subfolders = column === undefined ? [] : table.texts(column, { blank: "" });
  const nested = records.map(({ place, metadata }, row) => {
    const { [column ?? SUBFOLDER]: _, ...rest } = metadata;
    const folder = [metadata[NAME_FIELDS.folder], subfolders[row] || []].flat().join("/");
    const kept = reading.schemas.folder.includes(SUBFOLDER) ? metadata : rest;
    return { place, metadata: { ...kept, [NAME_FIELDS.folder]: folder } };
  });
  const depth = ({ metadata }: ListedRecord): number =>
    metadata[NAME_FIELDS.folder].split("/").length;
  return {
    extra: extra.filter((name) => name !== column),
    records: nested.sort((a, b) => depth(a) - depth(b)),
  };
}

/** Each file is looked for in a subdirectory named as the folder, and then beside the list. */
export async function readDatasets(
  path: string,
  folder: string,
  reading: Reading,
): Promise<DatasetListing> {
  const { table, extra, records } = await readListing(path, "dataset", reading);
  const encodings = table.find("Encoding") ? table.texts("Encoding", { blank: "" }) : [];
  const loaded = [];
  for (const [row, name] of table.texts(FILENAME).entries()) {
    if (leavesDirectory(name))
      throw table.refuse(
        row,
        FILENAME,
        `${show(name)} must be in the list's directory, or below it`,
      );
    const places = [join(dirname(path), folder, name), join(dirname(path), name)];
    const file = places.flatMap((place) => [place, `${place}.csv`]).find(isFile);
    if (!file)
      throw table.refuse(row, FILENAME, `there is neither ${places.join(" nor ")}`, "file/read");
    const encoding = encodingOf(encodings[row]) ?? reading.options.encoding;
    const data = await readTableFile(file, { ...reading.options, encoding });
    const cells = cellsOf(matrixFromTable(data, { blank: 0, labelColumn: true }));
    for (const note of data.notes) reading.warn(note);
    loaded.push({ ...records[row], cells });
  }
  return { extra, records: loaded };
}

/** Where `<name>MD.csv` is, in any letter case, or would be. */
export function listIn(directory: string, name: string): string {
  const wanted = `${basename(name)}MD.csv`;
  const isWanted = (file: string): boolean =>
    file.normalize("NFC").toLowerCase() === wanted.toLowerCase();
  const exact = join(directory, wanted);
  if (existsSync(exact) || !existsSync(`${directory}/.`)) return exact;
  return join(directory, readdirSync(directory).find(isWanted) ?? wanted);
}

export function leavesDirectory(name: string): boolean {
  return isAbsolute(name) || name.split(/[/\\]/).includes("..");
}

/** Has the errors of `work` name a row. */
export function at<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    if (!isHaggleError(cause)) throw cause;
    throw new HaggleError(cause.code, `${place}: ${cause.message}`, { cause });
  }
}

/** The record's values, and no entry in fields that other lists brought in. */
export function completed(
  metadata: ListedRecord["metadata"],
  schema: readonly string[],
): Record<string, string> {
  return Object.fromEntries(
    schema.map((field) => [field, Object.hasOwn(metadata, field) ? metadata[field] : NO_ENTRY]),
  );
}

async function readListing(
  path: string,
  kind: SchemaKind,
  { schemas, options, warn }: Reading,
): Promise<Listing & { readonly table: DataTable }> {
  const table = await readTableFile(path, options);
  // The column of subfolders need not be a field.
  if (table.rowCount > LIMITS.entries || table.columns.length > LIMITS.fields + 1)
    throw tooLarge(table.source);
  const schema = schemas[kind];
  const missing = schema.filter((field) => table.find(field) === undefined);
  if (missing.length > 0) {
    const message = `${table.source} has no column for ${listed(missing)}. The ${kind} template has them all.`;
    throw new HaggleError(INPUT, message);
  }
  const known = schema.map((field) => table.find(field));
  const extra = table.columns.filter((name) => !known.includes(name));
  const columns = [...schema, ...extra].map((field) => {
    const texts = table.texts(field, field === NAME_FIELDS[kind] ? {} : { blank: "" });
    return { field, texts };
  });
  const records = Array.from({ length: table.rowCount }, (_, row) => ({
    place: table.place(row),
    metadata: Object.fromEntries(columns.map(({ field, texts }) => [field, texts[row]])),
  }));
  for (const note of table.notes) warn(note);
  if (records.length === 0) warn(`${table.source} lists no ${kind}s.`);
  return { table, extra, records };
}

function encodingOf(stated: string | undefined): string | undefined {
  const label = stated?.toLowerCase().replace(/^(utf|latin)[_ ]/, "$1-");
  // Which half of a UTF-16 unit comes first shows in the file.
  if (!label || label === NO_ENTRY || /^utf-?(16|32)$/.test(label)) return undefined;
  return ENCODINGS.get(label) ?? label;
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}
