import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { factor, listOf, oneForEach, positive, probability, size } from "../modelling/schemas.js";
import { dot, filled } from "../vectors.js";

/** The contaminated share of food along a supply chain (Hu et al. 2010). */
export const contamination = defineModel({
  id: "CONTAM",
  title: "Contamination control",
  factors: {
    stages: factor(size, 5, "stages of the chain"),
    prevDecision: factor(listOf(probability), filled(5, 0), "effort of prevention at each stage"),
    contamRateAlpha: factor(positive, 1, "first shape of the rate of contamination"),
    contamRateBeta: factor(positive, 5.67, "second shape of the rate of contamination"),
    restoreRateAlpha: factor(positive, 1, "first shape of the rate of restoration"),
    restoreRateBeta: factor(positive, 0.429, "second shape of the rate of restoration"),
    initialRateAlpha: factor(positive, 1, "first shape of the initial level"),
    initialRateBeta: factor(positive, 30, "second shape of the initial level"),
  },
  rules: ({ stages, prevDecision }) => oneForEach("stage", stages, { prevDecision }),
  generators: 2,
  inputs: (f, [spread, restoration]) => ({
    initialLevel: () => restoration.beta(f.initialRateAlpha, f.initialRateBeta),
    contaminationRate: () => spread.beta(f.contamRateAlpha, f.contamRateBeta),
    restorationRate: () => restoration.beta(f.restoreRateAlpha, f.restoreRateBeta),
  }),
  replicate({ stages, prevDecision }, draw) {
    // The first stage's effort does nothing. That is part of the benchmark.
    const level = [draw.initialLevel()];
    for (let stage = 1; stage < stages; stage++) {
      const [before, effort] = [level[stage - 1], prevDecision[stage]];
      const spread = draw.contaminationRate() * (1 - effort) * (1 - before);
      level.push(spread + (1 - draw.restorationRate() * effort) * before);
    }
    return { responses: { level } };
  },
});

export const preventionEffort = defineProblem({
  id: "CONTAM-2",
  title: "How much to prevent contamination at each stage",
  model: contamination,
  factors: {
    prevCost: factor(listOf(positive), filled(5, 1), "cost of prevention at each stage"),
    errorProb: factor(
      listOf(probability),
      filled(5, 0.2),
      "allowed chance of passing each threshold",
    ),
    upperThres: factor(listOf(probability), filled(5, 0.1), "threshold of each stage"),
  },
  rules: ({ stages, prevCost, errorProb, upperThres }) =>
    oneForEach("stage", stages, { prevCost, errorProb, upperThres }),
  goal: "min",
  budget: 10_000,
  initial: (f) => filled(f.stages, 1),
  bounds: () => [0, 1],
  decide: (x) => ({ prevDecision: [...x] }),
  objective: (_, x, f) => dot(f.prevCost, x),
  gradient: (_output, _x, f) => f.prevCost,
  constraints: ({ responses }, _, f) =>
    responses.level.map((level, stage) => Number(level > f.upperThres[stage]) - f.errorProb[stage]),
});

export const preventionChoice = {
  ...preventionEffort,
  id: "CONTAM-1",
  title: "At which stages to prevent contamination",
  discrete: true,
};
