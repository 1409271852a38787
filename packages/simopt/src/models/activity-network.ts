import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { factor, listOf, oneForEach, positive, size } from "../modelling/schemas.js";
import type { Mrg32k3a } from "../random/mrg32k3a.js";
import { filled, sum, tabulate, type Vector } from "../vectors.js";
import { isActivityNetwork, longestPaths, THIRTEEN_ARCS } from "./longest-paths.js";

/** A project whose tasks, the arcs, take exponential times (Avramidis and Wilson 1996). */
export const activityNetwork = defineModel({
  id: "SAN",
  title: "Stochastic activity network",
  factors: {
    numNodes: factor(size, 9, "nodes"),
    arcs: factor(listOf(size.array().length(2)), THIRTEEN_ARCS, "pairs of nodes, numbered from 1"),
    arcMeans: factor(listOf(positive), filled(13, 1), "mean duration of each arc"),
  },
  rules: ({ numNodes, arcs, arcMeans }) => [
    isActivityNetwork(numNodes, arcs),
    ...oneForEach("arc", arcs.length, { arcMeans }),
  ],
  generators: 1,
  inputs: (f, [tasks]) => ({ duration: (arc: number) => tasks.exponential(1 / f.arcMeans[arc]) }),
  replicate({ numNodes, arcs, arcMeans }, draw) {
    const paths = longestPaths(numNodes, arcs, tabulate(arcs.length, draw.duration));
    return {
      responses: {
        longestPathLength: paths.lengths[numNodes - 1],
        longestPathToAllNodes: paths.lengths,
      },
      gradients: { longestPathLength: { arcMeans: paths.gradient(numNodes, arcMeans) } },
      paths,
    };
  },
});

const arcCosts = factor(
  listOf(positive),
  filled(13, 1),
  "cost of each arc, to be divided by its mean",
);

interface Timed {
  readonly responses: { readonly longestPathLength: number };
  readonly gradients: { readonly longestPathLength: { readonly arcMeans: Vector } };
}

type Priced = { readonly arcCosts: Vector };

/** What all problems on activity networks share: the project's length plus the cost of haste. */
export const timeAndCost = {
  factors: { arcCosts },
  goal: "min" as const,
  budget: 10_000,
  bounds: () => [0.01, Infinity] as const,
  decide: (x: Vector) => ({ arcMeans: [...x] }),
  objective: ({ responses }: Timed, x: Vector, f: Priced): number =>
    responses.longestPathLength + sum(f.arcCosts.map((cost, arc) => cost / x[arc])),
  gradient: ({ gradients }: Timed, x: Vector, f: Priced): Vector =>
    gradients.longestPathLength.arcMeans.map((slope, arc) => slope - f.arcCosts[arc] / x[arc] ** 2),
  randomPoint: (random: Mrg32k3a, f: Priced): Vector =>
    f.arcCosts.map(() => random.lognormal(0.1, 10)),
};

export const taskMeans = defineProblem({
  id: "SAN-1",
  title: "Mean task times, trading length against cost",
  model: activityNetwork,
  ...timeAndCost,
  rules: (f) => oneForEach("arc", f.arcs.length, { arcCosts: f.arcCosts }),
  initial: (f) => filled(f.arcs.length, 8),
});

export const taskMeansWithDeadlines = defineProblem({
  id: "SAN-2",
  title: "Mean task times, with deadlines on the way",
  model: activityNetwork,
  ...timeAndCost,
  factors: {
    arcCosts,
    constraintNodes: factor(listOf(size), [6, 8], "nodes with a deadline"),
    deadlines: factor(listOf(positive), [5, 5], "greatest mean path to each of those"),
  },
  rules: (f) => [
    ...oneForEach("arc", f.arcs.length, { arcCosts: f.arcCosts }),
    ...oneForEach("of constraintNodes", f.constraintNodes.length, { deadlines: f.deadlines }),
    f.constraintNodes.every((node) => node <= f.numNodes) ||
      "constraintNodes must be at most numNodes",
  ],
  initial: (f) => filled(f.arcs.length, 8),
  bounds: () => [0.01, 100],
  constraints: ({ paths }, _, f) =>
    f.constraintNodes.map((node, place) => paths.lengths[node - 1] - f.deadlines[place]),
  constraintGradients: ({ paths }, x, f) =>
    f.constraintNodes.map((node) => paths.gradient(node, x)),
});
