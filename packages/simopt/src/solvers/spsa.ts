import { clamp } from "@haggle/core";
import { count, factor, nonNegative, positive } from "../modelling/schemas.js";
import { scalesAt } from "../solving/gradients.js";
import { defineSolver } from "../solving/solver-definition.js";
import { minus, moved, sum, tabulate, type Vector } from "../vectors.js";

/** The perturbation stays between these shares of a coordinate's scale. */
const [LEAST_PERTURBATION, GREATEST_PERTURBATION] = [0.01, 0.25];
const POINTS_PER_ITERATION = 3;

/** Simultaneous perturbation, with the gains that Spall (1998) advises. */
export const spsa = defineSolver({
  id: "SPSA",
  title: "Simultaneous perturbation stochastic approximation",
  variables: ["continuous"],
  constraints: ["none", "box"],
  factors: {
    r: factor(count, 30, "replications at each point"),
    alpha: factor(positive, 0.602, "decay of the gain"),
    gamma: factor(positive, 0.101, "decay of the perturbation"),
    step: factor(positive, 0.1, "size of the first step in each coordinate"),
    stability: factor(nonNegative, 0.1, "offset of the gain, as a share of the planned iterations"),
    trials: factor(count, 2, "gradients averaged to scale the gain"),
  },
  solve(search, f) {
    const { problem } = search;
    const start = search.offer(search.sample(problem.initial, f.r));
    // The objective's noise can be 0, or dwarf x: the two need not share a unit.
    const noise = Math.sqrt(start.objective.variance) || 0;
    const sizes = scalesAt(problem, start.x).map((scale) =>
      clamp(noise, LEAST_PERTURBATION * scale, GREATEST_PERTURBATION * scale),
    );
    const estimate = (x: Vector, k: number): Vector => {
      const offsets = sizes.map(
        (size) => (search.random[0].next() < 0.5 ? -size : size) / k ** f.gamma,
      );
      const [ahead, behind] = [1, -1].map((side) =>
        search.sample(search.clip(moved(x, offsets, side)), f.r),
      );
      const rise = search.cost(ahead) - search.cost(behind);
      return minus(ahead.x, behind.x).map((run) => run && rise / run);
    };

    const trials = tabulate(f.trials, () => estimate(start.x, 1));
    const offset = (f.stability * search.remaining) / (POINTS_PER_ITERATION * f.r);
    let typicalSlope = meanSize(trials.flat());
    let gradient: Vector = start.x.map(
      (_, place) => sum(trials.map((trial) => trial[place])) / f.trials,
    );
    for (let k = 1, { x } = start; ; gradient = estimate(x, ++k)) {
      typicalSlope ||= meanSize(gradient);
      if (typicalSlope === 0) continue;
      const gain = (f.step / typicalSlope) * ((1 + offset) / (k + offset)) ** f.alpha;
      x = search.offer(search.sample(search.clip(moved(x, gradient, -gain)), f.r)).x;
    }
  },
});

function meanSize(values: Vector): number {
  return sum(values.map(Math.abs)) / values.length;
}
