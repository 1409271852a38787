import { HaggleError, refuseNewerFormat, show } from "@haggle/core";
import type { Attribute, Dataset, File, Group } from "h5wasm/node";
import { isList } from "../../shared/checks.js";
import { refuseHuge } from "../../shared/numbers.js";
import {
  type Cells,
  type Contents,
  DEFAULT_SCHEMAS,
  type FolderEntry,
  ID,
  LIMITS,
  NAME_FIELDS,
  NO_ENTRY,
  RESERVED_FIELDS,
  type SchemaKind,
} from "../contents.js";
import { labelsOf } from "../records.js";
import { fromAscii } from "../text.js";
import { AXIS_FIELDS, FORMAT_VERSION, type Hdf5, SCHEMA_ATTRIBUTES } from "./library.js";

/** What a file holds. */
export interface Survey {
  readonly contents: Contents;
  /** What other programs put there that a cube has no place for, and that writing would lose. */
  readonly foreign: readonly string[];
}

const ROOT_ATTRIBUTES = ["format", "formatVersion", ...Object.values(SCHEMA_ATTRIBUTES)];
/** HDF5's classes of integers and of floats. */
const NUMERIC = [0, 1];
const UTF8 = 1;

/** Reads all but the numbers. Attributes of text that a schema lacks extend it. */
export function survey(hdf5: Hdf5, file: File, subject: string): Survey {
  const root = file.attrs;
  const formatVersion = Number(root.formatVersion?.json_value);
  refuseNewerFormat({ formatVersion }, FORMAT_VERSION, subject);
  const fields = { folder: storedSchema(root, "folder"), dataset: storedSchema(root, "dataset") };
  const folders = new Map<string, FolderEntry>();
  const foreign = Object.keys(root)
    .filter((name) => !ROOT_ATTRIBUTES.includes(name))
    .map((name) => `the attribute ${show(name)} of the root`);
  const [scales, attached] = [new Set<string>(), new Set<string>()];
  const made: [SchemaKind, Map<string, string>][] = [];

  const metadataOf = (
    kind: SchemaKind,
    owner: Group | Dataset,
    name: string,
  ): Map<string, string> => {
    if (made.length === LIMITS.entries) throw tooLarge(subject);
    const metadata = new Map<string, string>();
    for (const [field, attribute] of Object.entries(owner.attrs)) {
      if (kind === "dataset" && field.startsWith("DIMENSION_") && RESERVED_FIELDS.includes(field))
        continue;
      const value = attribute.shape?.length === 0 ? attribute.json_value : undefined;
      if (typeof value === "string" || typeof value === "number") {
        metadata.set(field, textOf(value, attribute));
        fields[kind].add(field);
      } else foreign.push(`the attribute ${show(field)} of ${owner.path}`);
    }
    made.push([kind, metadata]);
    return metadata.set(NAME_FIELDS[kind], name);
  };

  const visit = (group: Group, folder: FolderEntry | undefined, depth: number): void => {
    if (depth > LIMITS.depth + 2) throw tooLarge(subject);
    for (const name of group.keys()) {
      const path = `${group.path === "/" ? "" : group.path}/${name}`;
      const child = group.get(name);
      if (child instanceof hdf5.Group) {
        // Groups under a name with a dot in front are no folders.
        const entry = path.includes("/.")
          ? undefined
          : { metadata: metadataOf("folder", child, path.slice(1)), datasets: new Map() };
        if (entry) folders.set(path.slice(1), entry);
        visit(child, entry, depth + 1);
      } else if (child instanceof hdf5.Dataset && "CLASS" in child.attrs) scales.add(path);
      else if (folder && child instanceof hdf5.Dataset && isTable(child)) {
        const metadata = metadataOf("dataset", child, name);
        const axes = child.get_dimension_labels();
        child.shape?.forEach((_, axis) => {
          attached.add(child.get_attached_scales(axis)[0]);
          if (axes[axis] && !metadata.has(AXIS_FIELDS[axis])) {
            metadata.set(AXIS_FIELDS[axis], axes[axis]);
            fields.dataset.add(AXIS_FIELDS[axis]);
          }
        });
        folder.datasets.set(name, { metadata, cells: path });
      } else foreign.push(path);
    }
  };
  visit(file, undefined, 0);

  if (Math.max(fields.folder.size, fields.dataset.size) > LIMITS.fields) throw tooLarge(subject);
  for (const [kind, metadata] of made)
    for (const field of fields[kind]) if (!metadata.has(field)) metadata.set(field, NO_ENTRY);
  const schemas = { folder: [...fields.folder], dataset: [...fields.dataset] };
  const unused = [...scales].filter((path) => !attached.has(path));
  return { contents: { schemas, folders }, foreign: [...foreign, ...unused] };
}

export function readCells(file: File, path: string): Cells {
  const dataset = file.get(path) as Dataset;
  const shape = dataset.shape ?? [];
  const size = shape.reduce((cells, length) => cells * Math.max(1, length), 1);
  refuseHuge(size, { code: "cube/size", name: `The dataset ${show(path)}` });
  const [rowLabels, columnLabels] = shape.map((length, axis) => {
    const [place] = dataset.get_attached_scales(axis);
    const scale = place === undefined ? undefined : (file.get(place) as Dataset);
    if (scale && String(scale.shape) !== String(length)) {
      const message = `The dataset ${show(path)} needs ${length} labels, but ${show(place)} has the shape ${show(scale.shape)}.`;
      throw new HaggleError("cube/format", message);
    }
    const labels =
      scale && Array.from(scale.value as ArrayLike<unknown>, (label) => textOf(label, scale));
    return labelsOf(labels, length, "labels");
  });
  return {
    rowLabels,
    columnLabels,
    values: shape.includes(0) ? new Float64Array() : numbersOf(dataset),
  };
}

function numbersOf(dataset: Dataset): Float64Array {
  const values = dataset.value as ArrayLike<number | bigint>;
  if (values instanceof Float64Array) return values;
  return Float64Array.from(values, (value) => {
    if (typeof value === "number" || BigInt(Number(value)) === value) return Number(value);
    const message = `The dataset ${show(dataset.path)} holds ${value}, which a 64-bit float cannot.`;
    throw new HaggleError("cube/format", message);
  });
}

function textOf(value: unknown, { metadata }: Attribute | Dataset): string {
  return metadata.cset === UTF8 ? String(value) : fromAscii(String(value));
}

function isTable({ shape, metadata }: Dataset): boolean {
  return NUMERIC.includes(metadata.type) && (shape?.length === 1 || shape?.length === 2);
}

function storedSchema(root: Record<string, Attribute>, kind: SchemaKind): Set<string> {
  const stored = root[SCHEMA_ATTRIBUTES[kind]]?.json_value;
  const fields = isList(stored) ? Array.from(stored, String) : DEFAULT_SCHEMAS[kind];
  return new Set([...fields, NAME_FIELDS[kind], ID]);
}

export function tooLarge(subject: string): HaggleError {
  return new HaggleError(
    "cube/size",
    `The ${subject} is over the limit of ${LIMITS.entries.toLocaleString("en-US")} folders and datasets, ${LIMITS.depth} levels or ${LIMITS.fields} fields.`,
  );
}
