import type * as h5wasm from "h5wasm/node";
import { loadPeer } from "../../shared/checks.js";
import { fromAscii } from "../text.js";

export type Hdf5 = typeof h5wasm;

export const FORMAT = "haggle-datacube";
export const FORMAT_VERSION = 1;
/** The root's attributes that list each schema's fields. */
export const SCHEMA_ATTRIBUTES = { folder: "folderSchema", dataset: "datasetSchema" } as const;
/** The group that holds the dimension scales. */
export const LABELS = ".labels";
/** The fields that name a dataset's dimensions. */
export const AXIS_FIELDS = ["Rows", "Columns"] as const;

/** Copies of the library that a damaged file has crashed. Their memory cannot be trusted to write. */
export const crashed = new Set<Hdf5>();

export async function loadHdf5(): Promise<Hdf5> {
  const hdf5: Hdf5 = await loadPeer("The datacube", "h5wasm", () =>
    crashed.size === 0
      ? import("h5wasm/node")
      : import(`${import.meta.resolve("h5wasm/node")}?copy=${crashed.size}`),
  );
  // By default HDF5 prints its errors and goes on.
  (await hdf5.ready).activate_throwing_error_handler();
  return hdf5;
}

const UTF8 = 1;

/** A value of an attribute, or of a dataset of labels. */
export function textOf(value: unknown, { metadata }: h5wasm.Attribute | h5wasm.Dataset): string {
  return metadata.cset === UTF8 ? String(value) : fromAscii(String(value));
}

/** The innermost cause in HDF5's stack of errors. */
export function reasonOf(error: unknown): string {
  const text = String(Object(error).message ?? error);
  const system = /error message = '([^']+)'/.exec(text)?.[1];
  return system ?? [...text.matchAll(/\(\): ([^\n]+)/g)].at(-1)?.[1] ?? text.split("\n")[0];
}
