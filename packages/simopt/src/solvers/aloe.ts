import { count, factor, fraction, nonNegative, positive } from "../modelling/schemas.js";
import type { Solution } from "../modelling/solution.js";
import { costGradient, differenceStep, unblocked } from "../solving/gradients.js";
import { defineSolver } from "../solving/solver-definition.js";
import { dot, moved, norm, type Vector } from "../vectors.js";

/** Adaptive line search with oracle estimations (Jin, Scheinberg and Xie 2021). */
export const aloe = defineSolver({
  id: "ALOE",
  title: "Adaptive line search",
  variables: ["continuous"],
  constraints: ["none", "box"],
  factors: {
    r: factor(count, 30, "replications at each point, doubled when the gradient is 0"),
    step: factor(positive, 1, "first multiple of the gradient"),
    maxStep: factor(positive, 10, "greatest multiple of the gradient"),
    theta: factor(fraction, 0.2, "share of the predicted gain that a step must achieve"),
    gamma: factor(fraction, 0.8, "what is left of the step after a failure"),
    epsilon: factor(nonNegative, 1, "allowance for noise in the objective"),
    differenceStep,
  },
  solve(search, f) {
    const { problem } = search;
    const slopeAt = (at: Solution): Vector => {
      for (; ; search.simulateUpTo([at], 2 * at.n)) {
        const gradient = unblocked(problem, at.x, costGradient(search, at, f.differenceStep));
        if (norm(gradient) > 0) return gradient;
      }
    };
    let current = search.offer(search.sample(problem.initial, f.r));
    let gradient = slopeAt(current);
    const visited = new Set([String(current.x)]);
    for (let { step, epsilon } = f; ; ) {
      const trial = search.offer(
        search.sample(search.clip(moved(current.x, gradient, -step)), current.n),
      );
      const required = f.theta * step * dot(gradient, gradient) - 2 * epsilon;
      if (search.cost(trial) <= search.cost(current) - required) {
        // An allowance wider than the objective's range lets it bounce between two points for ever.
        if (visited.has(String(trial.x))) epsilon /= 2;
        visited.add(String(trial.x));
        current = trial;
        gradient = slopeAt(current);
        step = Math.min(f.maxStep, step / f.gamma);
      } else step *= f.gamma;
    }
  },
});
