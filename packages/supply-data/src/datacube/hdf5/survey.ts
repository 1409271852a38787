import { refuseNewerFormat, show } from "@haggle/core";
import type { Attribute, Dataset, File, Group } from "h5wasm/node";
import { isList } from "../../shared/checks.js";
import {
  type Contents,
  DEFAULT_SCHEMAS,
  type FolderEntry,
  ID,
  LIMITS,
  NAME_FIELDS,
  NO_ENTRY,
  RESERVED_FIELDS,
  type SchemaKind,
  tooLarge,
} from "../contents.js";
import { AXIS_FIELDS, FORMAT_VERSION, type Hdf5, SCHEMA_ATTRIBUTES, textOf } from "./library.js";
import { watched } from "./watchdog.js";

/** What a file holds. */
export interface Survey {
  readonly contents: Contents;
  /** What other programs put there that a cube has no place for, and that writing would lose. */
  readonly foreign: readonly string[];
}

const ROOT_ATTRIBUTES = ["format", "formatVersion", ...Object.values(SCHEMA_ATTRIBUTES)];
/** HDF5's classes of integers and of floats. */
const NUMERIC = [0, 1];
/** With its labels, a dataset is four objects, and two levels deeper. */
const [MAX_OBJECTS, MAX_DEPTH] = [5 * LIMITS.entries, LIMITS.depth + 2];

/** Reads all but the numbers. Attributes of text that a schema lacks extend it. */
export function survey(hdf5: Hdf5, file: File, subject: string): Survey {
  return watched(() => new Surveyor(hdf5, file, subject)).survey();
}

class Surveyor {
  readonly #hdf5: Hdf5;
  readonly #file: File;
  readonly #subject: string;
  readonly #fields: Record<SchemaKind, Set<string>>;
  readonly #folders = new Map<string, FolderEntry>();
  readonly #foreign: string[];
  readonly #scales = new Set<string>();
  readonly #attached = new Set<string>();
  #entries = 0;
  #objects = 0;

  constructor(hdf5: Hdf5, file: File, subject: string) {
    this.#hdf5 = hdf5;
    this.#file = file;
    this.#subject = `The ${subject}`;
    const root = file.attrs;
    const formatVersion = Number(root.formatVersion?.json_value);
    refuseNewerFormat({ formatVersion }, FORMAT_VERSION, subject);
    this.#fields = { folder: storedSchema(root, "folder"), dataset: storedSchema(root, "dataset") };
    for (const { size } of Object.values(this.#fields)) this.#require(size <= LIMITS.fields);
    this.#foreign = Object.keys(root)
      .filter((name) => !ROOT_ATTRIBUTES.includes(name))
      .map((name) => `the attribute ${show(name)} of the root`);
  }

  survey(): Survey {
    this.#visit(this.#file, 0);
    const schemas = { folder: [...this.#fields.folder], dataset: [...this.#fields.dataset] };
    const unused = [...this.#scales].filter((path) => !this.#attached.has(path));
    return {
      contents: { schemas, folders: this.#folders },
      foreign: [...this.#foreign, ...unused],
    };
  }

  #visit(group: Group, depth: number): void {
    const names = watched(() => group.keys());
    this.#objects += names.length;
    // The root also has the group of labels.
    this.#require(names.length <= LIMITS.entries + Number(depth === 0));
    this.#require(depth <= MAX_DEPTH && this.#objects <= MAX_OBJECTS);
    for (const name of names) {
      const inner = watched(() => this.#take(group, name, depth + 1));
      if (inner) this.#visit(inner, depth + 1);
    }
  }

  /** Returns the member if it is a group. */
  #take(group: Group, name: string, depth: number): Group | undefined {
    const { Dataset, Group } = this.#hdf5;
    const path = `${group.path === "/" ? "" : group.path}/${name}`;
    const [member, folder] = [group.get(name), this.#folders.get(group.path.slice(1))];
    if (member instanceof Group) {
      // Groups under a name with a dot in front are no folders.
      if (path.includes("/.")) return member;
      this.#require(depth <= LIMITS.depth);
      const metadata = this.#metadataOf("folder", member, path.slice(1));
      this.#folders.set(path.slice(1), { metadata, datasets: new Map() });
      return member;
    }
    if (member instanceof Dataset && "CLASS" in member.attrs) this.#scales.add(path);
    else if (folder && member instanceof Dataset && isTable(member))
      folder.datasets.set(name, { metadata: this.#describeTable(member, name), cells: path });
    else this.#foreign.push(path);
    return undefined;
  }

  #describeTable(table: Dataset, name: string): Map<string, string> {
    const metadata = this.#metadataOf("dataset", table, name);
    const axes = table.get_dimension_labels();
    table.shape?.forEach((_, axis) => {
      this.#attached.add(table.get_attached_scales(axis)[0]);
      if (!axes[axis] || metadata.has(AXIS_FIELDS[axis])) return;
      metadata.set(AXIS_FIELDS[axis], axes[axis]);
      this.#extend("dataset", AXIS_FIELDS[axis]);
    });
    return metadata;
  }

  #metadataOf(kind: SchemaKind, owner: Group | Dataset, name: string): Map<string, string> {
    this.#require(++this.#entries <= LIMITS.entries);
    const metadata = new Map([[ID, NO_ENTRY]]);
    const { attrs } = owner;
    for (const field of Object.keys(attrs)) {
      if (kind === "dataset" && field.startsWith("DIMENSION_") && RESERVED_FIELDS.includes(field))
        continue;
      const attribute = attrs[field];
      const value = attribute.shape?.length === 0 ? attribute.json_value : undefined;
      if (typeof value === "string" || typeof value === "number") {
        metadata.set(field, textOf(value, attribute));
        this.#extend(kind, field);
      } else this.#foreign.push(`the attribute ${show(field)} of ${owner.path}`);
    }
    return metadata.set(NAME_FIELDS[kind], name);
  }

  #extend(kind: SchemaKind, field: string): void {
    this.#require(this.#fields[kind].add(field).size <= LIMITS.fields);
  }

  #require(withinLimits: boolean): void {
    if (!withinLimits) throw tooLarge(this.#subject);
  }
}

function isTable({ shape, metadata }: Dataset): boolean {
  return NUMERIC.includes(metadata.type) && (shape?.length === 1 || shape?.length === 2);
}

function storedSchema(root: Record<string, Attribute>, kind: SchemaKind): Set<string> {
  const stored = root[SCHEMA_ATTRIBUTES[kind]]?.json_value;
  const fields = isList(stored) ? Array.from(stored, String) : DEFAULT_SCHEMAS[kind];
  return new Set([...fields, NAME_FIELDS[kind], ID]);
}
