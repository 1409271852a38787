import { HaggleError } from "@haggle/core";
import { dot, indicator, type Matrix, plus, range, scaled, type Vector } from "../algebra.js";

interface Ray {
  readonly direction: Vector;
  /** A bit for each inequality so far that it meets with equality. */
  readonly tight: bigint;
}

/** The number of rays can grow exponentially, and the work of a step with its cube. */
const MAX_RAYS = 3_000;
/** A sum that is this small a share of its terms is 0. */
const CANCELLED = 1e-9;

/**
 * The extreme rays of the cone {y: Ay ≥ 0}, by the double description method (Motzkin and others
 * 1953). If the cone holds whole lines, the rays are those at right angles to them.
 */
export function extremeRays(inequalities: Matrix): Vector[] {
  const size = inequalities[0].length;
  let lines: Vector[] = range(size).map((axis) => indicator(size, [axis]));
  let rays: Ray[] = [];
  for (const [place, normal] of inequalities.entries()) {
    const bit = 1n << BigInt(place);
    const slopes = lines.map((line) => side(normal, line));
    const steepest = Math.max(0, ...slopes.map(Math.abs));
    if (steepest === 0) {
      rays = cut(rays, normal, bit);
      continue;
    }
    // A line that crosses the plane becomes a ray, and everything else slides along it onto the plane.
    const pivot = slopes.findIndex((slope) => Math.abs(slope) === steepest);
    const outward = scaled(lines[pivot], Math.sign(slopes[pivot]));
    const slide = (y: Vector): Vector => mix(y, steepest, outward, -side(normal, y));
    lines = lines.toSpliced(pivot, 1).map(slide);
    rays = rays.map(({ direction, tight }) => ({
      direction: slide(direction),
      tight: tight | bit,
    }));
    rays.push({ direction: outward, tight: bit - 1n });
  }
  const basis: Vector[] = [];
  for (const line of lines) basis.push(without(line, basis));
  return rays.map(({ direction }) => without(direction, basis));
}

/** Keeps the rays on the right side of a plane, and adds one for each edge that crosses it. */
function cut(rays: readonly Ray[], normal: Vector, bit: bigint): Ray[] {
  const sided = rays.map((ray) => ({ ray, height: side(normal, ray.direction) }));
  const kept = sided.flatMap(({ ray, height }) =>
    height < 0 ? [] : [height > 0 ? ray : { ...ray, tight: ray.tight | bit }],
  );
  const below = sided.filter(({ height }) => height < 0);
  for (const above of sided.filter(({ height }) => height > 0)) {
    for (const { ray, height } of below) {
      const shared = above.ray.tight & ray.tight;
      const between = (other: Ray): boolean =>
        other !== ray && other !== above.ray && (other.tight & shared) === shared;
      if (rays.some(between)) continue;
      const direction = mix(ray.direction, above.height, above.ray.direction, -height);
      if (kept.push({ direction, tight: shared | bit }) > MAX_RAYS) {
        throw new HaggleError(
          "queueing/size",
          `The network has too many ways to pool its resources: the search for its workload vectors passed ${MAX_RAYS} candidates.`,
        );
      }
    }
  }
  return kept;
}

function side(normal: Vector, y: Vector): number {
  const terms = normal.reduce((total, entry, axis) => total + Math.abs(entry * y[axis]), 0);
  const product = dot(normal, y);
  return Math.abs(product) <= CANCELLED * terms ? 0 : product;
}

/** The direction of p·a + q·b, with a largest entry of 1. */
function mix(a: Vector, p: number, b: Vector, q: number): Vector {
  const mixed = a.map((entry, axis) => side([p, q], [entry, b[axis]]));
  return scaled(mixed, 1 / Math.max(...mixed.map(Math.abs)));
}

/** What is left of y beside an orthogonal basis. */
function without(y: Vector, basis: Matrix): Vector {
  return basis.reduce((rest, line) => plus(rest, line, -dot(rest, line) / dot(line, line)), y);
}
