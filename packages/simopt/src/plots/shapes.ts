// Boxes and violins, as outlines around x = `place`.
import type { Series } from "@haggle/charts";
import { mean, quantile, standardDeviation } from "@haggle/stats";
import { tabulate, type Vector } from "../vectors.js";

const HALF_WIDTH = 0.3;
const VIOLIN_LEVELS = 40;

/** The quartiles, with whiskers to the least and the greatest value. */
export function box(label: string, place: number, values: Vector): Series {
  const [least, low, middle, high, greatest] = [0, 0.25, 0.5, 0.75, 1].map((p) =>
    quantile(values, p),
  );
  // biome-ignore format: one stroke of the pen, from the bottom up
  const path = [
    [0, least], [0, low], [-1, low], [-1, high], [0, high], [0, greatest], [0, high],
    [1, high], [1, middle], [-1, middle], [1, middle], [1, low], [0, low],
  ];
  return {
    label,
    kind: "line",
    x: path.map(([side]) => place + side * HALF_WIDTH),
    y: path.map(([, y]) => y),
  };
}

/** A Gaussian kernel density with Silverman's bandwidth, cut at the extremes. */
export function violin(label: string, place: number, values: Vector): Series {
  const [least, greatest] = [quantile(values, 0), quantile(values, 1)];
  const bandwidth = 1.06 * standardDeviation(values) * values.length ** -0.2 || 1;
  const levels = tabulate(
    VIOLIN_LEVELS + 1,
    (step) => least + ((greatest - least) * step) / VIOLIN_LEVELS,
  );
  const densities = levels.map((level) =>
    mean(values.map((value) => Math.exp(-(((level - value) / bandwidth) ** 2) / 2))),
  );
  const widths = densities.map((density) => (HALF_WIDTH * density) / Math.max(...densities));
  const offsets = [...widths, ...widths.map((width) => -width).reverse(), widths[0]];
  return {
    label,
    kind: "line",
    x: offsets.map((offset) => place + offset),
    y: [...levels, ...levels.toReversed(), least],
  };
}

/** A band is drawn with straight edges, so each step needs a point at both of its ends. */
export function steppedBand(label: string, x: Vector, low: Vector, high: Vector): Series {
  const twice = (values: Vector): number[] => values.flatMap((value) => [value, value]);
  return { label, kind: "band", x: [...twice(x).slice(1), 1], y0: twice(low), y: twice(high) };
}
