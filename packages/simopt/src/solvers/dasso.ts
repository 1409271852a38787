import { count, factor, fraction } from "../modelling/schemas.js";
import type { Solution } from "../modelling/solution.js";
import type { Mrg32k3a } from "../random/mrg32k3a.js";
import { beats, errors } from "../solving/comparison.js";
import { defineSolver } from "../solving/solver-definition.js";
import { leastBy, scaled, tabulate, type Vector } from "../vectors.js";
import { AdditiveField, FIELD_SHAPES } from "./additive-field.js";

/** The field is fitted to this many of the best points, which keeps an iteration's cost fixed. */
const FITTED_POINTS = 30;
const ITERATIONS_PER_SHAPE = 10;
const DICE = 12;
const TRIES_FOR_A_NEW_POINT = 100;

/**
 * Dice and slice (Avci, Nelson, Song and Wächter), with each coordinate as a group. The dice settle
 * all coordinates but one, and the slice settles that one, each by complete expected improvement.
 */
export const dasso = defineSolver({
  id: "DASSO",
  title: "Dice and slice search",
  variables: ["discrete"],
  constraints: ["none", "box", "deterministic"],
  factors: {
    r: factor(count, 10, "replications at each new point"),
    designShare: factor(fraction, 0.15, "share of the budget for random points, at first"),
    errors,
  },
  solve(search, f) {
    const { problem } = search;
    const [random] = search.random;
    let best = search.sample(problem.initial, f.r);
    // Each cost is that of the first r replications, which all points have in common.
    const observe = (point: Solution): { x: Vector; cost: number } => ({
      x: point.x,
      cost: search.cost(point),
    });
    let leader = observe(best);
    let others: (typeof leader)[] = [];
    const seen = new Set([String(best.x)]);
    const isNew = (x: Vector): boolean =>
      !seen.has(String(x)) && problem.violation(x) === undefined;
    const visit = (x: Vector): void => {
      const challenger = search.sample(x, f.r);
      let observed = observe(challenger);
      seen.add(String(x));
      if (beats(search, challenger, best, f.errors)) {
        [best, leader, observed] = [challenger, observed, leader];
        search.recommend(x);
      }
      others = [...others, observed].sort((a, b) => a.cost - b.cost).slice(0, FITTED_POINTS);
    };

    const samples = tabulate(TRIES_FOR_A_NEW_POINT, () => problem.randomPoint(random));
    const widths = best.x.map((start, place) =>
      Math.max(1, ...samples.map((x) => Math.abs(x[place] - start))),
    );
    for (const x of samples)
      if (isNew(x) && search.remaining > (1 - f.designShare) * problem.budget) visit(x);

    for (let k = 0, [shape] = FIELD_SHAPES; ; k++) {
      const known = [leader, ...others];
      const [points, costs] = [known.map(({ x }) => x), known.map(({ cost }) => cost)];
      const fit = (each: typeof shape): AdditiveField =>
        new AdditiveField(points, costs, widths, each);
      if (k % ITERATIONS_PER_SHAPE === 0)
        shape = leastBy(FIELD_SHAPES, (each) => fit(each).deviance);
      const field = fit(shape);
      const loss = (x: Vector): number => -field.expectedGain(x);

      const free = random.integer(0, problem.dimension - 1);
      const slices = tabulate(DICE, () =>
        search.clip(throwDice(points, widths, random).with(free, best.x[free])),
      )
        .map((x) => ({ x, loss: loss(x) }))
        .sort((a, b) => a.loss - b.loss)
        .map(({ x }) => sliceThrough(x, free, widths[free]));
      const candidates =
        slices.find((slice) => slice.some(isNew))?.filter(isNew) ??
        tabulate(TRIES_FOR_A_NEW_POINT, () => problem.randomPoint(random)).filter(isNew);
      if (candidates.length === 0) return;
      visit(leastBy(candidates, loss));
    }
  },
});

/** The best point, with about two coordinates borrowed from other good points or moved nearby. */
function throwDice(points: readonly Vector[], widths: Vector, random: Mrg32k3a): Vector {
  return points[0].map((value, place) => {
    if (random.next() * (widths.length + 1) > 2) return value;
    if (random.next() < 0.5) return points[random.integer(0, points.length - 1)][place];
    return value + Math.round(widths[place] ** random.next()) * (random.next() < 0.5 ? -1 : 1);
  });
}

/** Points along one coordinate, at distances that double. */
function sliceThrough(x: Vector, free: number, width: number): Vector[] {
  const distances = tabulate(Math.floor(Math.log2(width)) + 1, (power) => 2 ** power);
  return [0, ...distances, ...scaled(distances, -1)].map((offset) =>
    x.with(free, x[free] + offset),
  );
}
