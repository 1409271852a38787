import { HaggleError, show } from "@haggle/core";
import { z } from "zod";
import type { Warn } from "../shared/checks.js";
import {
  type Cells,
  type Contents,
  check,
  datasetOf,
  type FolderEntry,
  folderOf,
  ID,
  INPUT,
  LIMITS,
  type Metadata,
  NAME_FIELDS,
  NO_ENTRY,
  RESERVED_FIELDS,
  type SchemaKind,
} from "./contents.js";
import {
  type MetadataInput,
  metadataOf,
  nameOf,
  requireField,
  textOf,
  withValue,
} from "./records.js";

const fieldsSchema = z.array(z.string().trim().min(1).max(LIMITS.nameLength));

/** Changes a cube's contents in memory, and keeps names and IDs unique. */
export class Editor {
  /** Whether there is anything to store. */
  changed = false;
  readonly contents: Contents;
  readonly #warn: Warn;
  /** For each list of folders or datasets that was added to, the name that has each ID. */
  readonly #owners = new WeakMap<object, Map<string | undefined, string>>();

  constructor(contents: Contents, warn: Warn) {
    this.contents = contents;
    this.#warn = warn;
  }

  addFolder(given: MetadataInput): string {
    const { folders, schemas } = this.contents;
    const metadata = metadataOf(given, schemas.folder);
    const path = this.#placeFor(metadata.get(NAME_FIELDS.folder) as string);
    this.#claimId(folders, metadata, path);
    folders.set(path, { metadata: metadata.set(NAME_FIELDS.folder, path), datasets: new Map() });
    this.changed = true;
    return path;
  }

  addDataset(folder: string, given: MetadataInput, cells: Cells): string {
    const [path, { datasets }] = folderOf(this.contents, folder);
    const metadata = metadataOf(given, this.contents.schemas.dataset);
    const name = nameOf(metadata.get(NAME_FIELDS.dataset) as string, 1, this.#warn);
    this.#requireFree(path, name);
    this.#claimId(datasets, metadata, name);
    datasets.set(name, { metadata: metadata.set(NAME_FIELDS.dataset, name), cells });
    this.changed = true;
    return name;
  }

  removeFolder(folder: string): void {
    const { folders } = this.contents;
    const [path] = folderOf(this.contents, folder);
    for (const each of folders.keys()) if (isWithin(each, path)) folders.delete(each);
    this.#touch(folders);
  }

  removeDataset(folder: string, name: string): void {
    const found = folderOf(this.contents, folder);
    const { datasets } = found[1];
    datasets.delete(datasetOf(found, name)[0]);
    this.#touch(datasets);
  }

  editFolders(field: string, values: readonly (readonly [folder: string, value: unknown])[]): void {
    const { folders, schemas } = this.contents;
    requireField(field, schemas.folder);
    for (const [folder, given] of values) {
      const [path, entry] = folderOf(this.contents, folder);
      const value = textOf(given, show(field));
      if (field === NAME_FIELDS.folder) this.#moveFolder(path, value);
      else folders.set(path, { ...entry, metadata: withValue(entry.metadata, field, value) });
    }
    this.#touch(folders);
    if (field === ID) this.#requireUniqueIds(folders);
  }

  editDataset(folder: string, dataset: string, field: string, given: unknown): void {
    requireField(field, this.contents.schemas.dataset);
    const found = folderOf(this.contents, folder);
    const [path, { datasets }] = found;
    const [old, { metadata, cells }] = datasetOf(found, dataset);
    const value = textOf(given, show(field));
    const renamed = field === NAME_FIELDS.dataset;
    const name = renamed ? nameOf(value, 1, this.#warn) : old;
    if (name !== old) {
      this.#requireFree(path, name);
      datasets.delete(old);
    }
    datasets.set(name, { metadata: withValue(metadata, field, renamed ? name : value), cells });
    this.#touch(datasets);
    if (field === ID) this.#requireUniqueIds(datasets);
  }

  addFields(kind: SchemaKind, given: readonly string[], sure: boolean): boolean {
    const schema = new Set(this.contents.schemas[kind]);
    for (const field of check(fieldsSchema, given, "fields")) {
      if (RESERVED_FIELDS.includes(textOf(field, "A field")))
        throw new HaggleError(
          INPUT,
          `HDF5 reserves the name ${show(field)}. Choose another field.`,
        );
      if (schema.has(field)) this.#warn(`The ${kind} schema has the field ${show(field)} already.`);
      schema.add(field);
    }
    if (schema.size > LIMITS.fields)
      throw new HaggleError(INPUT, `A schema can have ${LIMITS.fields} fields.`);
    return this.#setSchema(kind, [...schema], sure);
  }

  removeFields(kind: SchemaKind, given: readonly string[], sure: boolean): boolean {
    const schema = this.contents.schemas[kind];
    const fields = check(fieldsSchema, given, "fields");
    for (const field of fields) {
      requireField(field, schema);
      if (field === ID || field === NAME_FIELDS[kind])
        throw new HaggleError(INPUT, `Every ${kind} needs the field ${show(field)}.`);
    }
    const kept = schema.filter((field) => !fields.includes(field));
    return this.#setSchema(kind, kept, sure);
  }

  #setSchema(kind: SchemaKind, schema: readonly string[], sure: boolean): boolean {
    const { schemas, folders } = this.contents;
    if (schema.length === schemas[kind].length) return false;
    if (folders.size > 0 && !sure) {
      this.#warn(
        `The cube has content, so its ${kind} schema stays as it is. Confirm with "sure".`,
      );
      return false;
    }
    schemas[kind] = schema;
    const lists: Map<string, { metadata: Metadata }>[] =
      kind === "folder" ? [folders] : [...folders.values()].map(({ datasets }) => datasets);
    for (const entries of lists) {
      for (const [name, entry] of entries) {
        const metadata = new Map(
          schema.map((field) => [field, entry.metadata.get(field) ?? NO_ENTRY]),
        );
        entries.set(name, { ...entry, metadata });
      }
    }
    this.changed = true;
    return true;
  }

  #moveFolder(from: string, given: string): void {
    if (given === from) return;
    const { folders } = this.contents;
    const to = this.#placeFor(given);
    if (isWithin(to, from))
      throw new HaggleError(INPUT, `The folder ${show(from)} cannot be moved into itself.`);
    const moved: [string, FolderEntry][] = [...folders].filter(([path]) => isWithin(path, from));
    for (const [old, entry] of moved) {
      const path = to + old.slice(from.length);
      if (path.split("/").length > LIMITS.depth)
        throw new HaggleError(
          INPUT,
          `Folders can be ${LIMITS.depth} deep, and ${show(path)} is not.`,
        );
      folders.delete(old);
      folders.set(path, {
        ...entry,
        metadata: withValue(entry.metadata, NAME_FIELDS.folder, path),
      });
    }
  }

  /** The path of a folder that can be made. */
  #placeFor(given: string): string {
    const path = nameOf(given, LIMITS.depth, this.#warn);
    const slash = path.lastIndexOf("/");
    if (slash >= 0)
      this.#requireFree(folderOf(this.contents, path.slice(0, slash))[0], path.slice(slash + 1));
    else if (this.contents.folders.has(path))
      throw new HaggleError("cube/duplicate", `There is a folder ${show(path)} already.`);
    return path;
  }

  #requireFree(folder: string, name: string): void {
    const { folders } = this.contents;
    if (folders.get(folder)?.datasets.has(name) || folders.has(`${folder}/${name}`))
      throw new HaggleError(
        "cube/duplicate",
        `The folder ${show(folder)} has ${show(name)} already.`,
      );
  }

  #claimId(entries: Map<string, { metadata: Metadata }>, metadata: Metadata, name: string): void {
    const owners =
      this.#owners.get(entries) ??
      new Map([...entries].map(([owner, entry]) => [entry.metadata.get(ID), owner]));
    this.#owners.set(entries, owners);
    own(owners, metadata, name);
  }

  #requireUniqueIds(entries: Map<string, { metadata: Metadata }>): void {
    const owners = new Map<string | undefined, string>();
    for (const [name, { metadata }] of entries) own(owners, metadata, name);
  }

  #touch(entries: object): void {
    this.#owners.delete(entries);
    this.changed = true;
  }
}

function own(owners: Map<string | undefined, string>, metadata: Metadata, name: string): void {
  const id = metadata.get(ID);
  if (id?.trim() === "") throw new HaggleError(INPUT, `${show(name)} needs an ID.`);
  const owner = owners.get(id);
  // What h5py wrote without an ID has none to clash.
  if (owner !== undefined && id !== NO_ENTRY)
    throw new HaggleError(
      "cube/duplicate",
      `${show(owner)} and ${show(name)} cannot both have the ID ${show(id)}.`,
    );
  owners.set(id, name);
}

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}
