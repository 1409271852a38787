import { HaggleError, show } from "@haggle/core";
import type { Dataset, File } from "h5wasm/node";
import { type Cells, requireShape } from "../contents.js";
import { labelsOf } from "../records.js";
import { textOf } from "./library.js";
import { watched } from "./watchdog.js";

const MAX_MEGABYTES = 256;
/** Far slower than any disk. */
const CELLS_PER_SECOND = 100_000;

/** A dataset's numbers and labels. */
export function readCells(file: File, path: string): Cells {
  const { dataset, shape, scales } = watched(() => measure(file, path));
  const cells = shape.reduce((a, b) => a * b) + shape.reduce((a, b) => a + b);
  return watched(() => {
    const [rowLabels, columnLabels] = scales.map((scale, axis) => {
      const labels =
        scale && Array.from(scale.value as ArrayLike<unknown>, (label) => textOf(label, scale));
      return labelsOf(labels, shape[axis], "labels");
    });
    const values = shape.includes(0) ? new Float64Array() : numbersOf(dataset);
    return { rowLabels, columnLabels, values };
  }, cells / CELLS_PER_SECOND);
}

/** A small file can declare any size, so all is checked before anything is read. */
function measure(
  file: File,
  path: string,
): { dataset: Dataset; shape: number[]; scales: (Dataset | undefined)[] } {
  const dataset = file.get(path) as Dataset;
  const shape = dataset.shape ?? [];
  requireShape(shape, `The dataset ${show(path)}`);
  requireBytes(dataset);
  const scales = shape.map((length, axis) => {
    const [place] = dataset.get_attached_scales(axis);
    if (place === undefined) return undefined;
    const scale = file.get(place) as Dataset;
    if (String(scale.shape) !== String(length)) {
      const message = `The dataset ${show(path)} needs ${length} labels, but ${show(place)} has the shape ${show(scale.shape)}.`;
      throw new HaggleError("cube/format", message);
    }
    requireBytes(scale);
    return scale;
  });
  return { dataset, shape, scales };
}

/** A chunk is unpacked whole, even if it is larger than its dataset. */
function requireBytes({ path, metadata: { size, shape, chunks } }: Dataset): void {
  const counts = [shape, chunks].map((lengths) => lengths?.reduce((a, b) => a * b, 1) ?? 0);
  if (size * Math.max(...counts) <= MAX_MEGABYTES * 2 ** 20) return;
  throw new HaggleError(
    "cube/size",
    `${show(path)}, unpacked, is over the limit of ${MAX_MEGABYTES} MB.`,
  );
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
