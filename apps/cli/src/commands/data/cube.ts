import { existsSync, statSync } from "node:fs";
import { basename, extname } from "node:path";
import { printable } from "@haggle/core";
import {
  type Datacube,
  matrixFromTable,
  openDatacube,
  type SchemaKind,
} from "@haggle/supply-data/datacube";
import { toCsv } from "@haggle/tables/write";
import { writeTextFile } from "../../terminal/files.js";
import { type Listing, misuse, present } from "../../terminal/outcome.js";
import { counted } from "../../terminal/output.js";
import { withTableFile } from "../../terminal/table-file.js";
import type { TableFlags } from "../../terminal/table-flags.js";
import type { Assignment } from "./grammar.js";

interface ImportFlags extends Pick<TableFlags, "encoding" | "decimal"> {
  readonly folder?: string;
  readonly sure?: boolean;
}

interface SchemaFlags {
  readonly add?: readonly string[];
  readonly remove?: readonly string[];
  readonly sure?: boolean;
  readonly out?: string;
}

interface Settings {
  readonly set?: readonly Assignment[];
}

export async function importInto(
  path: string,
  source: string,
  { folder, ...options }: ImportFlags,
): Promise<void> {
  if (!existsSync(source)) throw misuse(`There is no ${source}: check the path.`);
  const isDirectory = statSync(source).isDirectory();
  if (isDirectory && folder !== undefined)
    throw misuse("--folder is for a template, not for a directory.");
  const cube = await openDatacube(path);
  if (folder !== undefined) await cube.importDatasets(folder, source, options);
  else await cube[isDirectory ? "importDirectory" : "importFolders"](source, options);
  summarize(path, cube);
}

export async function show(
  path: string,
  folder: string | undefined,
  dataset: string | undefined,
  flags: { readonly out?: string; readonly json?: boolean },
): Promise<void> {
  const cube = await openDatacube(path, { mode: "read" });
  const metadata = cube.metadata(folder, dataset);
  const records = metadata.rows.map((row) =>
    Object.fromEntries(metadata.columns.map((field, place) => [field, row[place]])),
  );
  const tables: Listing[] = [{ title: "Metadata", ...metadata }];
  let json: unknown = records;
  if (folder !== undefined && dataset !== undefined) {
    const data = cube.dataset(folder, dataset);
    const rows = data.values.map((values, row) => [data.rowLabels[row], ...values]);
    tables.push({ title: dataset, columns: [records[0].Rows ?? "", ...data.columnLabels], rows });
    json = { metadata: records[0], ...data };
  }
  if (flags.out !== undefined) writeTextFile(flags.out, "table", toCsv(tables[tables.length - 1]));
  const subtitle =
    dataset === undefined
      ? counted(records.length, folder === undefined ? "folder" : "dataset")
      : undefined;
  const title = [path, folder ?? [], dataset ?? []].flat().join("/");
  await present({ title, subtitle, tables, charts: () => [], json }, flags);
}

export async function add(
  path: string,
  folder: string,
  file: string | undefined,
  flags: Settings & TableFlags,
): Promise<void> {
  const data =
    file === undefined
      ? undefined
      : await withTableFile(file, flags, (table) => matrixFromTable(table, { blank: 0 }));
  const cube = await openDatacube(path);
  const filled = (
    kind: SchemaKind,
    known: Readonly<Record<string, string>>,
  ): Record<string, string> => {
    const defaults = new Map(Object.entries(known));
    const fields = cube.schema(kind).map((field) => [field, defaults.get(field) ?? "no entry yet"]);
    return Object.fromEntries([...fields, ...(flags.set ?? [])]);
  };
  if (file === undefined || !data) cube.addFolder(filled("folder", { Folder: folder, ID: folder }));
  else {
    const name = new Map(flags.set).get("Dataset") ?? basename(file, extname(file));
    const known = {
      Dataset: name,
      ID: name,
      Filename: basename(file),
      Format: extname(file).slice(1),
    };
    cube.addDataset(folder, filled("dataset", known), data);
  }
  summarize(path, cube);
}

export async function edit(
  path: string,
  folder: string,
  dataset: string | undefined,
  { set = [] }: Settings,
): Promise<void> {
  const cube = await existing(path);
  const name = dataset === undefined ? "Folder" : "Dataset";
  cube.transaction(() => {
    // A new name comes last, since the other fields are set under the old one.
    for (const [field, value] of set.toSorted(
      ([a], [b]) => Number(a === name) - Number(b === name),
    )) {
      if (dataset === undefined) cube.editFolders(field, { [folder]: value });
      else cube.editDataset(folder, dataset, field, value);
    }
  });
  summarize(path, cube);
}

export async function remove(path: string, folder: string, dataset?: string): Promise<void> {
  const cube = await existing(path);
  if (dataset === undefined) cube.removeFolder(folder);
  else cube.removeDataset(folder, dataset);
  summarize(path, cube);
}

export async function schema(
  path: string,
  kind: SchemaKind,
  { add, remove, sure, out }: SchemaFlags,
): Promise<void> {
  const cube = await openDatacube(path);
  if (add || remove) {
    if (!sure && cube.folders().length > 0)
      throw misuse(`${path} has content. Add --sure to change its ${kind} schema.`);
    cube.transaction(() => {
      cube.removeFields(kind, remove ?? [], { sure });
      cube.addFields(kind, add ?? [], { sure });
    });
  }
  if (out === undefined) console.log(printable(cube.template(kind).trimEnd()));
  else writeTextFile(out, "template", cube.template(kind));
}

/** A slip in the path must not leave an empty cube behind. */
function existing(path: string): Promise<Datacube> {
  return openDatacube(path, { mode: existsSync(path) ? "add" : "read" });
}

function summarize(path: string, cube: Datacube): void {
  const folders = cube.folders();
  const datasets = folders.reduce((count, folder) => count + cube.datasets(folder).length, 0);
  console.log(
    printable(
      `${path} has ${counted(folders.length, "folder")} and ${counted(datasets, "dataset")}.`,
    ),
  );
}
