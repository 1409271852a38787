import { count, factor } from "../modelling/schemas.js";
import { beats, errors, staysFeasible } from "../solving/comparison.js";
import { defineSolver } from "../solving/solver-definition.js";

/** Keeps a random point that is better, and that meets the stochastic constraints on average. */
export const randomSearch = defineSolver({
  id: "RNDSRCH",
  title: "Random search",
  variables: ["continuous", "discrete", "mixed"],
  constraints: ["none", "box", "deterministic", "stochastic"],
  factors: { r: factor(count, 10, "replications at each new point"), errors },
  solve(search, f) {
    const { problem, random } = search;
    for (let best = search.sample(problem.initial, f.r); ; ) {
      const point = search.sample(problem.randomPoint(random[0]), f.r);
      const better = point.feasible && (!best.feasible || beats(search, point, best, f.errors));
      if (better && staysFeasible(search, point, f.errors)) {
        best = point;
        search.recommend(best.x);
      }
    }
  },
});
