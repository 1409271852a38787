import type { Vector } from "../vectors.js";

/** A step function of the budget fraction: `y[i]` holds from `x[i]` until the next x. */
export interface Curve {
  readonly x: Vector;
  readonly y: Vector;
}

/** A statistic of the curves' heights, wherever one of them steps. */
export function combine(curves: readonly Curve[], statistic: (heights: Vector) => number): Curve {
  const x = stepsOf(curves);
  const heights = curves.map((curve) => heightsAt(curve, x));
  return { x, y: x.map((_, place) => statistic(heights.map((row) => row[place]))) };
}

export function stepsOf(curves: readonly Curve[]): Vector {
  return [...new Set(curves.flatMap(({ x }) => x))].sort((a, b) => a - b);
}

/** `fractions` must rise. */
export function heightsAt({ x, y }: Curve, fractions: Vector): Vector {
  let step = 0;
  return fractions.map((fraction) => {
    while (step + 1 < x.length && x[step + 1] <= fraction) step++;
    return y[step];
  });
}

export function areaUnder({ x, y }: Curve): number {
  return y.reduce((area, height, step) => area + height * ((x[step + 1] ?? 1) - x[step]), 0);
}

/** The first fraction at which the curve is below `alpha`, or infinity. */
export function solveTime({ x, y }: Curve, alpha: number): number {
  return x[y.findIndex((height) => height < alpha)] ?? Infinity;
}

/** The share of the times that have passed. */
export function distributionOf(times: Vector): Curve {
  const sorted = times.filter(Number.isFinite).sort((a, b) => a - b);
  const shares = new Map([[0, 0]]);
  for (const [place, time] of sorted.entries()) shares.set(time, (place + 1) / times.length);
  shares.set(1, sorted.length / times.length);
  return { x: [...shares.keys()], y: [...shares.values()] };
}

/** The least value that a share `p` of them are at or below. Unlike interpolation, it suits infinity. */
export function lowerQuantile(values: Vector, p: number): number {
  const place = Math.max(0, Math.ceil(p * values.length - 1e-9) - 1);
  return Float64Array.from(values).sort()[place];
}
