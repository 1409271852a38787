import { HaggleError, type Random, show } from "@haggle/core";

/** It goes by shape, so a stream from any copy of Haggle will do. */
export function requireRandom(random: Random): void {
  if (typeof random?.next === "function") return;
  throw new HaggleError(
    "random/missing",
    `random must be a stream, such as new Random(seed), got ${show(random)}.`,
  );
}
