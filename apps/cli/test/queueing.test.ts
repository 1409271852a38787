import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseComparison } from "@haggle/queueing";
import { expect, test } from "vitest";
import { folderWith, haggle, ROOT } from "./helpers.js";

const folder = folderWith({
  "overrides.json": JSON.stringify({
    name: "<b>line</b>",
    initialState: [20, 0, 300],
    agents: { hedgehog: { minHorizon: 50 } },
  }),
  "greedy.ts": 'export default { name: "greedy", start: () => ({ act: () => [1, 1, 1] }) };',
  "sales.csv": "City bike;Cargo bike\n40;9\n41,5;9\n130;8\n",
});
const read = (name) => readFileSync(join(folder, name), "utf8");

test("run compares agents under overrides, stores their steps, and reports", async () => {
  const { stdout, status } = await haggle(
    "queueing run simple_reentrant_line --agents hedgehog priority:cost=true --overrides overrides.json --set cost=1,1,2 --steps 200 --runs 2 --seed 3 --explain 9 --out run.json --report run.html --json",
    folder,
  );
  expect(status).toBe(0);
  const [hedgehog, priority] = JSON.parse(stdout).agents;
  expect(priority.difference.estimate).toBeCloseTo(priority.meanCost - hedgehog.meanCost);
  expect(hedgehog.explanations[0].lines.join()).toContain("For 50 steps");

  const { network, agents } = parseComparison(read("run.json"));
  expect([network.cost, agents[0].firstRun.plans.length]).toEqual([[1, 1, 2], 4]);
  expect(agents[1].firstRun.records.at(-1).totalCost / 200).toBe(priority.costs[0]);

  const page = read("run.html");
  for (const title of ["Idleness", "Workload", "Hedging by hedgehog", "The plans of hedgehog"])
    expect(page).toContain(title);
  expect(page).not.toContain("<b>line");
});

test("a network that show has saved opens again", async () => {
  const shown = await haggle(
    "queueing show single_server_queue --set arrivalRates=0.5 --save q.json --json",
    folder,
  );
  const again = await haggle("queueing show q.json --json", folder);
  expect([JSON.parse(shown.stdout).load, again.stdout]).toEqual([0.5, shown.stdout]);
});

test("gsm counts the stock-outs of a history", async () => {
  const chain = join(ROOT, "examples/queueing/bicycles.csv");
  const { stdout } = await haggle(`queueing gsm ${chain} --demand sales.csv --json`, folder);
  const short = JSON.parse(stdout).history.filter(({ stockouts }) => stockouts > 0);
  expect(short.map(({ id }) => id)).toContain("city bike");
  expect(short.map(({ id }) => id)).not.toContain("cargo bike");
});

test.each([
  ["one_warehouse --agents max-weight hedgehog", "Hedgehog needs a load below 1"],
  ["simple_reentrant_line --agents greedy.ts", "activities 0 and 2 share resource 0"],
  ["simple_reentrant_line --overrides overrides.json", '"hedgehog", which is not among --agents'],
])("run %s is refused", async (words, message) => {
  const { status, stdout, stderr } = await haggle(`queueing run ${words} --report no.html`, folder);
  expect([status, stdout, existsSync(join(folder, "no.html"))]).toEqual([2, "", false]);
  expect(stderr).toContain(message);
});
