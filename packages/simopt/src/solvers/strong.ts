import { count, factor, fraction, positive } from "../modelling/schemas.js";
import { costGradient, differenceStep, unblocked } from "../solving/gradients.js";
import { BfgsHessian, cauchyPoint, predictedGain, type Quadratic } from "../solving/quadratic.js";
import { defineSolver } from "../solving/solver-definition.js";
import { minus } from "../vectors.js";

/** The stochastic trust-region response-surface method (Chang, Hong and Wan 2013). */
export const strong = defineSolver({
  id: "STRONG",
  title: "Stochastic trust-region response surface",
  variables: ["continuous"],
  constraints: ["none", "box"],
  factors: {
    r: factor(count, 10, "replications at each point, at first"),
    sampleGrowth: factor(positive.min(1), 1.01, "growth of r in each iteration"),
    radius: factor(positive, 2, "first radius"),
    linearAbove: factor(positive, 1.2, "radius above which the model is linear"),
    accept: factor(fraction, 0.01, "share of the predicted gain that accepts a step"),
    expand: factor(fraction, 0.3, "share of the predicted gain that widens the region"),
    shrink: factor(fraction, 0.9, "what is left of the radius after a failure"),
    growth: factor(positive.gt(1), 1.11, "growth of the radius"),
    differenceStep,
  },
  rules: (f) => [f.accept <= f.expand || "accept must be at most expand"],
  solve(search, f) {
    const { problem } = search;
    const hessian = new BfgsHessian();
    let current = search.sample(problem.initial, f.r);
    let gradient = costGradient(search, current, f.differenceStep);
    for (let { radius, r } = f; ; r *= f.sampleGrowth) {
      const model: Quadratic = {
        gradient: unblocked(problem, current.x, gradient),
        curvature: radius > f.linearAbove ? undefined : (step) => hessian.curvature(step),
      };
      const x = search.clip(cauchyPoint(current.x, model, radius));
      const step = minus(x, current.x);
      const predicted = predictedGain(model, step);
      if (!(predicted > 0)) {
        // This sample shows no way down, so look again with a larger one.
        search.simulateUpTo([current], 2 * current.n);
        gradient = costGradient(search, current, f.differenceStep);
        continue;
      }
      const trial = search.sample(x, Math.max(Math.round(r), current.n));
      search.simulateUpTo([current], trial.n);
      const ratio = (search.cost(current) - search.cost(trial)) / predicted;
      if (ratio < f.accept) {
        radius *= f.shrink;
        continue;
      }
      if (ratio >= f.expand) radius *= f.growth;
      search.recommend(x);
      const next = costGradient(search, trial, f.differenceStep);
      hessian.update(step, minus(next, gradient));
      [current, gradient] = [trial, next];
    }
  },
});
