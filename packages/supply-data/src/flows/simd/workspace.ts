import { bytes } from "./rows.wat.js";

/** The functions of `rows.wat`, and the memory that they work in. */
export interface Workspace {
  readonly cells: Float64Array;
  dot(a: number, b: number, bytes: number): number;
  addTo(sums: number, row: number, factor: number, bytes: number): void;
  exponents(row: number, offsets: number, steepness: number, bytes: number): number;
  exp(row: number, largest: number, bytes: number): void;
}

const PAGE_CELLS = 8192;
/** A workspace up to this size is kept, since making one costs more than a small problem does. */
const KEPT_CELLS = 2 ** 22;

let module: WebAssembly.Module | undefined;
let kept: Workspace | undefined;

/** Room for this many numbers, which is the caller's until the next call. It is not cleared. */
export function workspace(cells: number): Workspace {
  if (kept && kept.cells.length >= cells) return kept;
  module ??= new WebAssembly.Module(bytes);
  const memory = new WebAssembly.Memory({ initial: Math.ceil(cells / PAGE_CELLS) });
  const { exports } = new WebAssembly.Instance(module, { host: { memory } });
  const made = { ...exports, cells: new Float64Array(memory.buffer) } as Workspace;
  if (cells <= KEPT_CELLS) kept = made;
  return made;
}
