import type { Dataset, File, Group } from "h5wasm/node";
import {
  type Cells,
  type Contents,
  type DatasetEntry,
  type Metadata,
  NO_ENTRY,
} from "../contents.js";
import { AXIS_FIELDS, FORMAT, FORMAT_VERSION, LABELS, SCHEMA_ATTRIBUTES } from "./library.js";

const SCALE_NAMES = ["rows", "columns"];
const IN_ORDER = true;

/** Fills an empty file. Datasets pass through memory one at a time. */
export function writeContents(
  file: File,
  { schemas, folders }: Contents,
  cellsOf: (entry: DatasetEntry) => Cells,
): void {
  file.create_attribute("format", FORMAT);
  file.create_attribute("formatVersion", FORMAT_VERSION, [], "<i");
  for (const kind of ["folder", "dataset"] as const)
    file.create_attribute(SCHEMA_ATTRIBUTES[kind], [...schemas[kind]]);
  const labels = file.create_group(LABELS);
  for (const [path, { metadata, datasets }] of folders) {
    const group = file.create_group(path, IN_ORDER);
    describe(group, metadata, schemas.folder);
    const scales = labels.create_group(path);
    for (const [name, entry] of datasets) {
      const { values, rowLabels, columnLabels } = cellsOf(entry);
      const axes = columnLabels ? [rowLabels, columnLabels] : [rowLabels];
      const shape = axes.map(({ length }) => length);
      const dataset = group.create_dataset({ name, data: values, shape, track_order: IN_ORDER });
      describe(dataset, entry.metadata, schemas.dataset);
      const own = scales.create_group(name);
      for (const [axis, texts] of axes.entries()) {
        const scale = own.create_dataset({ name: SCALE_NAMES[axis], data: [...texts], dtype: "S" });
        scale.make_scale(SCALE_NAMES[axis]);
        dataset.attach_scale(axis, scale.path);
        const title = entry.metadata.get(AXIS_FIELDS[axis]);
        if (title) dataset.set_dimension_label(axis, title);
      }
    }
  }
}

function describe(owner: Group | Dataset, metadata: Metadata, schema: readonly string[]): void {
  for (const field of schema) owner.create_attribute(field, metadata.get(field) ?? NO_ENTRY);
}
