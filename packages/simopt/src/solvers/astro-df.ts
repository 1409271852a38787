import { z } from "zod";
import { count, factor, fraction, positive } from "../modelling/schemas.js";
import type { Solution } from "../modelling/solution.js";
import { pairedGain } from "../solving/comparison.js";
import { costGradient, scalesAt, unblocked } from "../solving/gradients.js";
import { BfgsHessian, cauchyPoint, predictedGain } from "../solving/quadratic.js";
import type { Search } from "../solving/search.js";
import { defineSolver } from "../solving/solver-definition.js";
import { leastBy, minus, norm, tabulate, type Vector } from "../vectors.js";
import { interpolate } from "./interpolation.js";

const FIRST_RADIUS_SHARE = 0.1;
const POINTS_TO_GAUGE_THE_SPACE = 100;

/** Adaptive-sampling trust regions (Shashaani, Hashemi and Pasupathy 2018; Ha and Shashaani 2023). */
export const astroDf = defineSolver({
  id: "ASTRODF",
  title: "Adaptive-sampling trust region",
  variables: ["continuous"],
  constraints: ["none", "box"],
  factors: {
    pilot: factor(
      count.min(2),
      5,
      "least replications at a point, rising with the log of the iteration",
    ),
    accept: factor(fraction, 0.1, "share of the predicted gain that accepts a step"),
    expand: factor(fraction, 0.8, "share of the predicted gain that widens the region"),
    shrink: factor(fraction, 0.5, "what is left of the radius after a failure"),
    growth: factor(positive.gt(1), 2.5, "growth of the radius"),
    reusePoints: factor(z.boolean(), true, "whether to interpolate through an old point"),
    useGradients: factor(z.boolean(), true, "whether to use the problem's gradient, if it has one"),
  },
  rules: (f) => [f.accept <= f.expand || "accept must be at most expand"],
  solve(search, f) {
    const { problem } = search;
    const maxRadius = widthOfSpace(search);
    const firstRadius = FIRST_RADIUS_SHARE * maxRadius;
    const hessian = f.useGradients && problem.hasGradient ? new BfgsHessian() : undefined;
    let current = search.sample(problem.initial, f.pilot);
    let radius = firstRadius;
    let pilot = f.pilot;
    let visited: Solution[] = [];

    // The tolerance starts where the first pilot meets it, and tightens with the radius.
    const firstTolerance = Math.max(
      Math.abs(search.cost(current)),
      Math.sqrt(current.objective.variance),
    );
    const sharpen = (point: Solution): Solution => {
      const tolerance = (firstTolerance * (radius / firstRadius)) / Math.sqrt(pilot);
      search.simulateUpTo([point], Math.max(pilot, current.n));
      while (tolerance > 0 && point.objective.standardError > tolerance)
        search.simulateUpTo([point], point.n + 1);
      return point;
    };
    const sample = (x: Vector): Solution => sharpen(search.sample(x, pilot));
    const gradientAt = (point: Solution): Vector => costGradient(search, point, 0);

    for (let k = 1; radius > Number.EPSILON * maxRadius; k++) {
      pilot = Math.ceil(f.pilot * Math.max(1, Math.log10(k)));
      sharpen(current);
      const distance = (point: Solution): number => norm(minus(point.x, current.x));
      visited = visited.filter(
        (point) => distance(point) > radius / 10 && distance(point) <= radius,
      );
      const old =
        f.reusePoints && visited.length > 0
          ? sharpen(leastBy(visited, (point) => -distance(point)))
          : undefined;
      const { model, points } = hessian
        ? {
            model: {
              gradient: gradientAt(current),
              curvature: (step: Vector) => hessian.curvature(step),
            },
            points: [],
          }
        : interpolate(search, current, radius, old, sample);

      const descent = { ...model, gradient: unblocked(problem, current.x, model.gradient) };
      const x = search.clip(cauchyPoint(current.x, descent, radius));
      const step = minus(x, current.x);
      const predicted = predictedGain(model, step);
      const trial = predicted > 0 ? sample(x) : current;
      if (!hessian) visited.push(current, trial, ...points);

      // A point of the design may turn out better than the model's own.
      const best = leastBy([trial, ...points], (point) => -pairedGain(current, point).mean);
      const gain = pairedGain(current, best).mean;
      if (gain > 0 && gain >= f.accept * predicted) {
        hessian?.update(step, minus(gradientAt(best), model.gradient));
        current = best;
        search.recommend(best.x);
        if (gain >= f.expand * predicted) radius = Math.min(maxRadius, f.growth * radius);
      } else radius *= f.shrink;
    }
  },
});

/** The widest side of the box, where it is finite, or else of the problem's random points. */
function widthOfSpace({ problem, random }: Search): number {
  const sides = minus(problem.upper, problem.lower);
  if (sides.every(Number.isFinite)) return Math.max(...sides);
  if (!problem.definition.randomPoint)
    return Math.max(...scalesAt(problem, problem.initial)) / FIRST_RADIUS_SHARE;
  const points = [
    problem.initial,
    ...tabulate(POINTS_TO_GAUGE_THE_SPACE, () => problem.randomPoint(random[0])),
  ];
  const columns = sides.map((_, place) => points.map((x) => x[place]));
  return Math.max(...columns.map((column) => Math.max(...column) - Math.min(...column)));
}
