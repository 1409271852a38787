import { clamp } from "@haggle/core";
import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { factor, listOf, oneForEach, positive, size, whole } from "../modelling/schemas.js";
import { tabulate, type Vector } from "../vectors.js";

/** Stock is bought once and sold over periods whose demands share a common factor. */
export const revenueManagement = defineModel({
  id: "RMITD",
  title: "Revenue management with dependent demand",
  factors: {
    timeHorizon: factor(size, 3, "periods"),
    prices: factor(listOf(positive), [100, 300, 400], "price in each period"),
    demandMeans: factor(listOf(positive), [50, 20, 30], "mean demand in each period"),
    cost: factor(positive, 80, "cost of a unit"),
    gammaShape: factor(positive, 1, "shape of the common factor"),
    gammaScale: factor(positive, 1, "scale of the common factor"),
    initialInventory: factor(whole, 100, "units bought"),
    reservationQtys: factor(whole.array(), [50, 30], "units held back in each period but the last"),
  },
  rules: ({ timeHorizon, prices, demandMeans, reservationQtys, ...f }) => [
    ...oneForEach("period", timeHorizon, { prices, demandMeans }),
    ...oneForEach("period but the last", timeHorizon - 1, { reservationQtys }),
    neverRises([f.initialInventory, ...reservationQtys]) ||
      "reservationQtys must not rise, nor exceed initialInventory",
    Math.abs(f.gammaShape * f.gammaScale - 1) <= 1e-9 || "gammaShape times gammaScale must be 1",
  ],
  generators: 2,
  inputs: (f, [markets, periods]) => ({
    commonFactor: () => markets.gamma(f.gammaShape, f.gammaScale),
    periodFactor: () => periods.exponential(1),
  }),
  replicate(f, draw) {
    const common = draw.commonFactor();
    let stock = f.initialInventory;
    let revenue = -f.cost * stock;
    for (let period = 0; period < f.timeHorizon; period++) {
      const demand = f.demandMeans[period] * common * draw.periodFactor();
      const sold = clamp(stock - (f.reservationQtys[period] ?? 0), 0, demand);
      stock -= sold;
      revenue += sold * f.prices[period];
    }
    return { responses: { revenue } };
  },
});

export const reservations = defineProblem({
  id: "RMITD-1",
  title: "How much to buy, and to hold back for later",
  model: revenueManagement,
  goal: "max",
  discrete: true,
  budget: 10_000,
  initial: (f) => tabulate(f.timeHorizon, (period) => [100, 50, 30][period] ?? 0),
  bounds: () => [0, Infinity],
  decide: ([initialInventory, ...reservationQtys]) => ({ initialInventory, reservationQtys }),
  objective: ({ responses }) => responses.revenue,
  feasible: (x) => [neverRises(x) || "x must not rise from one entry to the next"],
  randomPoint: (random, f) =>
    tabulate(f.timeHorizon, () => random.integer(0, 200)).sort((a, b) => b - a),
});

function neverRises(levels: Vector): boolean {
  return levels.every((level, place) => place === 0 || level <= levels[place - 1]);
}
