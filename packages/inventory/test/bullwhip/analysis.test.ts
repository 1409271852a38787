import {
  benchmarkTable,
  leaderboard,
  optimizeBaseStocks,
  runBenchmark,
  runTable,
  selectFacilities,
  simulate,
  simulatePaths,
  tuneServiceLevels,
  tuneSmoothing,
} from "@haggle/inventory/bullwhip";
import { standardDeviation } from "@haggle/stats";
import { toCsv } from "@haggle/tables";
import { describe, expect, test } from "vitest";

const setting = { chain: "consumer_2tier", periods: 40, paths: 20, seed: 3 };

describe("a benchmark", () => {
  const policies = [
    { type: "proportional_out", alpha: 0.2 },
    { type: "proportional_out", alpha: 0.9 },
    "smoothing_out",
  ];
  const benchmark = runBenchmark({ ...setting, policies, metrics: ["TC", "BWR"] });

  test("gives every policy the same paths, and compares it with order_up_to", () => {
    const [own, base] = ["smoothing_out", "order_up_to"].map((policy) =>
      simulatePaths({ ...setting, policy }),
    );
    const row = benchmark.rows.find(
      ({ policy, echelon }) => policy === "smoothing_out" && echelon === "E2",
    );
    expect(row.mean).toBeCloseTo(own.mean.totalCosts[1], 8);
    expect(row.change).toBeCloseTo(100 * (own.mean.totalCosts[1] / base.mean.totalCosts[1] - 1), 8);
    expect(row.standardError).toBeCloseTo(
      standardDeviation(own.paths.map(({ totalCosts }) => totalCosts[1])) / Math.sqrt(20),
      8,
    );
  });

  test("ranks, and tells like policies apart", () => {
    expect(leaderboard(benchmark)[0]).toMatchObject({
      rank: 1,
      policy: "proportional_out:alpha=0.9",
    });
    expect(leaderboard(benchmark, "fill-rate")[2]).toMatchObject({
      rank: 3,
      policy: "proportional_out:alpha=0.2",
    });
  });

  test("is a table", () => {
    const wide = benchmarkTable(benchmark, "wide");
    expect([wide.columns.slice(4), wide.rows[5].slice(0, 5)]).toEqual([
      ["TC", "BWR"],
      ["smoothing_out", "naive", "E2", "Manufacturer", benchmark.rows[10].mean],
    ]);
    expect(toCsv(benchmarkTable(benchmark)).split("\n")).toHaveLength(14);
    expect(toCsv(runTable(simulate({ chain: [{ name: "Shop" }], demand: [10] })))).toBe(
      "node,period,demand,order,inventory,position,cost\nShop,0,10,0,40,40,4\n",
    );
  });
});

test.each([tuneServiceLevels, tuneSmoothing])(
  "a tuned chain costs what the search found (%#)",
  (tune) => {
    const options = { ...setting, forecaster: "moving_average" };
    const { chain, objectiveValue } = tune({ ...options, gridPoints: 4 });
    expect(simulatePaths({ ...options, chain }).mean.totalCost).toBeCloseTo(objectiveValue, 8);
  },
);

test("the base stock is the critical quantile, or that of the service level if it is higher", () => {
  const node = { leadTime: 0, holdingCost: 1, backorderCost: 4 };
  const chain = [
    { ...node, name: "lax", serviceLevel: 0.5 },
    { ...node, name: "strict", serviceLevel: 0.9 },
  ];
  expect(optimizeBaseStocks({ chain, demand: [3, 1, 4, 10, 5, 9, 2, 6, 8, 7] })).toMatchObject({
    baseStockLevels: { lax: 8, strict: 9 },
    expectedCost: 80,
  });
});

describe("facilities", () => {
  const chain = {
    nodes: [{ name: "Near", fixedCost: 100 }, { name: "Far", fixedCost: 10 }, { name: "Shop" }].map(
      (node) => ({ ...node, holdingCost: 0 }),
    ),
    edges: [
      { source: "Near", target: "Shop", transportCost: 1, capacity: 80 },
      { source: "Far", target: "Shop", transportCost: 3, capacity: 50 },
    ],
  };

  test.each([
    [20, ["Far", "Shop"], 70],
    [50, ["Near", "Shop"], 150],
    [100, ["Near", "Far", "Shop"], 250],
  ])("for %i units, %j open", async (units, openNodes, totalCost) => {
    expect(await selectFacilities({ chain, demand: { Shop: units } })).toMatchObject({
      openNodes,
      totalCost,
    });
  });

  test.each([
    [{ Shop: 131 }, "cannot carry"],
    [{}, '"Shop" has no demand'],
    [{ Shop: 1, Near: 1 }, "has customers"],
    [{ Shoop: 1 }, "Did you mean"],
  ])("%j is refused", async (demand, message) => {
    await expect(selectFacilities({ chain, demand })).rejects.toThrow(message);
  });
});
