import { HaggleError, show } from "@haggle/core";
import type { Series } from "./chart.js";
import { extentOf } from "./points.js";

const MAX_BINS = 1000;

/** Counts the finite values in about `bins` bins with round edges, each holding its lower edge. */
export function histogram(label: string, values: ArrayLike<number>, bins = 30): Series {
  if (!(bins >= 1 && bins <= MAX_BINS))
    throw new HaggleError(
      "chart/invalid",
      `bins must be from 1 to ${MAX_BINS}, got ${show(bins)}.`,
    );
  const [min, max] = extentOf([values]);
  if (min >= max) {
    const count = Array.from(values).filter(Number.isFinite).length;
    return { label, kind: "histogram", x: count ? [min] : [], y: count ? [count] : [] };
  }
  const least = (max - min) / bins;
  const decade = 10 ** Math.floor(Math.log10(least));
  const width = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  // 0.3 / 0.1 falls just short of 3.
  const binOf = (value: number): number => Math.floor(value / width + 1e-9);
  const first = binOf(min);
  const y = new Array<number>(binOf(max) - first + 1).fill(0);
  for (let place = 0; place < values.length; place++)
    if (Number.isFinite(values[place])) y[binOf(values[place]) - first]++;
  return { label, kind: "histogram", x: y.map((_, bin) => (first + bin + 0.5) * width), y };
}
