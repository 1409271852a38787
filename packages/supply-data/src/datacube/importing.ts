import { existsSync } from "node:fs";
import { join } from "node:path";
import { HaggleError, show } from "@haggle/core";
import { listed } from "../shared/checks.js";
import { ID, INPUT, NAME_FIELDS, type SchemaKind, withoutSpaces } from "./contents.js";
import type { Editor } from "./editor.js";
import {
  at,
  completed,
  type DatasetListing,
  type Listing,
  leavesDirectory,
  listIn,
  type Reading,
  readDatasets,
  readFolders,
} from "./listing.js";

/** Files that were read whole, ready to go into a cube. */
export interface Delivery {
  readonly folders?: Listing;
  readonly datasets?: readonly (readonly [folder: string, listing: DatasetListing])[];
}

export async function readDirectory(directory: string, reading: Reading): Promise<Delivery> {
  const folders = await readFolders(listIn(directory, "folder"), reading);
  const paths = folders.records.map(({ metadata }) => metadata[NAME_FIELDS.folder]);
  const parents = new Set(paths.flatMap(parentsOf));
  const datasets: [string, DatasetListing][] = [];
  for (const [row, path] of paths.entries()) {
    const { place } = folders.records[row];
    if (leavesDirectory(path))
      throw new HaggleError(INPUT, `${place}: ${show(path)} is not inside ${directory}.`);
    const list = listIn(join(directory, path), path);
    if (existsSync(list)) datasets.push([path, await readDatasets(list, path, reading)]);
    else if (!parents.has(path))
      throw new HaggleError("file/read", `${place}: there is no ${list} to list its datasets.`);
  }
  return { folders, datasets };
}

export function deliver(editor: Editor, { folders, datasets = [] }: Delivery, sure: boolean): void {
  const { contents } = editor;
  const extend = (kind: SchemaKind, columns: readonly string[]): void => {
    const extra = [...new Set(columns)].filter((name) => !contents.schemas[kind].includes(name));
    if (extra.length > 0 && contents.folders.size > 0 && !sure) {
      const message = `The ${kind} schema lacks ${listed(extra)}, and the cube has content. Confirm with "sure" to extend it.`;
      throw new HaggleError("cube/schema", message);
    }
    editor.addFields(kind, extra, true);
  };
  extend("folder", folders?.extra ?? []);
  extend(
    "dataset",
    datasets.flatMap(([, { extra }]) => extra),
  );
  for (const { place, metadata } of folders?.records ?? []) {
    at(place, () => {
      for (const parent of parentsOf(withoutSpaces(metadata[NAME_FIELDS.folder]))) {
        const bare = { [NAME_FIELDS.folder]: parent, [ID]: parent };
        if (!contents.folders.has(parent))
          editor.addFolder(completed(bare, contents.schemas.folder));
      }
      editor.addFolder(completed(metadata, contents.schemas.folder));
    });
  }
  for (const [folder, { records }] of datasets)
    for (const { place, metadata, cells } of records)
      at(place, () =>
        editor.addDataset(folder, completed(metadata, contents.schemas.dataset), cells),
      );
}

/** From the outermost. */
function parentsOf(path: string): string[] {
  const parts = path.split("/", 100);
  return parts.slice(1).map((_, place) => parts.slice(0, place + 1).join("/"));
}
