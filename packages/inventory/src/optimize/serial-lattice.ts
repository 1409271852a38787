import type { Distribution } from "@haggle/stats/distributions";
import { sum } from "../shared/fields.js";

/** The chance that is left out at each end of a distribution without bounds. */
const TAIL = 1e-13;
const MAX_POINTS = 20_000;
const POINTS_PER_DEVIATION = 200;
const FRACTIONS = [1, 2, 4, 5, 10, 20, 100];

export interface SerialStage {
  readonly holdingCost: number;
  /** Over its lead time. */
  readonly demand: Distribution;
}

/** A function's values at `start`, `start + 1`, ... It is a straight line beyond both ends. */
interface Curve {
  readonly start: number;
  readonly values: Float64Array;
  readonly leftSlope: number;
  readonly rightSlope: number;
}

/**
 * The recursion of Chen and Zheng (1994), from the customer up, on evenly spaced points. It is
 * exact if `exactValues`, all the values that demand and levels can take, lie on such points.
 */
export function solveSerial(
  stages: readonly SerialStage[],
  stockoutCost: number,
  exactValues: readonly number[] | undefined,
  levels?: readonly number[],
): { echelonLevels: number[]; cost: number } {
  const step = stepFor(stages, exactValues, levels);
  const shortage = step * (stockoutCost + sum(stages.map((stage) => stage.holdingCost)));
  let below: Curve = { start: 0, values: new Float64Array(1), leftSlope: -shortage, rightSlope: 0 };
  let cost = 0;
  const echelonLevels = stages.map(({ holdingCost, demand }, stage) => {
    below = expectedCost(below, holdingCost * step, demand, step);
    const cap = levels ? levels[stage] / step : lowestPoint(below);
    cost = valueAt(below, cap);
    if (stage < stages.length - 1) below = capped(below, cap);
    return Number((cap * step).toPrecision(14));
  });
  return { echelonLevels, cost };
}

function supportOf(demand: Distribution): [number, number] {
  return [demand.quantile(TAIL), demand.quantile(1 - TAIL)];
}

function stepFor(
  stages: readonly SerialStage[],
  exactValues: readonly number[] | undefined,
  levels: readonly number[] = [],
): number {
  // Each curve runs from the least demand so far to the stage's level, and then by its own demand.
  const supports = stages.map(({ demand }) => supportOf(demand));
  let [start, range] = [0, sum(supports.map(([low, high]) => high - low))];
  for (const [stage, level] of levels.slice(0, -1).entries()) {
    start = Math.min(start + supports[stage][0], level);
    range = Math.max(range, level - start);
  }
  const finest = range / MAX_POINTS;
  const fits = (parts: number): boolean =>
    !!exactValues?.every((value) => Math.abs(value * parts - Math.round(value * parts)) < 1e-9);
  const parts = FRACTIONS.find(fits);
  if (parts && 1 / parts >= finest) return 1 / parts;

  const deviations = stages.map(({ demand }) => demand.standardDeviation).filter(Boolean);
  const smooth = deviations.length > 0 ? Math.min(...deviations) / POINTS_PER_DEVIATION : 1e-6;
  const wanted = Math.max(finest, smooth);
  const unit = 10 ** Math.floor(Math.log10(wanted));
  return unit * ([1, 2, 5].find((multiple) => multiple * unit >= wanted) ?? 10);
}

/** C(y) = E[h (y - D) + G(y - D)], in units of `step`. */
function expectedCost(g: Curve, holding: number, demand: Distribution, step: number): Curve {
  const [low, high] = supportOf(demand);
  const least = Math.floor(low / step + 1e-9);
  const chances = chancesOf(demand, least, Math.max(least, Math.ceil(high / step - 1e-9)), step);
  const reach = chances.length - 1;
  const padded = Float64Array.from({ length: g.values.length + 2 * reach }, (_, place) =>
    valueAt(g, g.start - reach + place),
  );
  const start = g.start + least;
  const values = new Float64Array(g.values.length + reach);
  for (let place = 0; place < values.length; place++) {
    let value = holding * (start + place - demand.mean / step);
    for (let k = 0; k <= reach; k++) value += chances[k] * padded[place + reach - k];
    values[place] = value;
  }
  return { start, values, leftSlope: g.leftSlope + holding, rightSlope: g.rightSlope + holding };
}

/** Shares each value's chance between the two points around it, which keeps the mean. */
function chancesOf(demand: Distribution, least: number, most: number, step: number): Float64Array {
  let above = 1;
  return Float64Array.from({ length: most - least + 1 }, (_, place) => {
    const x = (least + place) * step;
    const before = above;
    above = least + place === most ? 0 : (demand.loss(x) - demand.loss(x + step)) / step;
    return before - above;
  });
}

/** G(x) = C(min(cap, x)). */
function capped(curve: Curve, cap: number): Curve {
  const end = Math.ceil(cap - 1e-9);
  const start = Math.min(curve.start, end - 1);
  const values = Float64Array.from({ length: end - start + 1 }, (_, place) =>
    valueAt(curve, Math.min(cap, start + place)),
  );
  return { start, values, leftSlope: curve.leftSlope, rightSlope: 0 };
}

function valueAt({ start, values, leftSlope, rightSlope }: Curve, x: number): number {
  const offset = x - start;
  const last = values.length - 1;
  if (offset <= 0) return values[0] + leftSlope * offset;
  if (offset >= last) return values[last] + rightSlope * (offset - last);
  const place = Math.floor(offset);
  return values[place] + (offset - place) * (values[place + 1] - values[place]);
}

/** The first point that no later one beats by more than rounding. */
function lowestPoint({ start, values }: Curve): number {
  const least = values.reduce((a, b) => Math.min(a, b));
  return start + values.findIndex((value) => value <= least + 1e-13 * Math.abs(least));
}
