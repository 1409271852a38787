import { roundHalfEven } from "@haggle/core";
import { defineModel } from "../modelling/model.js";
import { defineProblem } from "../modelling/problem-definition.js";
import { count, factor, positive, whole } from "../modelling/schemas.js";
import type { Vector } from "../vectors.js";

/** A dual-index policy over a regular and an expedited supplier (Veeraraghavan and Scheller-Wolf 2008). */
export const dualSourcing = defineModel({
  id: "DUALSOURCING",
  title: "Dual sourcing",
  factors: {
    nDays: factor(count, 1000, "days"),
    initialInv: factor(whole, 40, "stock at the start"),
    costReg: factor(positive, 100, "cost of a regular unit"),
    costExp: factor(positive, 110, "cost of an expedited unit"),
    leadReg: factor(whole, 2, "regular lead time in days"),
    leadExp: factor(whole, 0, "expedited lead time in days"),
    holdingCost: factor(positive, 5, "cost of holding a unit for a day"),
    penaltyCost: factor(positive, 495, "cost of a unit of backlog for a day"),
    mu: factor(positive, 30, "mean daily demand"),
    stDev: factor(positive, 10, "standard deviation of daily demand"),
    orderLevelReg: factor(whole, 80, "level to order up to regularly"),
    orderLevelExp: factor(whole, 50, "level to expedite up to"),
  },
  rules: (f) => [
    f.leadExp < f.leadReg || `leadExp must be below leadReg, got ${f.leadExp} and ${f.leadReg}`,
    f.costExp >= f.costReg || "costExp must be at least costReg",
  ],
  generators: 1,
  inputs: (f, [demands]) => ({
    demand: () => roundHalfEven(Math.max(0, demands.normal(f.mu, f.stDev))),
  }),
  replicate(f, draw) {
    // All that was ordered up to and on each day, so that no pipeline needs adding up.
    const expedited: number[] = [];
    const regular: number[] = [];
    const through = (orders: Vector, day: number): number => (day < 0 ? 0 : orders[day]);
    let unsupplied = f.initialInv;
    const total = { expedited: 0, regular: 0, held: 0, backlog: 0 };
    for (let day = 0; day < f.nDays; day++) {
      const dueSoon = through(regular, day + f.leadExp - f.leadReg);
      total.expedited = Math.max(total.expedited, f.orderLevelExp - unsupplied - dueSoon);
      total.regular = Math.max(total.regular, f.orderLevelReg - unsupplied - total.expedited);
      expedited.push(total.expedited);
      regular.push(total.regular);
      unsupplied -= draw.demand();
      const stock =
        unsupplied + through(expedited, day - f.leadExp) + through(regular, day - f.leadReg);
      total.held += Math.max(0, stock);
      total.backlog += Math.max(0, -stock);
    }
    return {
      responses: {
        averageOrderingCost: (f.costExp * total.expedited + f.costReg * total.regular) / f.nDays,
        averagePenaltyCost: (f.penaltyCost * total.backlog) / f.nDays,
        averageHoldingCost: (f.holdingCost * total.held) / f.nDays,
      },
    };
  },
});

export const orderLevels = defineProblem({
  id: "DUALSOURCING-1",
  title: "Expedited and regular order-up-to levels",
  model: dualSourcing,
  goal: "min",
  discrete: true,
  budget: 1000,
  initial: () => [50, 80],
  bounds: () => [0, Infinity],
  decide: ([orderLevelExp, orderLevelReg]) => ({ orderLevelExp, orderLevelReg }),
  objective: ({ responses: r }) =>
    r.averageOrderingCost + r.averagePenaltyCost + r.averageHoldingCost,
  randomPoint: (random) => [random.integer(40, 60), random.integer(70, 90)],
});
