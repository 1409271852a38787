import type { Problem } from "../modelling/problem.js";
import type { Solution } from "../modelling/solution.js";
import { pairedGain } from "../solving/comparison.js";
import type { Quadratic } from "../solving/quadratic.js";
import type { Search } from "../solving/search.js";
import { dot, filled, minus, moved, norm, scaled, sum, tabulate, type Vector } from "../vectors.js";

/** A side with less room than this share of the radius counts as blocked by a bound. */
const LEAST_ROOM = 0.01;

/** A line through the centre, and the signed distances along it of its two other points. */
interface Axis {
  readonly direction: Vector;
  readonly offsets: readonly [number, number];
}

/**
 * Fits a quadratic with no cross terms through the centre and two points on each of d axes. If an
 * old point is given, the first axis is turned to pass through it, which saves its replications.
 */
export function interpolate(
  search: Search,
  centre: Solution,
  radius: number,
  old: Solution | undefined,
  sample: (x: Vector) => Solution,
): { model: Quadratic; points: Solution[] } {
  const { problem } = search;
  const toOld = old && minus(old.x, centre.x);
  const turned = toOld && axesAlong(problem, centre.x, radius, toOld);
  const axes =
    turned ??
    unitVectors(problem.dimension).flatMap(
      (unit) => axisAlong(problem, centre.x, radius, unit) ?? [],
    );

  const points: Solution[] = [];
  const fits = axes.map(({ direction, offsets }, place) => {
    const [first, second] = offsets.map((offset, side) => {
      const reused = turned && place === 0 && side === 0 ? old : undefined;
      const point = reused ?? sample(search.clip(moved(centre.x, direction, offset)));
      points.push(point);
      return -pairedGain(centre, point).mean / offset;
    });
    const bend = (2 * (first - second)) / (offsets[0] - offsets[1]);
    return { direction, bend, slope: first - (bend * offsets[0]) / 2 };
  });
  const gradient = fits.reduce(
    (total, { direction, slope }) => moved(total, direction, slope),
    filled(problem.dimension, 0),
  );
  const curvature = (step: Vector): number =>
    sum(fits.map(({ direction, bend }) => bend * dot(direction, step) ** 2));
  return { model: { gradient, curvature }, points };
}

function unitVectors(size: number): Vector[] {
  return tabulate(size, (place) => filled(size, 0).with(place, 1));
}

/** `undefined` if the bounds block one of them on both sides. */
function axesAlong(
  problem: Problem,
  centre: Vector,
  radius: number,
  toOld: Vector,
): Axis[] | undefined {
  const distance = norm(toOld);
  const first = scaled(toOld, 1 / distance);
  // A Householder reflection takes the first unit vector to ±first, and the rest to its complement.
  const mirror = first.with(0, first[0] + (first[0] < 0 ? -1 : 1));
  const others = unitVectors(centre.length)
    .map((unit, place) => moved(unit, mirror, (-2 * mirror[place]) / dot(mirror, mirror)))
    .slice(1)
    .flatMap((direction) => axisAlong(problem, centre, radius, direction) ?? []);
  if (others.length < centre.length - 1) return undefined;
  const behind = room(problem, centre, radius, scaled(first, -1));
  return [
    { direction: first, offsets: [distance, behind > 0 ? -behind : distance / 2] },
    ...others,
  ];
}

function axisAlong(
  problem: Problem,
  centre: Vector,
  radius: number,
  direction: Vector,
): Axis | undefined {
  const [ahead, behind] = [1, -1].map(
    (side) => side * room(problem, centre, radius, scaled(direction, side)),
  );
  if (ahead === 0 && behind === 0) return undefined;
  return { direction, offsets: [ahead || behind / 2, behind || ahead / 2] };
}

function room({ lower, upper }: Problem, from: Vector, radius: number, direction: Vector): number {
  const reaches = direction.map((pace, place) =>
    pace === 0 ? radius : ((pace > 0 ? upper : lower)[place] - from[place]) / pace,
  );
  const reach = Math.min(radius, ...reaches);
  return reach < LEAST_ROOM * radius ? 0 : reach;
}
