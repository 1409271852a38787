// Which numbers serve which purpose. Under seed 0 the layout is SimOpt's.
import { z } from "zod";
import { tabulate } from "../vectors.js";
import { Mrg32k3a } from "./mrg32k3a.js";

export const POSTREPLICATION_STREAM = 0;
export const BOOTSTRAP_STREAM = 1;
export const SETUP_STREAM = 2;
export const FIRST_MACROREPLICATION_STREAM = 3;

/** Each seed has streams of its own. Multiples of one state would not be independent. */
const STREAMS_PER_SEED = 2 ** 18;

export const MAX_MACROREPLICATIONS = 100_000;

export const seedSchema = z
  .int()
  .min(0)
  .max(2 ** 32 - 1)
  .default(0);

/** Generators on `count` successive substreams. */
export function generatorsAt(
  seed: number,
  stream: number,
  first: number,
  count: number,
): Mrg32k3a[] {
  return tabulate(
    count,
    (place) => new Mrg32k3a([seed * STREAMS_PER_SEED + stream, first + place, 0]),
  );
}
