import { clamp } from "@haggle/core";
import { logGamma } from "../libraries.js";
import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { factor, positive } from "../modelling/schemas.js";

const pair = positive.array().length(2);

/** The log-likelihood of parameters x, on one draw of two nested gamma variables. */
export const parameterEstimation = defineModel({
  id: "PARAMESTI",
  title: "Gamma parameter estimation",
  factors: {
    xstar: factor(pair, [2, 5], "true parameters"),
    x: factor(pair, [1, 1], "parameters to evaluate"),
  },
  generators: 2,
  // A draw with a tiny shape can underflow to 0, which has no logarithm.
  inputs: ({ xstar }, [outer, inner]) => ({
    y2: () => Math.max(outer.gamma(xstar[1]), 1e-300),
    y1: (y2: number) => Math.max(inner.gamma(xstar[0] * y2), 1e-300),
  }),
  replicate({ x }, draw) {
    const y2 = draw.y2();
    const loglik = logDensity(draw.y1(y2), x[0] * y2) + logDensity(y2, x[1]);
    return { responses: { loglik } };
  },
});

function logDensity(y: number, shape: number): number {
  return (shape - 1) * Math.log(y) - y - logGamma(shape);
}

export const maximumLikelihood = defineProblem({
  id: "PARAMESTI-1",
  title: "Maximum likelihood of two gamma parameters",
  model: parameterEstimation,
  goal: "max",
  budget: 1000,
  initial: () => [1, 1],
  bounds: () => [0.1, 10],
  decide: (x) => ({ x: [...x] }),
  objective: ({ responses }) => responses.loglik,
  // The expectation is a sum of a concave term for each parameter.
  optimum: (f) => ({ x: f.xstar.map((value) => clamp(value, 0.1, 10)) }),
});
