import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

const PARTS = ["", "/network", "/optimize", "/materials", "/newsvendor", "/helpers"];
const read = (path) => readFileSync(join(import.meta.dirname, path), "utf8");

test("the parts bundle for a browser, and run without Node", () => {
  const contents = `${PARTS.map((part, n) => `import * as part${n} from "@haggle/inventory${part}";`).join("")}
    const demand = { type: "P", mean: 4 };
    const { baseStockLevel } = part2.newsvendor({ holdingCost: 1, stockoutCost: 9, demand });
    const shop = part1.singleStage({ demand, policy: new part0.Policy({ type: "BS", baseStockLevel }) });
    globalThis.result = [
      part1.simulate(shop, { periods: 3 }).nodes[0].inventoryPosition[2],
      part3.simulate({ materials: ["A"], nodes: [{ id: 1, demand: { A: 2 } }] }, { periods: 3 }).orders.length,
      new part4.RandomForestAgent().fit({ x: [0, 1], y: [5, 5] }).act([1]),
      part5.irwinHallCdf(1, 2),
    ].join();`;
  const stdin = { contents, resolveDir: import.meta.dirname };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    platform: "browser",
    write: false,
  }).outputFiles;
  expect(runInNewContext(`var self = globalThis; ${text}; result`)).toBe("7,3,5,0.5");
});

test.each([...PARTS, "/files"])(
  "the manual names every export of @haggle/inventory%s",
  async (part) => {
    const pages = ["", "-networks", "-optimisers", "-materials", "-newsvendor"];
    const manual = pages.map((page) => read(`../../../docs/inventory${page}.md`)).join("\n");
    const names = Object.keys(await import(`@haggle/inventory${part}`));
    expect(names.filter((name) => !new RegExp(`\`(new )?${name}\\b`).test(manual))).toEqual([]);
  },
);
