import { clamp, HaggleError, show } from "@haggle/core";
import { required } from "../outcomes/optional-issue.js";
import { boundedWidth, IntegerIssue, RangeIssue } from "../outcomes/range-issues.js";
import type { IssueValues } from "./issue-values.js";
import { fill, type ValueFunction } from "./value-function.js";

/** Up to this many values, an issue's are simply all tried. */
const MAX_TRIED = 100_000;
const GRID = 1_000;

/** The values of an issue that are worth least and most. */
export function extremeValues({
  issue,
  spec,
  worth,
}: IssueValues): [worst: unknown, best: unknown] {
  const range = required(issue);
  const candidates =
    range instanceof RangeIssue && range.cardinality > MAX_TRIED
      ? [...candidatesIn(range, spec, worth), ...(issue === range ? [] : [null])]
      : Array.from({ length: issue.cardinality }, (_, place) => issue.at(place));

  let [worst, best, least, most] = [candidates[0], candidates[0], Infinity, -Infinity];
  for (const value of candidates) {
    const utility = worth(value);
    if (!Number.isFinite(utility)) {
      throw new HaggleError(
        "ufun/value-function",
        `The value function of issue ${show(issue.name)} gives ${utility} for ${show(value)}.`,
      );
    }
    if (utility < least) [worst, least] = [value, utility];
    if (utility > most) [best, most] = [value, utility];
  }
  return [worst, best];
}

/** The ends, and the points where the function may turn. A shape with unknown turns is searched. */
function candidatesIn(
  range: RangeIssue,
  spec: ValueFunction,
  worth: (x: number) => number,
): number[] {
  const { min, max } = range;
  boundedWidth(range, "searched for extremes");
  const whole = range instanceof IntegerIssue;
  const snap = (x: number): number => clamp(whole ? Math.round(x) : x, min, max);
  const turns =
    turningPoints(spec, min, max, whole) ??
    [1, -1].map((sign) => zoomIn(min, max, (x) => sign * worth(snap(x))));
  return [min, max, ...turns.flatMap((x) => (whole ? [Math.floor(x), Math.ceil(x)] : [x]))].map(
    snap,
  );
}

function turningPoints(
  spec: ValueFunction,
  min: number,
  max: number,
  whole: boolean,
): number[] | undefined {
  if (typeof spec === "function") return undefined;
  if (spec.type === "table") return spec.entries.map(([value]) => Number(value));
  if (spec.type === "clamped") return turningPoints(spec.value, min, max, whole);
  if (spec.type === "sum")
    return spec.terms.length === 1
      ? turningPoints(spec.terms[0].value, min, max, whole)
      : undefined;
  if (spec.type === "polynomial") return roots(derivative([0, ...spec.coefficients]), min, max);

  const f = fill(spec, "The value function");
  switch (f.type) {
    case "quadratic":
      return f.a2 === 0 ? [] : [-f.a1 / (2 * f.a2)];
    case "triangular":
      return [f.middle];
    case "trapezoidal":
      return [f.riseEnd, f.fallStart];
    case "gaussian":
      return [f.center];
    case "sin":
    case "cos": {
      if (f.multiplier === 0) return [];
      // A crest falls between two whole numbers, so on those the best may be near any crest.
      const period = Math.PI / Math.abs(f.multiplier);
      const crest = ((f.type === "sin" ? Math.PI / 2 : 0) - f.phase) / f.multiplier;
      const first = crest + Math.ceil((min - crest) / period) * period;
      const length = Math.min(whole ? MAX_TRIED : 2, Math.floor((max - first) / period) + 1);
      return Array.from({ length }, (_, k) => first + k * period);
    }
    default:
      return [];
  }
}

/** Coefficients run from the constant up. */
function derivative(coefficients: readonly number[]): number[] {
  return coefficients.slice(1).map((coefficient, power) => coefficient * (power + 1));
}

/** A polynomial is monotonic between the roots of its derivative, so each stretch has at most one. */
function roots(coefficients: readonly number[], min: number, max: number): number[] {
  if (coefficients.length < 2) return [];
  const sign = (x: number): number =>
    Math.sign(coefficients.reduceRight((inner, each) => inner * x + each, 0));
  const ends = [min, ...roots(derivative(coefficients), min, max), max];
  return ends.slice(1).flatMap((end, place) => {
    let [low, high] = [ends[place], end];
    const first = sign(low);
    if (first === sign(high)) return [];
    for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
      if (sign(middle) === first) low = middle;
      else high = middle;
    }
    return [low];
  });
}

/** The highest point of a grid, on ever finer grids around it. */
function zoomIn(min: number, max: number, height: (x: number) => number): number {
  let [low, high, best] = [min, max, min];
  for (let zoom = 0; zoom < 6; zoom++) {
    const step = (high - low) / GRID;
    for (let k = 0; k <= GRID; k++)
      if (height(low + k * step) > height(best)) best = low + k * step;
    [low, high] = [Math.max(min, best - step), Math.min(max, best + step)];
  }
  return best;
}
