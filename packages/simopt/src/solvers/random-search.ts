import { count, factor } from "../modelling/schemas.js";
import { defineSolver } from "../solving/solver-definition.js";

export const randomSearch = defineSolver({
  id: "RNDSRCH",
  title: "Random search",
  variables: ["continuous", "discrete", "mixed"],
  constraints: ["none", "box", "deterministic", "stochastic"],
  factors: { r: factor(count, 10, "replications at each point") },
  solve(search, { r }) {
    const { problem, random } = search;
    for (let x = problem.initial; ; x = problem.randomPoint(random[0])) search.offer(search.sample(x, r));
  },
});
