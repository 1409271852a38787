import { chartToSvg } from "@haggle/charts";
import { drawChain, mapChain, plotNames, plotRun, simulate } from "@haggle/inventory/bullwhip";
import { expect, test } from "vitest";

const run = simulate({ periods: 30 });

test("each of the ten plots draws, even for one node and one period without demand", () => {
  const bare = simulate({ chain: [{ name: "Shop", initialInventory: 0 }], demand: [0] });
  expect(plotNames).toHaveLength(10);
  for (const name of plotNames) {
    const svg = chartToSvg(plotRun(bare, name));
    expect(svg).toContain('width="7in"');
    expect(svg).not.toMatch(/NaN|undefined|Infinity/);
  }
});

test("the plots show the run's own figures", () => {
  const [holding, backlog] = plotRun(run, "cost-split").panels[0].series;
  expect(holding.y[2] + backlog.y[2]).toBeCloseTo(run.echelons[2].totalCost, 8);
  expect(plotRun({ a: run, b: run }, "amplification").panels[0].series[1].y[3]).toBeCloseTo(
    run.cumulativeBullwhip,
    8,
  );
  const { panels, inches } = plotRun(run, "echelon", { nodes: ["OSAT"], from: 10, theme: "ieee" });
  expect([inches, panels[0].series[1].x[0], panels[0].series[1].y]).toEqual([
    3.5,
    10,
    run.echelons[1].orders.subarray(10),
  ]);
});

test("a drawing is coloured by the bands at 1.5 and 3", () => {
  const echelons = run.echelons.map((result, stage) => ({
    ...result,
    bullwhipRatio: [1.49, 1.5, 2.99, 3][stage],
  }));
  expect(drawChain({ ...run, echelons }).nodes.map(({ tone }) => tone)).toEqual([
    "good",
    "warning",
    "warning",
    "bad",
  ]);
  expect(drawChain(run, { period: 0 }).nodes[1].notes).toContain("Stock 50");
});

test("a map needs every node", () => {
  expect(() => mapChain(run, { OSAT: { latitude: 5, longitude: 100 } })).toThrow(
    '"Distributor" has no location',
  );
});
