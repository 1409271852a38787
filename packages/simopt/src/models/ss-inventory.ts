import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { count, factor, nonNegative, positive, whole } from "../modelling/schemas.js";
import { tabulate } from "../vectors.js";

/** The last replication's calendar of arrivals, which is cheaper to clear than to make again. */
let spare: Float64Array | undefined;

/** An (s, S) policy under continuous demand and random lead times (Fu and Healy 1997). */
export const ssInventory = defineModel({
  id: "SSCONT",
  title: "(s, S) inventory",
  factors: {
    demandMean: factor(positive, 100, "mean daily demand"),
    leadMean: factor(positive, 6, "mean lead time in days"),
    backorderCost: factor(positive, 4, "cost of a unit short, charged once"),
    holdingCost: factor(positive, 1, "cost of holding a unit for a day"),
    fixedCost: factor(positive, 36, "cost of placing an order"),
    variableCost: factor(positive, 2, "cost of a unit ordered"),
    s: factor(nonNegative, 1000, "reorder point"),
    S: factor(positive, 2000, "level to order up to"),
    nDays: factor(count, 100, "days that count"),
    warmup: factor(whole, 20, "days before those that count"),
  },
  rules: (f) => [f.s < f.S || `s must be below S, got ${f.s} and ${f.S}`],
  generators: 2,
  inputs: (f, [demands, leads]) => ({
    demand: () => demands.exponential(1 / f.demandMean),
    leadTime: () => leads.poisson(f.leadMean),
  }),
  replicate(f, draw) {
    const { s, S, warmup, nDays } = f;
    const due = spare?.length === warmup + nDays ? spare.fill(0) : new Float64Array(warmup + nDays);
    spare = undefined;
    let stock = s;
    let position = s;
    const total = {
      demand: 0,
      shortage: 0,
      held: 0,
      orders: 0,
      ordered: 0,
      stockouts: 0,
      backlog: 0,
    };
    for (let day = 0; day < due.length; day++) {
      const demand = draw.demand();
      stock += due[day] - demand;
      position -= demand;
      const order = position < s ? S - position : 0;
      if (order > 0) {
        const arrival = day + 1 + draw.leadTime();
        if (arrival < due.length) due[arrival] += order;
        position = S;
      }
      if (day < warmup) continue;
      total.demand += demand;
      total.ordered += order;
      if (order > 0) total.orders++;
      if (stock >= 0) total.held += stock;
      else {
        total.stockouts++;
        total.backlog -= stock;
        total.shortage += Math.min(demand, -stock);
      }
    }
    spare = due;
    return {
      responses: {
        avgBackorderCosts: (f.backorderCost * total.shortage) / nDays,
        avgOrderCosts: (f.fixedCost * total.orders + f.variableCost * total.ordered) / nDays,
        avgHoldingCosts: (f.holdingCost * total.held) / nDays,
        onTimeRate: 1 - total.shortage / total.demand,
        orderRate: total.orders / nDays,
        stockoutRate: total.stockouts / nDays,
        avgStockout: total.stockouts && total.backlog / total.stockouts,
        avgOrder: total.orders && total.ordered / total.orders,
      },
    };
  },
});

export const ssPolicy = defineProblem({
  id: "SSCONT-1",
  title: "Reorder point s and order size S - s",
  model: ssInventory,
  goal: "min",
  budget: 1000,
  initial: () => [600, 600],
  bounds: () => [0, Infinity],
  decide: ([s, gap]) => ({ s, S: s + gap }),
  objective: ({ responses: r }) => r.avgBackorderCosts + r.avgOrderCosts + r.avgHoldingCosts,
  randomPoint: (random) => tabulate(2, () => random.lognormal(200, 1292.82)),
});
