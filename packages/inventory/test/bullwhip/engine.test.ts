import {
  forecast,
  forecastSensitivity,
  generateDemand,
  inventoryPosition,
  measure,
  modelSensitivity,
  registry,
  simulate,
  simulatePaths,
} from "@haggle/inventory/bullwhip";
import { mean, standardDeviation } from "@haggle/stats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const sum = (values) => values.reduce((total, each) => total + each, 0);
const known = { type: "constant", mean: 10, standardDeviation: 0 };
const one = (node, demand, options = {}) =>
  simulate({ chain: [{ name: "Shop", ...node }], demand, forecaster: known, ...options })
    .echelons[0];

describe("edges", () => {
  test("with no lead time an order arrives at once", () => {
    const { orders, inventory } = one({ leadTime: 0, initialInventory: 0 }, [10, 12, 7]);
    expect([[...orders], [...inventory]]).toEqual([
      [10, 10, 12],
      [0, -2, 3],
    ]);
  });

  test("negative opening stock is a backlog, which is made up", () => {
    const { orders, inventory, fillRate } = one({ leadTime: 1, initialInventory: -5 }, [10, 10]);
    expect([[...orders], [...inventory], fillRate]).toEqual([[25, 10], [-15, 0], 0.5]);
  });

  test("no demand at all gives numbers for every metric", () => {
    const run = simulate({ demand: new Array(30).fill(0) });
    expect([run.cumulativeBullwhip, run.echelons[0].bullwhipRatio]).toEqual([1, 1]);
    for (const metric of [
      "BWR",
      "CUM_BWR",
      "NSAmp",
      "OSR",
      "RFU",
      "PeakBWR",
      "ExpectedShortfall",
      "InventoryTurnover",
    ])
      expect(measure(metric, run)).toEqual([0, 0, 0, 0]);
  });

  test("rounding noise in constant orders is no variance", () => {
    const chain = [{ name: "Shop", leadTime: 2, initialInventory: 0.2 }, { name: "Plant" }];
    const { echelons } = simulate({ chain, demand: new Array(50).fill(0.1) });
    expect(echelons.map(({ bullwhipRatio }) => bullwhipRatio)).toEqual([1, 1]);
  });

  test("demand with a small mean amplifies just as large demand does", () => {
    const demand = generateDemand("arma");
    const chain = ["Shop", "Plant"].map((name) => ({ name, initialInventory: 0 }));
    const [large, small] = [1, 1e-6].map(
      (unit) => simulate({ chain, demand: demand.map((each) => unit * each) }).cumulativeBullwhip,
    );
    expect(small).toBeCloseTo(large, 6);
  });

  test("Poisson demand gets its deviation from the forecaster", () => {
    const { standardDeviation } = forecast(
      "naive",
      generateDemand({ type: "P", mean: 0.25 }, { periods: 20_000 }),
    );
    expect(standardDeviation[19_999]).toBeCloseTo(0.5, 1);
  });
});

describe("theory", () => {
  const demand = { type: "N", mean: 100, standardDeviation: 10 };
  const forecaster = { type: "constant", mean: 100, standardDeviation: 10 };
  const long = { periods: 200_000, forecaster };

  test("order-up-to under known demand costs what the newsvendor formula says, and meets its service level", () => {
    const { totalCost, fillRate } = one(
      { leadTime: 3, holdingCost: 1, backorderCost: 9, serviceLevel: 0.9 },
      demand,
      long,
    );
    // (h + p) φ(z) σ √(L + 1), with φ(1.2816) = 0.1755.
    expect(totalCost / long.periods / (10 * 0.1755 * 20)).toBeCloseTo(1, 1);
    expect(fillRate).toBeCloseTo(0.9, 2);
  });

  test("a proportional policy damps by a / (2 - a)", () => {
    const { bullwhipRatio } = one({ initialInventory: 0 }, demand, {
      ...long,
      policy: { type: "proportional_out", alpha: 0.4 },
    });
    expect(bullwhipRatio).toBeCloseTo(0.25, 1);
  });
});

const node = fc.record({
  leadTime: fc.nat(6),
  initialInventory: fc.integer({ min: -30, max: 80 }),
  policy: fc.constantFrom("order_up_to", "proportional_out", "smoothing_out", "constant_order", {
    type: "sS",
    reorderPoint: 5,
    orderUpToLevel: 40,
  }),
});
const network = fc
  .tuple(
    fc.array(node, { minLength: 1, maxLength: 6 }),
    fc.array(fc.boolean(), { minLength: 36, maxLength: 36 }),
  )
  .map(([nodes, joined]) => ({
    nodes: nodes.map((each, place) => ({ ...each, name: `n${place}` })),
    edges: nodes.flatMap((_, a) =>
      nodes.flatMap((_, b) =>
        a < b && joined[6 * a + b] ? [{ source: `n${a}`, target: `n${b}` }] : [],
      ),
    ),
  }));

test("units are conserved, and each supplier sees all its customers' orders", () => {
  fc.assert(
    fc.property(network, fc.nat(), (chain, seed) => {
      const run = simulate({ chain, seed, periods: 20, demand: { type: "P", mean: 3 } });
      for (const result of run.echelons) {
        const { name, echelon, orders, demand, inventory } = result;
        const arrived = sum(orders.subarray(0, 20 - echelon.leadTime));
        expect(inventory[19]).toBeCloseTo(echelon.initialInventory + arrived - sum(demand), 6);
        expect(inventoryPosition(result)[19] - inventory[19]).toBeCloseTo(sum(orders) - arrived, 6);
        const flows = run.flows.filter(({ source }) => source === name);
        if (flows.length > 0)
          expect(sum(demand)).toBeCloseTo(sum(flows.map((flow) => sum(flow.orders))), 6);
      }
    }),
  );
});

test("each path of a batch is the single run of its demand", () => {
  fc.assert(
    fc.property(
      network,
      fc.constantFrom("naive", "moving_average", "exponential_smoothing"),
      (chain, forecaster) => {
        const batch = simulatePaths({ chain, forecaster, periods: 15, paths: 3 });
        const third = batch.path(2);
        const demand = Object.fromEntries(
          third.echelons
            .slice(0, batch.chain.demandNodes().length)
            .map((each) => [each.name, each.demand]),
        );
        expect(simulate({ chain, forecaster, demand }).echelons).toEqual(third.echelons);
        expect([batch.orders, batch.inventory, batch.costs].map((all) => all.at(-1))).toEqual(
          ["orders", "inventory", "costs"].map((series) => third.echelons.at(-1)[series][14]),
        );
        expect(batch.paths[0].totalCost).toBe(
          simulate({ chain, forecaster, periods: 15 }).totalCost,
        );
      },
    ),
    { numRuns: 30 },
  );
});

test("a built-in method called period by period gives what it gives for a whole path", () => {
  const [policy, cost] = [
    registry.create("policy", "smoothing_out"),
    registry.create("cost", "perishable"),
  ];
  const wrapped = simulate({ policy: (node) => policy(node), cost: (node) => cost(node) });
  expect(wrapped.totalCost).toBeCloseTo(simulate({ policy, cost }).totalCost, 6);
});

test("a moving average is exact, even after huge values", () => {
  const demand = fc.array(fc.oneof(fc.nat(20), fc.constantFrom(0, 1e12)), {
    minLength: 1,
    maxLength: 40,
    size: "max",
  });
  fc.assert(
    fc.property(demand, fc.integer({ min: 1, max: 12 }), (values, window) => {
      const got = forecast({ type: "moving_average", window }, values);
      values.forEach((_, t) => {
        const last = values.slice(Math.max(0, t + 1 - window), t + 1);
        const size = 1 + Math.max(...last);
        expect(Math.abs(got.mean[t] - mean(last)) / size).toBeLessThan(1e-12);
        expect(
          Math.abs(got.standardDeviation[t] - standardDeviation(last, { population: true })) / size,
        ).toBeLessThan(1e-12);
      });
    }),
  );
});

test("many paths of one history differ by 5% of its deviation", () => {
  const history = Array.from({ length: 2000 }, (_, t) => (t % 2 ? 120 : 80));
  const { demand } = simulatePaths({ demand: history, paths: 2 }).path(1);
  expect(standardDeviation(demand.map((value, t) => value - history[t]))).toBeCloseTo(1, 1);
  expect([...simulate({ demand: history }).demand]).toEqual(history);
});

test("sensitivity is the weight of the latest demand", () => {
  const demand = generateDemand("arma", { periods: 400 });
  expect(
    forecastSensitivity({ type: "exponential_smoothing", alpha: 0.4 }, demand).mean,
  ).toBeCloseTo(0.4, 9);
  expect(
    modelSensitivity(
      ([latest, older]) => older - 0.7 * latest,
      [
        [5, 3],
        [8, 1],
      ],
    ).mean,
  ).toBeCloseTo(0.7, 9);
  const run = simulate({
    chain: [{ name: "Shop", leadTime: 5 }],
    demand,
    forecaster: { type: "exponential_smoothing", alpha: 0.4 },
  });
  expect(measure({ type: "ChenLowerBound", phi: 0 }, run)[0]).toBeCloseTo(5, 6);
});

test("one's own methods plug in, by name or as functions", () => {
  registry.register(
    "policy",
    "echo",
    ({ factor }) =>
      () =>
      (_position, mean) =>
        factor * mean,
  );
  const run = simulate({
    chain: [{ name: "Shop", policy: { type: "echo", factor: 2 }, cost: () => () => 3 }],
    demand: (periods) => Array.from({ length: periods }, (_, t) => t),
    forecaster: (demand) => ({ mean: demand, standardDeviation: demand.map(() => 0) }),
    periods: 4,
  });
  expect([
    [...run.echelons[0].orders],
    run.totalCost,
    measure("BWR", run),
    measure(({ orders }) => orders[3], run),
  ]).toEqual([[0, 2, 4, 6], 12, [4], [6]]);
  expect(registry.list("policy")).toContain("echo");
  expect(() => registry.register("policy", "echo", () => {})).toThrow("already");
});

test.each([
  [{ demand: [1, -2] }, 'demand of "Distributor" is -2 in period 1'],
  [{ demand: [1, "2"] }, 'is "2" in period 1'],
  [{ demand: [] }, "is empty"],
  [{ demand: [1, 2], periods: 5 }, "has 2 periods, and the run has 5"],
  [{ demand: { OSAT: [1] } }, '"OSAT", which is no demand node'],
  [{ demand: { type: "CD", demandList: [1, 2], probabilities: [0.5, 0.4] } }, "must sum to 1"],
  [{ demand: () => [1] }, "must return 156 numbers"],
  [{ policy: "order-up-too" }, 'Did you mean "order_up_to"?'],
  [{ policy: { type: "proportional_out", alpha: 2 } }, "alpha must be at most 1"],
  [{ policy: () => () => -1 }, '"Distributor" had an order of -1 in period 0'],
  [{ policy: () => 5 }, "returns the function to call"],
  [{ forecaster: () => ({ mean: [], standardDeviation: [] }) }, "156 values in each"],
  [
    { forecaster: (demand) => ({ mean: demand, standardDeviation: demand.map(() => Number.NaN) }) },
    "forecast for period 0",
  ],
  [
    { chain: Array.from({ length: 400 }, (_, name) => ({ name, leadTime: 20 })) },
    "beyond what a number can hold",
  ],
  [{ period: 5 }, 'Did you mean "periods"?'],
  [{ paths: 1e6 }, "over the limit of 50,000,000"],
])("bad input is refused with its place (%#)", (options, message) => {
  expect(() => simulatePaths({ paths: 1, ...options })).toThrow(message);
});
