import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runBenchmark } from "@haggle/inventory/bullwhip";
import { expect, test } from "vitest";
import { folderWith, haggle, ROOT } from "./helpers.js";

const example = (name) => readFileSync(join(ROOT, "examples/inventory", name));
const folder = folderWith({
  "drinks.json": example("drinks.json"),
  "places.csv": example("drinks-locations.csv"),
  "sales.csv": "Sales report\n\nDate;Demand\n15.01.2024;12,5\n01.01.2024;10\n08.01.2024;14\n",
  "volumes.csv": "node,demand\nHamburg,100\nBerlin,200\nMunich,0\n",
  "wsts.csv": "date,worldwide_total\n2019-01,10\n2019-02,14\n2019-03,12.5\n",
  "bad.csv": "demand\n5\nmany\n7\n",
  "cycle.json": '{"nodes": [{"id": "a"}], "edges": [{"source": "a", "target": "a"}]}',
});
const bullwhip = (command) => haggle(`inventory bullwhip ${command}`, folder);
const read = (name) => readFileSync(join(folder, name), "utf8");

test.each(["sales.csv", "wsts.csv --dataset wsts"])(
  "the history in %s gives what the library gives",
  async (demand) => {
    const { stdout } = await bullwhip(
      `beer_game --demand ${demand} --policies proportional_out:alpha=.4 --json`,
    );
    const { rows } = runBenchmark({
      chain: "beer_game",
      demand: [10, 14, 12.5],
      policies: [{ type: "proportional_out", alpha: 0.4 }],
    });
    expect(JSON.parse(stdout)).toMatchObject({ seed: null, paths: 1, periods: 3, rows });
  },
);

test("a tuned network is saved, drawn and reported", async () => {
  const files =
    "--save tuned.json --out table.tex --trace trace.csv --draw net.dot --figures figures --report report.html";
  const { stdout, stderr } = await bullwhip(
    `drinks.json --tune smoothing --grid-points 2 --paths 2 --periods 20 --seed 1 --graph --locations places.csv ${files}`,
  );
  expect([stderr, stdout]).toEqual([
    "",
    expect.stringContaining("4 periods (Brewery > Depot North > Hamburg)"),
  ]);
  expect(JSON.parse(read("tuned.json")).nodes[0].config.policy.type).toBe("smoothing_out");
  expect(readdirSync(join(folder, "figures"))).toHaveLength(12);
  expect(read("report.html").match(/image\/svg\+xml/g)).toHaveLength(8);
  expect([
    read("table.tex").slice(0, 15),
    read("net.dot").slice(0, 7),
    read("trace.csv").split("\n").length,
  ]).toEqual(["\\begin{tabular}", "digraph", 122]);
});

test("facilities that serve nobody are closed", async () => {
  const { stdout } = await bullwhip("drinks.json --facilities volumes.csv");
  expect(stdout).toContain("Total cost: 1,915\nClosed: Depot South");
});

test.each([
  ["--demand bad.csv", 'bad.csv, line 3, column "demand": "many" is not a number.'],
  ["cycle.json", 'cycle.json: The network has a cycle: "a" -> "a".'],
  ["--out table.xlsx", "--out needs a file that ends in .csv, .md, .tex"],
])("%s exits with 2", async (command, message) => {
  expect(await bullwhip(command)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
