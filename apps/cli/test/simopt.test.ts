import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, haggle, ROOT } from "./helpers.js";

const example = readFileSync(join(ROOT, "examples/simopt/my-problem.ts"), "utf8");
const folder = folderWith({
  "mine.ts": example.replace("let [time", 'console.log("noise"); let [time'),
  "throws.ts": example.replace("let [time", 'if (age) throw new Error("worn out"); let [time'),
  "factors.json": '\uFEFF{ "people": 10, /* few */ }',
});
const read = (name) => readFileSync(join(folder, name), "utf8");

test("solves a user's problem over a design, and reports the same from the stored experiment", async () => {
  const solved = await haggle(
    "simopt solve mine.ts:cycles=20 --solvers ASTRODF --vary pilot=5,8 --budget 200 --macroreplications 2 --postreplications 10 --seed 1 --out run.json --json",
    folder,
  );
  const { results } = JSON.parse(solved.stdout);
  expect(results.map(({ problem, solver, gain }) => [problem, solver, gain > 0])).toEqual([
    ["MACHINE-1:cycles=20", "ASTRODF:pilot=5", true],
    ["MACHINE-1:cycles=20", "ASTRODF:pilot=8", true],
  ]);
  const reported = await haggle(
    "simopt report run.json --json --report run.html --csv run.csv",
    folder,
  );
  expect(reported.stdout).toBe(solved.stdout);
  expect(read("run.html")).toContain("Solvability profiles");
  expect(read("run.csv")).toContain("ASTRODF:pilot=8");
});

test("simulates a model over levels crossed with a hypercube", async () => {
  const { stdout } = await haggle(
    "simopt simulate MM1 --factors factors.json --vary mu=2.0..3.6 lambda=.5,1 --report farm.html --json",
    folder,
  );
  const { points } = JSON.parse(stdout);
  expect([points.length, new Set(points.map(({ levels }) => levels.mu)).size]).toEqual([34, 17]);
  expect(read("farm.html")).toContain("Means against lambda");
});

test.each([
  ["solve HOTEL-1 --solvers ADAM", "ADAM does not suit HOTEL-1"],
  ["solve MM1-1 --vary lamda=1,2", 'Did you mean "lambda"'],
  ["simulate MM1-1 --set lambda=0", "lambda must be above 0"],
  ["simulate throws.ts", /worn out.*throws\.ts:\d+/],
])("refuses %s", async (command, mention) => {
  const { status, stdout, stderr } = await haggle(`simopt ${command}`, folder);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(mention);
});
