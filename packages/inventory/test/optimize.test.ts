import { Network, serialSystem, warehouseRetailers } from "@haggle/inventory/network";
import {
  eoq,
  eoqWithDiscounts,
  newsvendor,
  newsvendorProfit,
  optimizeRQ,
  optimizeSafetyStocks,
  optimizeSerial,
  optimizeSS,
  serialProblemOf,
  wagnerWhitin,
} from "@haggle/inventory/optimize";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, k) => from + k);
const between = (min, max) => fc.integer({ min, max });
const product = (lists) =>
  lists.reduce((all, list) => all.flatMap((head) => list.map((each) => [...head, each])), [[]]);
const holds = (arbitrary, check, numRuns) => fc.assert(fc.property(arbitrary, check), { numRuns });

const anyDemand = fc.array(fc.nat(6), { minLength: 1, maxLength: 5 }).map((demandList) => ({
  type: "CD",
  demandList,
  probabilities: demandList.map(() => 1 / demandList.length),
}));

describe("no other choice beats", () => {
  test("the lot sizes, under costs that change by period", () => {
    const period = fc.record({
      demand: fc.constantFrom(0, 0, 3, 10, 25),
      holdingCost: fc.nat(4),
      fixedCost: fc.nat(60),
      purchaseCost: fc.nat(5),
    });
    holds(
      fc.array(period, { minLength: 1, maxLength: 7 }),
      (periods) => {
        const costOf = (orders) => {
          let [stock, cost] = [0, 0];
          for (const [t, { demand, holdingCost, fixedCost, purchaseCost }] of periods.entries()) {
            stock += orders[t] - demand;
            cost +=
              stock < 0
                ? Infinity
                : holdingCost * stock + purchaseCost * orders[t] + (orders[t] > 0 ? fixedCost : 0);
          }
          return cost;
        };
        const plans = product(periods.map(() => [false, true])).map((ordering) => {
          const orders = periods.map(() => 0);
          for (const [t, { demand }] of periods.entries())
            orders[Math.max(0, ordering.lastIndexOf(true, t))] += demand;
          return orders;
        });
        const problem = Object.fromEntries(
          Object.keys(periods[0]).map((name) => [name, periods.map((each) => each[name])]),
        );
        const { orderQuantities, cost } = wagnerWhitin(problem);
        expect([cost, costOf(orderQuantities)]).toEqual(
          Array(2).fill(Math.min(...plans.map(costOf))),
        );
      },
      300,
    );
  });

  test("the (s, S) policy", () => {
    holds(
      fc.record({
        demand: anyDemand,
        holdingCost: between(1, 3),
        stockoutCost: between(2, 12),
        fixedCost: fc.nat(15),
      }),
      (problem) => {
        const others = range(-5, 7).flatMap((reorderPoint) =>
          range(reorderPoint + 1, 18).map(
            (orderUpToLevel) => optimizeSS({ ...problem, reorderPoint, orderUpToLevel }).cost,
          ),
        );
        expect(optimizeSS(problem).cost).toBeCloseTo(Math.min(...others), 9);
      },
      15,
    );
  });

  test("the echelon levels", () => {
    const pair = (each) => fc.tuple(each, each);
    holds(
      fc.record({
        demand: anyDemand,
        echelonHoldingCosts: pair(fc.nat(3)),
        leadTimes: pair(fc.nat(1)),
        stockoutCost: between(1, 20),
      }),
      (problem) => {
        const others = product([range(0, 7), range(0, 13)]).map(
          (echelonLevels) => optimizeSerial({ ...problem, echelonLevels }).cost,
        );
        expect(optimizeSerial(problem).cost).toBeCloseTo(Math.min(...others), 9);
      },
      15,
    );
  });

  test("the service times, in any tree", () => {
    const node = fc.record({
      processingTime: fc.nat(2),
      holdingCost: fc.nat(5),
      parent: fc.nat(),
      supplies: fc.boolean(),
      externalInboundCst: fc.nat(1),
      externalOutboundCst: fc.constantFrom(0, 1, 9, 9),
    });
    holds(
      fc.array(node, { minLength: 1, maxLength: 4 }),
      (drawn) => {
        const demand = { type: "P", mean: 4 };
        const network = new Network({
          nodes: drawn.map(({ parent, supplies, ...rest }, id) => ({
            id,
            ...rest,
            demand,
            demandBoundConstant: 1,
          })),
          edges: drawn
            .map(({ parent, supplies }, id) => (supplies ? [id, parent % id] : [parent % id, id]))
            .slice(1),
        });
        const below = (id) => network.customers(id).reduce((count, next) => count + below(next), 1);
        const costOf = (times) =>
          network.nodes.reduce((cost, { id, holdingCost, processingTime, externalInboundCst }) => {
            const inbound = Math.max(
              externalInboundCst,
              ...network.suppliers(id).map((from) => times[from]),
            );
            const net = inbound + processingTime - times[id];
            return net < 0 ? Infinity : cost + holdingCost * Math.sqrt(4 * below(id) * net);
          }, 0);
        const best = Math.min(
          ...product(drawn.map((each) => range(0, each.externalOutboundCst))).map(costOf),
        );
        const { cost, serviceTimes } = optimizeSafetyStocks(network);
        expect([cost, costOf(serviceTimes)]).toEqual(Array(2).fill(expect.closeTo(best, 9)));
      },
      60,
    );
  });

  test.each(["all-units", "incremental"])("the quantity under an %s discount", (discount) => {
    const problem = {
      discount,
      fixedCost: 20,
      demandRate: 500,
      holdingCostRate: 0.3,
      breakpoints: [0, 100, 300],
      unitCosts: [9, 8.6, 8.5],
    };
    const others = range(1, 600).map(
      (orderQuantity) => eoqWithDiscounts({ ...problem, orderQuantity }).cost,
    );
    expect(eoqWithDiscounts(problem).cost).toBeCloseTo(Math.min(...others), 1);
  });

  test("the exact (r, Q) policy for normal demand", () => {
    const problem = {
      holdingCost: 0.3,
      stockoutCost: 8,
      fixedCost: 10,
      leadTime: 0.1,
      demand: { type: "N", mean: 1200, standardDeviation: 140 },
    };
    const { orderQuantity, cost } = optimizeRQ(problem);
    const near = [-1, 1].map((change) => ({ orderQuantity: orderQuantity + change }));
    const methods = ["eoqb", "eoqss", "loss-function"].map((method) => ({ method }));
    for (const other of [...near, ...methods])
      expect(optimizeRQ({ ...problem, ...other }).cost).toBeGreaterThan(cost - 1e-9);
  });
});

test("the serial heuristic counts upstream holding for every kind of demand", () => {
  const problem = {
    echelonHoldingCosts: [1, 6],
    leadTimes: [1, 1],
    stockoutCost: 3,
    demand: { type: "UC", low: 0, high: 10 },
  };
  const heuristic = optimizeSerial({ ...problem, method: "heuristic" });
  expect(heuristic.echelonLevels[0]).toBeCloseTo(9, 9);
  expect(heuristic.cost / optimizeSerial(problem).cost).toBeCloseTo(1, 2);
});

test("one stage is the newsvendor problem, at any scale", () => {
  for (const demand of [
    { type: "P", mean: 3e6 },
    { type: "N", mean: 0.02, standardDeviation: 0.003 },
  ]) {
    const { cost } = optimizeSerial({
      echelonHoldingCosts: [1],
      leadTimes: [1],
      stockoutCost: 9,
      demand,
    });
    expect(cost / newsvendor({ holdingCost: 1, stockoutCost: 9, demand }).cost).toBeCloseTo(1, 4);
  }
});

const costs = { holdingCost: 1, stockoutCost: 9, fixedCost: 5 };
const normal = { type: "N", mean: 10, standardDeviation: 2 };

test.each([
  [() => eoq({ fixedCost: -1, holdingCost: 1, demandRate: 1 }), "fixedCost must be at least 0"],
  [
    () => eoq({ fixedCost: 1, holdingCost: 1, demandRate: 5, productionRate: 5 }),
    "productionRate must be above demandRate",
  ],
  [
    () => newsvendorProfit({ revenue: 5, purchaseCost: 3, salvageValue: 3, demand: normal }),
    "every unit is worth buying",
  ],
  [() => optimizeSS({ ...costs, demand: normal, method: "exact" }), "need demand in whole units"],
  [
    () =>
      optimizeSS({
        ...costs,
        demand: { type: "P", mean: 3 },
        reorderPoint: 0,
        orderUpToLevel: 1e9,
      }),
    "over 20,000",
  ],
  [
    () => optimizeRQ({ ...costs, stockoutCost: 0.1, leadTime: 1, demand: normal, method: "eil" }),
    "too low for the eil method",
  ],
  [
    () => wagnerWhitin({ demand: [1, 2], holdingCost: [1], fixedCost: 1 }),
    "holdingCost must have 2 entries",
  ],
  [() => serialProblemOf(warehouseRetailers(2, { demand: normal })), "needs one chain of nodes"],
  [
    () => optimizeSafetyStocks(serialSystem(2, { demand: normal })),
    'Node "1" needs a demandBoundConstant',
  ],
  [
    () =>
      optimizeSafetyStocks({
        nodes: [1, 2, 3].map((id) => ({ id, demand: 1 })),
        edges: [
          [1, 2],
          [2, 3],
          [1, 3],
        ],
      }),
    "needs a tree",
  ],
])("refuses: $1", (solve, message) => expect(solve).toThrow(message));
