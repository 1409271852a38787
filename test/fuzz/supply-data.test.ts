import { readFileSync } from "node:fs";
import {
  calibrate,
  furnessFlow,
  matrixFromTable,
  optimalFlow,
  proportionalFlow,
} from "haggle/supply-data/flows";
import { parseTable } from "haggle/tables";
import { expect, test } from "vitest";
import { productsOf, sideOf } from "../../apps/cli/dist/commands/data/amounts.js";
import { distancesOf, observedOf } from "../../apps/cli/dist/commands/data/routes.js";
import { damagedJson, damagedOne, survives, unlessRefused } from "./damage.js";

const example = (name) =>
  readFileSync(new URL(`../../examples/supply-data/${name}.csv`, import.meta.url), "utf8");
const TABLES = ["farms", "cities", "distances", "observed"].map(example);

function expectFinite({ flow, meanDistance }) {
  expect([...flow.flat(), meanDistance].every((each) => each >= 0 && each < Infinity)).toBe(true);
}

test("the tables of a flow model, damaged, are refused or give a flow", async () => {
  const use = async (texts) => {
    const [farms, cities, distances, observed] = await Promise.all(
      texts.map((it) => parseTable(it)),
    );
    await unlessRefused(() => matrixFromTable(distances));
    const sides = [farms, cities].map(sideOf);
    const [{ supply, demand }] = productsOf(...sides, ["eggs"]);
    const distance = distancesOf(distances, ...sides);
    const found = proportionalFlow({ supply, demand, distance, rescale: "supply" });
    expectFinite(found);
    expect(calibrate([[found.flow]], observedOf(observed, ...sides)).error).toBeLessThan(Infinity);
  };
  await use(TABLES);
  await survives(damagedOne(TABLES), use, 150);
});

test.each([
  ["optimal", optimalFlow],
  ["proportional", proportionalFlow],
  ["Furness", (problem) => furnessFlow(problem, { beta: 0.01 })],
])("a damaged problem is refused, or has a finite %s flow", async (_, solve) => {
  const distance = [
    [420, 260],
    [500, 240],
    [110, 670],
  ];
  const sound = { supply: [5, 3, 2], demand: [4, 6], distance, rescale: "demand" };
  expectFinite(solve(sound));
  await survives(damagedJson(sound), (problem) => expectFinite(solve(problem)), 100);
});
