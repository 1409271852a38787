import { existsSync, statSync } from "node:fs";
import { HaggleError } from "@haggle/core";
import { type ReadOptions, toCsv } from "@haggle/tables";
import { z } from "zod";
import { entriesSchema, type Warn, warnOption } from "../shared/checks.js";
import type { LabeledMatrix } from "../shared/matrix.js";
import { unflatten } from "../shared/numbers.js";
import {
  type Contents,
  check,
  copyOf,
  datasetOf,
  emptyContents,
  folderOf,
  INPUT,
  NO_ENTRY,
  type SchemaKind,
} from "./contents.js";
import { Editor } from "./editor.js";
import { CubeFile } from "./hdf5/cube-file.js";
import { type Delivery, deliver, readDirectory } from "./importing.js";
import { type Reading, readDatasets, readFolders } from "./listing.js";
import { cellsOf, type DatasetInput, type MetadataInput } from "./records.js";

/** How `openDatacube` treats the file. */
export interface DatacubeOptions {
  /** `add`, the default, makes it or reopens it; `new` empties it; `read` never writes it. */
  readonly mode?: "add" | "new" | "read";
  /** Default: `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

/** Needed to change a schema once the cube has content. */
export interface Confirmation {
  readonly sure?: boolean;
}

/** How to read the imported files, and whether their extra columns may extend a schema in use. */
export interface ImportOptions
  extends Confirmation,
    Pick<ReadOptions, "encoding" | "separator" | "decimal"> {}

/** A stored table. One of a single dimension has one column, which is labeled with its name. */
export interface Dataset extends LabeledMatrix {
  readonly dimensions: 1 | 2;
}

/** A schema's fields, and a row of values for each folder or dataset. */
export interface MetadataTable {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const optionsSchema = z.strictObject({
  mode: z.enum(["add", "new", "read"]).default("add"),
  onWarning: warnOption,
});
const kindSchema = z.enum(["folder", "dataset"]);
const confirmationSchema = z.strictObject({ sure: z.boolean().default(false) });
const importSchema = confirmationSchema.extend({
  encoding: z.string().optional(),
  separator: z.string().optional(),
  decimal: z.enum([".", ","]).optional(),
});

/** Opens an HDF5 file of folders and labeled datasets. There is nothing to close. Needs h5wasm. */
export async function openDatacube(path: string, options: DatacubeOptions = {}): Promise<Datacube> {
  const { mode, onWarning } = check(optionsSchema, options, "options");
  const file = await CubeFile.at(check(z.string().min(1), path, "path"));
  const isEmpty = (): boolean => !existsSync(path) || statSync(path).size === 0;
  if (mode === "new" || (mode === "add" && isEmpty()))
    file.replace(() => (mode === "new" || isEmpty() ? emptyContents() : undefined));
  file.contents();
  return new Datacube(file, mode !== "read", onWarning);
}

/** Folders of labeled tables, with metadata. Every change is stored whole or not at all. */
export class Datacube {
  readonly #file: CubeFile;
  readonly #writable: boolean;
  readonly #warn: Warn;
  /** During a transaction. */
  #editor: Editor | undefined;
  #failure: { readonly error: unknown } | undefined;

  /** @internal Cubes come from `openDatacube`. */
  constructor(file: CubeFile, writable: boolean, warn: Warn) {
    this.#file = file;
    this.#writable = writable;
    this.#warn = warn;
  }

  /** The fields that every folder, or every dataset, has. */
  schema(kind: SchemaKind): string[] {
    return [...this.#contents.schemas[check(kindSchema, kind, "schema")]];
  }

  /** A schema as the header of a CSV file, to fill in and import. */
  template(kind: SchemaKind): string {
    return toCsv({ columns: this.schema(kind), rows: [] }, { separator: ";" });
  }

  /** Their paths. A folder inside another is `outer/inner`. */
  folders(): string[] {
    return [...this.#contents.folders.keys()];
  }

  datasets(folder: string): string[] {
    return [...folderOf(this.#contents, folder)[1].datasets.keys()];
  }

  /** Of every folder; of every dataset in a folder; or of one dataset. */
  metadata(folder?: string, dataset?: string): MetadataTable {
    const contents = this.#contents;
    const found = folder === undefined ? undefined : folderOf(contents, folder);
    const columns = [...contents.schemas[found ? "dataset" : "folder"]];
    const entries =
      found && dataset !== undefined
        ? [datasetOf(found, dataset)[1]]
        : [...(found?.[1].datasets ?? contents.folders).values()];
    const rows = entries.map(({ metadata }) =>
      columns.map((field) => metadata.get(field) ?? NO_ENTRY),
    );
    return { columns, rows };
  }

  dataset(folder: string, dataset: string): Dataset {
    const [name, entry] = datasetOf(folderOf(this.#contents, folder), dataset);
    const { rowLabels, columnLabels, values } = this.#file.cells(entry);
    return {
      dimensions: columnLabels ? 2 : 1,
      rowLabels: [...rowLabels],
      columnLabels: [...(columnLabels ?? [name])],
      values: unflatten(values, [rowLabels.length, columnLabels?.length ?? 1]),
    };
  }

  /** Returns the path under which it is stored. */
  addFolder(metadata: MetadataInput): string {
    return this.#edit((editor) => editor.addFolder(metadata));
  }

  /** Returns the name under which it is stored. */
  addDataset(folder: string, metadata: MetadataInput, data: DatasetInput): string {
    return this.#edit((editor) => editor.addDataset(folder, metadata, cellsOf(data)));
  }

  /** With all that is in it. */
  removeFolder(folder: string): void {
    this.#edit((editor) => editor.removeFolder(folder));
  }

  removeDataset(folder: string, dataset: string): void {
    this.#edit((editor) => editor.removeDataset(folder, dataset));
  }

  /** Sets one field of some folders, each to its own value. Setting `Folder` renames or moves. */
  editFolders(field: string, values: Readonly<Record<string, string | number>>): void {
    const entries = check(entriesSchema, values, "values");
    this.#edit((editor) => editor.editFolders(field, entries));
  }

  /** Sets one field. Setting `Dataset` renames. */
  editDataset(folder: string, dataset: string, field: string, value: string | number): void {
    this.#edit((editor) => editor.editDataset(folder, dataset, field, value));
  }

  /** Existing records get "no entry yet". Returns whether the schema changed. */
  addFields(kind: SchemaKind, fields: readonly string[], options: Confirmation = {}): boolean {
    const { sure } = check(confirmationSchema, options, "options");
    return this.#edit((editor) =>
      editor.addFields(check(kindSchema, kind, "schema"), fields, sure),
    );
  }

  /** Their values go too. Returns whether the schema changed. */
  removeFields(kind: SchemaKind, fields: readonly string[], options: Confirmation = {}): boolean {
    const { sure } = check(confirmationSchema, options, "options");
    return this.#edit((editor) =>
      editor.removeFields(check(kindSchema, kind, "schema"), fields, sure),
    );
  }

  /** Makes the folders of a filled-in folder template. */
  importFolders(path: string, options: ImportOptions = {}): Promise<void> {
    return this.#import(options, async (reading) => ({
      folders: await readFolders(path, reading),
    }));
  }

  /** Loads the files that a filled-in dataset template names. */
  importDatasets(folder: string, path: string, options: ImportOptions = {}): Promise<void> {
    return this.#import(options, async (reading) => {
      folderOf(this.#contents, folder);
      return { datasets: [[folder, await readDatasets(path, folder, reading)]] };
    });
  }

  /** Adds the folders in `folderMD.csv`, and for each folder `X` the datasets in `X/XMD.csv`. */
  importDirectory(directory: string, options: ImportOptions = {}): Promise<void> {
    return this.#import(options, (reading) => readDirectory(directory, reading));
  }

  /** Stores all the changes that `work` makes in one write, or none if any fails. It cannot await. */
  transaction<Result>(work: () => Result): Result {
    return this.#edit(() => {
      const result = work();
      if (!(result instanceof Promise)) return result;
      throw new HaggleError(INPUT, "A cube's transaction cannot be async. Read files before it.");
    });
  }

  get #contents(): Contents {
    return this.#editor?.contents ?? this.#file.contents();
  }

  async #import(
    given: ImportOptions,
    read: (reading: Reading) => Promise<Delivery>,
  ): Promise<void> {
    const { sure, ...options } = check(importSchema, given, "options");
    const delivery = await read({ schemas: this.#contents.schemas, options, warn: this.#warn });
    this.#edit((editor) => deliver(editor, delivery, sure));
  }

  #edit<Result>(change: (editor: Editor) => Result): Result {
    if (!this.#writable)
      throw new HaggleError("cube/mode", `${this.#file.path} was opened only to be read.`);
    if (this.#editor) {
      try {
        return change(this.#editor);
      } catch (error) {
        // The change may be half made, so the transaction fails even if its owner catches this.
        this.#failure ??= { error };
        throw error;
      }
    }
    let result!: Result;
    this.#file.replace(() => {
      this.#file.requireOnlyCube();
      const editor = new Editor(copyOf(this.#file.contents()), this.#warn);
      this.#editor = editor;
      try {
        result = change(editor);
        if (this.#failure) throw this.#failure.error;
        return editor.changed ? editor.contents : undefined;
      } finally {
        [this.#editor, this.#failure] = [undefined, undefined];
      }
    });
    return result;
  }
}
