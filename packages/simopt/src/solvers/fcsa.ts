import { count, factor, nonNegative, positive } from "../modelling/schemas.js";
import type { Solution } from "../modelling/solution.js";
import type { Tally } from "../modelling/tally.js";
import { costGradient, differenceStep, differences, unblocked } from "../solving/gradients.js";
import { defineSolver } from "../solving/solver-definition.js";
import { dot, leastBy, minus, moved, norm, scaled, type Vector } from "../vectors.js";

const HULL_ITERATIONS = 200;

/**
 * Cooperative stochastic approximation (Lan and Zhou 2020): it descends the objective while the
 * stochastic constraints hold, and otherwise all the violated ones at once.
 */
export const fcsa = defineSolver({
  id: "FCSA",
  title: "Fully cooperative stochastic approximation",
  variables: ["continuous"],
  constraints: ["none", "box", "stochastic"],
  factors: {
    r: factor(count, 30, "replications at each point"),
    step: factor(positive, 0.1, "length of a step"),
    margin: factor(nonNegative, 2, "standard errors by which a constraint must hold"),
    differenceStep,
  },
  solve(search, f) {
    const { problem } = search;
    const fails = (side: Tally): boolean => side.mean + f.margin * (side.standardError || 0) > 0;
    const repairs = (at: Solution): Vector[] => {
      const violated = [...at.constraints.keys()].filter((place) => fails(at.constraints[place]));
      if (at.constraintGradients.length > 0)
        return violated.map((place) => at.constraintGradients[place].map(({ mean }) => mean));
      const gradientOf = differences(search, at, f.differenceStep);
      return violated.map((place) => gradientOf(({ constraints }) => constraints[place].mean));
    };

    for (let current = search.sample(problem.initial, f.r); ; ) {
      const { x } = current;
      const gradients = current.constraints.some(fails)
        ? repairs(current)
        : [costGradient(search, search.offer(current), f.differenceStep)];
      const ascent = commonAscent(gradients.map((gradient) => unblocked(problem, x, gradient)));
      // With no way down in this sample, look again with a larger one.
      if (ascent) current = search.sample(search.clip(moved(x, ascent, -f.step)), current.n);
      else search.simulateUpTo([current], 2 * current.n);
    }
  },
});

/**
 * The unit direction whose worst angle with the gradients is best. It points at the least point in
 * the hull of their directions, which Gilbert's (1966) iteration finds.
 */
function commonAscent(gradients: readonly Vector[]): Vector | undefined {
  const units = gradients
    .filter((each) => norm(each) > 0)
    .map((each) => scaled(each, 1 / norm(each)));
  if (units.length === 0) return undefined;
  let [least] = units;
  for (let iteration = 0; iteration < HULL_ITERATIONS; iteration++) {
    const toward = minus(
      leastBy(units, (unit) => dot(unit, least)),
      least,
    );
    const slope = dot(least, toward);
    if (slope > -1e-9) break;
    least = moved(least, toward, Math.min(1, -slope / dot(toward, toward)));
  }
  return norm(least) > 1e-6 ? scaled(least, 1 / norm(least)) : undefined;
}
