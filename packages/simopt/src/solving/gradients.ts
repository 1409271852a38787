import type { Problem } from "../modelling/problem.js";
import { factor, positive } from "../modelling/schemas.js";
import type { Solution } from "../modelling/solution.js";
import type { Vector } from "../vectors.js";
import { type Search, signOf } from "./search.js";

export const differenceStep = factor(
  positive,
  0.1,
  "finite-difference step, as a share of a coordinate's scale",
);

/** A typical length in each coordinate: the size of x, but at least 1 and at most the box. */
export function scalesAt({ lower, upper }: Problem, x: Vector): Vector {
  return x.map((value, place) =>
    Math.min(Math.max(Math.abs(value), 1), upper[place] - lower[place]),
  );
}

/** Of the cost: the problem's own if it has one, or else by differences. */
export function costGradient(search: Search, at: Solution, step: number): Vector {
  const { problem } = search;
  if (problem.hasGradient) return at.gradient.map(({ mean }) => signOf(problem) * mean);
  return differences(search, at, step)((solution) => search.cost(solution));
}

/**
 * Samples both sides of each coordinate, or one side at a bound, with as many replications as `at`
 * has. The result gives the gradient of any measure of a solution.
 */
export function differences(
  search: Search,
  at: Solution,
  step: number,
): (measure: (solution: Solution) => number) => Vector {
  const pairs = scalesAt(search.problem, at.x).map((scale, place) =>
    [-step * scale, step * scale].map((offset) => {
      const x = search.clip(at.x.with(place, at.x[place] + offset));
      return x[place] === at.x[place] ? at : search.sample(x, at.n);
    }),
  );
  return (measure) =>
    pairs.map(([below, above], place) =>
      below === above ? 0 : (measure(above) - measure(below)) / (above.x[place] - below.x[place]),
    );
}

/** The gradient without the entries that would push a descent through a bound. */
export function unblocked({ lower, upper }: Problem, x: Vector, gradient: Vector): Vector {
  return gradient.map((slope, place) =>
    (slope > 0 ? x[place] <= lower[place] : x[place] >= upper[place]) ? 0 : slope,
  );
}
