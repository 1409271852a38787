// Small HDF5 files that declare or link to far more than they hold.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./files.js";

const hdf5 = await import(
  join(ROOT, "packages/supply-data/node_modules/h5wasm/dist/node/hdf5_hl.js")
);
await hdf5.ready;

/** `fill` gets the folder `a`. */
export const cubeOf = (fill) => (path) => {
  const file = new hdf5.File(path, "w");
  fill(file.create_group("a"));
  file.close();
};

/** A chunk that was never written takes no room. */
export function hollow(folder, name, shape, { dtype = "<d", chunks = shape.map(() => 1) } = {}) {
  const [empty, maxshape] = [shape.map(() => 0), shape.map(() => null)];
  const dataset = folder.create_dataset({ name, data: [], shape: empty, maxshape, chunks, dtype });
  dataset.resize(shape);
  return dataset;
}

/** The first object of a heap of strings becomes free space of no length, which HDF5 never gets past. */
export function endlessHeap(path) {
  const bytes = readFileSync(join(ROOT, "test/released/datacube-1.h5"));
  const first = bytes.indexOf("GCOL") + 16;
  writeFileSync(path, bytes.fill(0, first, first + 16));
}
