import { count, factor, nonNegative, positive } from "../modelling/schemas.js";
import { costGradient, differenceStep } from "../solving/gradients.js";
import { defineSolver } from "../solving/solver-definition.js";
import { filled, moved } from "../vectors.js";

/** Kingma and Ba (2015), clipped to the box. */
export const adam = defineSolver({
  id: "ADAM",
  title: "Adam",
  variables: ["continuous"],
  constraints: ["none", "box"],
  factors: {
    r: factor(count, 30, "replications at each point"),
    step: factor(positive, 0.5, "size of a step"),
    beta1: factor(nonNegative.lt(1), 0.9, "memory of the gradient"),
    beta2: factor(nonNegative.lt(1), 0.999, "memory of the squared gradient"),
    epsilon: factor(positive, 1e-8, "guard against dividing by 0"),
    differenceStep,
  },
  solve(search, f) {
    let x = search.problem.initial;
    const first = filled(x.length, 0);
    const second = filled(x.length, 0);
    for (let k = 1; ; k++) {
      const gradient = costGradient(search, search.offer(search.sample(x, f.r)), f.differenceStep);
      const direction = gradient.map((slope, place) => {
        first[place] += (1 - f.beta1) * (slope - first[place]);
        second[place] += (1 - f.beta2) * (slope ** 2 - second[place]);
        return (
          first[place] /
          (1 - f.beta1 ** k) /
          (Math.sqrt(second[place] / (1 - f.beta2 ** k)) + f.epsilon)
        );
      });
      x = search.clip(moved(x, direction, -f.step));
    }
  },
});
