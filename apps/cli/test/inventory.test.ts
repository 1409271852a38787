import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, haggle, ROOT } from "./helpers.js";

const example = (name) => readFileSync(join(ROOT, "examples/inventory", name), "utf8");
const folder = folderWith({
  "network.json": example("distribution.json").replace("A warehouse", "<b>A</b> warehouse"),
  "chain.json": example("roastery.json"),
  "bakery.csv": example("bakery.csv"),
  "wide.csv": "Weekly sales\n\nweek;South;North\n1;2,5;4\n2;0;6\n3;3,5;2\n",
  "long.csv":
    "date,shop,sales\n2024-01-02,north,6\n2024-01-01,north,4\n2024-01-01,south,2.5\n2024-01-02,south,0\n2024-01-03,south,3.5\n2024-01-03,north,2\n",
  "typo.csv": "week,demand\n1,4\n2,5x\n3,6\n",
  "coming.csv": "Date,Weather\n2024-10-07,Rain\n2024-10-12,sun\n",
});
const read = (name) => readFileSync(join(folder, name), "utf8");

async function json(command) {
  const { status, stdout, stderr } = await haggle(`inventory ${command} --json`, folder);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe("haggle inventory", () => {
  test("simulates a history, wide or long, and replays the run from its file", async () => {
    const wide = await json(
      "simulate network.json --demand wide.csv --seed 1 --save-replay replay.json --out run.csv --report run.html",
    );
    expect([wide.periods, wide.nodes.map(({ demand }) => demand).slice(1)]).toEqual([3, [4, 2]]);
    expect(await json("simulate network.json --demand long.csv --item shop --seed 1")).toEqual(
      wide,
    );
    expect((await json("simulate replay.json --periods 3")).totalCost).toBe(wide.totalCost);
    expect(read("run.csv").trim().split("\n")).toHaveLength(4);
    expect(read("run.html")).toContain("&lt;b>A&lt;/b> warehouse");
  });

  test("simulates a chain of materials on a history", async () => {
    const { stocks, service } = await json(
      "simulate chain.json --demand wide.csv --columns North --seed 1 --report chain.html",
    );
    expect(stocks.at(-1)).toMatchObject({ node: "cafe", onHand: (36 + 30 + 28) / 3 });
    expect(service).toMatchObject([{ to: "market", orders: 3, fillRate: 1 }, { to: "roastery" }]);
  });

  test("learns orders from features, and orders again with the stored agent", async () => {
    const learn =
      "newsvendor bakery.csv --underage-cost 3 --overage-cost 1 --features weather --trees 10 --seed 1";
    const { items, orders } = await json(`${learn} --save agent.json --report bakery.html`);
    const [saa, forest] = items[0].agents;
    expect([items[0].chosen, forest.testCost < saa.testCost / 2, orders.length]).toEqual([
      "forest",
      true,
      3,
    ]);
    await json("newsvendor coming.csv --load agent.json --out orders.csv");
    const [monday, saturday] = read("orders.csv")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => Number(line.split(",")[2]));
    expect([monday < 40, saturday > 90]).toEqual([true, true]);
  });

  test("optimises for each column of a history", async () => {
    const { results } = await json(
      "optimize newsvendor --demand wide.csv --columns North South --holding-cost 1 --stockout-cost 1 --report levels.html",
    );
    expect(results).toMatchObject([
      { item: "North", baseStockLevel: 4 },
      { item: "South", baseStockLevel: 2.5 },
    ]);
  });

  test.each([
    [
      "optimize wagner-whitin --demand typo.csv --fixed-cost 1 --holding-cost 1",
      'typo.csv, line 3, column "demand"',
    ],
    [
      "optimize ss --poisson 3 --holding-cost 0 --stockout-cost 1 --fixed-cost 1",
      "--holding-cost must be above 0",
    ],
    [
      "simulate network.json --demand bakery.csv --out bakery.csv",
      "--out would replace bakery.csv",
    ],
    ["simulate network.json --demand long.csv", "name the column of items with --item"],
    ["simulate bakery.csv", "A demand history goes after --demand"],
    ["bullwhip network.json", "network.json is a single-product network"],
  ])("refuses %s", async (command, message) => {
    const { status, stdout, stderr } = await haggle(`inventory ${command}`, folder);
    expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(message)]);
  });

  test("has an example agent that trades in every level without a fault", async () => {
    const run =
      "run standard --agents examples/inventory/base-stock-agent.ts --rules corrected --days 15 --per-level 2,2,2 --seed 1 --json";
    const { faults, scores } = JSON.parse((await haggle(run)).stdout);
    expect([faults, scores.every(({ score }) => score !== 1)]).toEqual([0, true]);
  });
});
