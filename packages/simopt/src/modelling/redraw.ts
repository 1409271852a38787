import { HaggleError } from "@haggle/core";

const MAX_DRAWS = 100_000;

/** Rejection sampling that gives up, rather than hang, when `wanted` is all but impossible. */
export function redraw<T>(wanted: string, draw: () => T, accept: (value: T) => boolean): T {
  for (let attempt = 0; attempt < MAX_DRAWS; attempt++) {
    const value = draw();
    if (accept(value)) return value;
  }
  throw new HaggleError(
    "simopt/factor",
    `None of ${MAX_DRAWS} draws gave ${wanted}. Choose factors that make it likelier.`,
  );
}
