import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import {
  count,
  factor,
  listOf,
  oneForEach,
  positive,
  probability,
  size,
} from "../modelling/schemas.js";
import { filled, sum, tabulate, type Vector } from "../vectors.js";

const perNetwork = (value: (number: number) => number): number[] =>
  tabulate(10, (place) => value(place + 1));

/** Messages are routed at random among networks, each a first-come server. */
export const network = defineModel({
  id: "NETWORK",
  title: "Communication networks",
  factors: {
    nNetworks: factor(size, 10, "networks"),
    nMessages: factor(count, 1000, "messages"),
    arrivalRate: factor(positive, 1, "arrival rate"),
    processProb: factor(listOf(probability), filled(10, 0.1), "share of messages for each network"),
    costProcess: factor(
      listOf(positive),
      perNetwork((i) => 0.1 / i),
      "cost of a message on each",
    ),
    costTime: factor(listOf(positive), filled(10, 0.005), "cost of a unit of time on each"),
    modeTransitTime: factor(
      listOf(positive),
      perNetwork((i) => i),
      "likeliest transit time of each",
    ),
    lowerLimitsTransitTime: factor(
      listOf(positive),
      perNetwork((i) => i - 0.5),
      "least transit time of each",
    ),
    upperLimitsTransitTime: factor(
      listOf(positive),
      perNetwork((i) => i + 0.5),
      "greatest transit time of each",
    ),
  },
  rules: (f) => [
    ...oneForEach("network", f.nNetworks, {
      processProb: f.processProb,
      costProcess: f.costProcess,
      costTime: f.costTime,
      modeTransitTime: f.modeTransitTime,
      lowerLimitsTransitTime: f.lowerLimitsTransitTime,
      upperLimitsTransitTime: f.upperLimitsTransitTime,
    }),
    addsUpToOne("processProb", f.processProb),
    f.modeTransitTime.every(
      (mode, place) =>
        f.lowerLimitsTransitTime[place] <= mode && mode <= f.upperLimitsTransitTime[place],
    ) || "each modeTransitTime must lie between its lower and upper limits",
  ],
  generators: 3,
  inputs: (f, [arrivals, routes, transits]) => ({
    gap: () => arrivals.exponential(f.arrivalRate),
    route: () => routes.choice(f.processProb),
    transitTime: (route: number) =>
      transits.triangular(
        f.lowerLimitsTransitTime[route],
        f.upperLimitsTransitTime[route],
        f.modeTransitTime[route],
      ),
  }),
  replicate(f, draw) {
    const freeAt = filled(f.nNetworks, 0);
    let clock = 0;
    let totalCost = 0;
    for (let message = 0; message < f.nMessages; message++) {
      clock += draw.gap();
      const route = draw.route();
      freeAt[route] = Math.max(clock, freeAt[route]) + draw.transitTime(route);
      totalCost += f.costProcess[route] + f.costTime[route] * (freeAt[route] - clock);
    }
    return { responses: { totalCost } };
  },
});

export const routing = defineProblem({
  id: "NETWORK-1",
  title: "Shares of messages for each network",
  model: network,
  goal: "min",
  budget: 1000,
  initial: (f) => filled(f.nNetworks, 1 / f.nNetworks),
  bounds: () => [0, 1],
  decide: (x) => ({ processProb: [...x] }),
  objective: ({ responses }) => responses.totalCost,
  feasible: (x) => [addsUpToOne("x", x)],
  randomPoint: (random, f) => random.simplex(f.nNetworks),
});

function addsUpToOne(name: string, shares: Vector): true | string {
  return Math.abs(sum(shares) - 1) <= 1e-10 || `${name} must add up to 1, got ${sum(shares)}`;
}
