import type * as h5wasm from "h5wasm/node";
import { loadPeer } from "../../shared/checks.js";

export type Hdf5 = typeof h5wasm;

export const FORMAT = "haggle-datacube";
export const FORMAT_VERSION = 1;
/** The root's attributes that list each schema's fields. */
export const SCHEMA_ATTRIBUTES = { folder: "folderSchema", dataset: "datasetSchema" } as const;
/** The group that holds the dimension scales. */
export const LABELS = ".labels";
/** The fields that name a dataset's dimensions. */
export const AXIS_FIELDS = ["Rows", "Columns"] as const;

export async function loadHdf5(): Promise<Hdf5> {
  const hdf5 = await loadPeer("The datacube", "h5wasm", () => import("h5wasm/node"));
  // By default HDF5 prints its errors and goes on.
  (await hdf5.ready).activate_throwing_error_handler();
  return hdf5;
}

/** The innermost cause in HDF5's stack of errors. */
export function reasonOf(error: unknown): string {
  const text = String(Object(error).message ?? error);
  const system = /error message = '([^']+)'/.exec(text)?.[1];
  return system ?? [...text.matchAll(/\(\): ([^\n]+)/g)].at(-1)?.[1] ?? text.split("\n")[0];
}
