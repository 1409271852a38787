import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { redraw } from "../modelling/redraw.js";
import {
  factor,
  listOf,
  nonNegative,
  oneForEach,
  positive,
  probability,
  real,
  size,
} from "../modelling/schemas.js";
import { choleskyFactor } from "../random/variates.js";
import { dot, filled, minus, sum, tabulate } from "../vectors.js";

const COVARIANCE = [
  [2000, 1500, 500],
  [1500, 2000, 750],
  [500, 750, 2000],
];

/** Facilities that face correlated demands. */
export const facilitySizing = defineModel({
  id: "FACSIZE",
  title: "Facility sizing",
  factors: {
    nFac: factor(size, 3, "facilities"),
    meanVec: factor(
      listOf(positive),
      filled(3, 100),
      "mean demand at each, before truncation at 0",
    ),
    cov: factor(listOf(listOf(real)), COVARIANCE, "covariance of the demands"),
    capacity: factor(listOf(nonNegative), [150, 300, 400], "capacity of each"),
  },
  rules: ({ nFac, meanVec, cov, capacity }) => [
    ...oneForEach("facility", nFac, { meanVec, cov, capacity }),
    choleskyFactor(cov) !== undefined || "cov must be symmetric and positive definite",
  ],
  generators: 1,
  inputs: (f, [demands]) => ({
    demands: () =>
      redraw(
        "demands that are all 0 or more",
        () => demands.multivariateNormal(f.meanVec, f.cov),
        (drawn) => drawn.every((demand) => demand >= 0),
      ),
  }),
  replicate({ capacity }, draw) {
    const excesses = minus(draw.demands(), capacity).filter((excess) => excess > 0);
    return {
      responses: {
        stockoutFlag: Number(excesses.length > 0),
        nFacStockout: excesses.length,
        nCut: Math.trunc(sum(excesses)),
      },
    };
  },
});

const installationCosts = factor(
  listOf(positive),
  filled(3, 1),
  "cost of a unit of capacity at each",
);

export const cheapestCapacity = defineProblem({
  id: "FACSIZE-1",
  title: "The cheapest capacity that rarely runs out",
  model: facilitySizing,
  factors: {
    installationCosts,
    epsilon: factor(probability, 0.05, "allowed chance of a stockout"),
  },
  rules: (f) => oneForEach("facility", f.nFac, { installationCosts: f.installationCosts }),
  goal: "min",
  budget: 10_000,
  initial: (f) => filled(f.nFac, 300),
  bounds: () => [0, Infinity],
  decide: (x) => ({ capacity: [...x] }),
  objective: (_, x, f) => dot(f.installationCosts, x),
  gradient: (_output, _x, f) => f.installationCosts,
  constraints: ({ responses }, _, f) => [responses.stockoutFlag - f.epsilon],
  randomPoint: (random, f) =>
    tabulate(f.nFac, () =>
      redraw(
        "a capacity",
        () => random.normal(300, 300),
        (units) => units >= 0,
      ),
    ),
});

export const safestCapacity = defineProblem({
  id: "FACSIZE-2",
  title: "The safest capacity within a budget",
  model: facilitySizing,
  factors: { installationCosts, installationBudget: factor(positive, 500, "most to spend") },
  rules: (f) => oneForEach("facility", f.nFac, { installationCosts: f.installationCosts }),
  goal: "max",
  budget: 10_000,
  initial: (f) => filled(f.nFac, 100),
  bounds: () => [0, Infinity],
  decide: (x) => ({ capacity: [...x] }),
  objective: ({ responses }) => 1 - responses.stockoutFlag,
  feasible: (x, f) => [
    dot(f.installationCosts, x) <= f.installationBudget ||
      `x must cost at most installationBudget, ${f.installationBudget}, got ${dot(f.installationCosts, x)}`,
  ],
  randomPoint: (random, f) =>
    random
      .simplex(f.nFac, f.installationBudget, { atMost: true })
      .map((spent, facility) => spent / f.installationCosts[facility]),
});
