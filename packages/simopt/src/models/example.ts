import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { factor, listOf, oneForEach, real } from "../modelling/schemas.js";
import { dot, filled, minus, scaled } from "../vectors.js";

/** The squared distance from a centre, plus standard normal noise. */
export const example = defineModel({
  id: "EXAMPLE",
  title: "Noisy quadratic",
  factors: {
    x: factor(listOf(real), [2, 2], "where it is evaluated"),
    centre: factor(listOf(real), [0, 0], "where it is least"),
  },
  rules: ({ x, centre }) => oneForEach("entry of x", x.length, { centre }),
  generators: 1,
  inputs: (_, [noise]) => ({ noise: () => noise.normal() }),
  replicate({ x, centre }, draw) {
    const offset = minus(x, centre);
    return {
      responses: { estFx: dot(offset, offset) + draw.noise() },
      gradients: { estFx: { x: scaled(offset, 2) } },
    };
  },
});

export const quadratic = defineProblem({
  id: "EXAMPLE-1",
  title: "A noisy quadratic",
  model: example,
  goal: "min",
  budget: 1000,
  initial: (f) => filled(f.centre.length, 2),
  decide: (x) => ({ x: [...x] }),
  objective: ({ responses }) => responses.estFx,
  gradient: ({ gradients }) => gradients.estFx.x,
  randomPoint: (random, f) => f.centre.map(() => random.normal()),
  optimum: (f) => ({ value: 0, x: f.centre }),
});

export const latticeQuadratic = defineProblem({
  id: "EXAMPLE-2",
  title: "A noisy quadratic on a lattice",
  model: example,
  factors: { centre: factor(listOf(real.int().min(-4).max(4)), [1, 2, 3, 4], "where it is least") },
  goal: "min",
  discrete: true,
  budget: 1000,
  initial: (f) => filled(f.centre.length, 0),
  bounds: () => [-4, 4],
  decide: (x) => ({ x: [...x] }),
  objective: ({ responses }) => responses.estFx,
  optimum: (f) => ({ value: 0, x: f.centre }),
});
