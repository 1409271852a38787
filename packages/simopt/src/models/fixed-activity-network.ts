import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { count, factor, listOf, oneForEach, positive } from "../modelling/schemas.js";
import { filled, tabulate } from "../vectors.js";
import { timeAndCost } from "./activity-network.js";
import { longestPaths, THIRTEEN_ARCS } from "./longest-paths.js";

const [NODES, ARCS] = [9, THIRTEEN_ARCS.length];

/** The default activity network, with no way to change its graph. */
export const fixedActivityNetwork = defineModel({
  id: "FIXEDSAN",
  title: "Activity network of 13 arcs",
  factors: {
    numArcs: factor(count.min(ARCS).max(ARCS), ARCS, "arcs, which cannot change"),
    arcMeans: factor(listOf(positive), filled(ARCS, 1), "mean duration of each arc"),
  },
  rules: ({ arcMeans }) => oneForEach("arc", ARCS, { arcMeans }),
  generators: 1,
  inputs: (f, [tasks]) => ({ duration: (arc: number) => tasks.exponential(1 / f.arcMeans[arc]) }),
  replicate({ arcMeans }, draw) {
    const paths = longestPaths(NODES, THIRTEEN_ARCS, tabulate(ARCS, draw.duration));
    return {
      responses: { longestPathLength: paths.lengths[NODES - 1] },
      gradients: { longestPathLength: { arcMeans: paths.gradient(NODES, arcMeans) } },
    };
  },
});

export const fixedTaskMeans = defineProblem({
  id: "FIXEDSAN-1",
  title: "Mean task times in the network of 13 arcs",
  model: fixedActivityNetwork,
  ...timeAndCost,
  rules: ({ arcCosts }) => oneForEach("arc", ARCS, { arcCosts }),
  initial: () => filled(ARCS, 10),
});
