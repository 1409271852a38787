// Short runs of examples/learning, and then the commands that the manual gives for what they save.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";

const ROOT = join(import.meta.dirname, "..");
const folder = mkdtempSync(join(tmpdir(), "haggle learning "));
afterAll(() => rmSync(folder, { recursive: true }));

const node = (...args) =>
  execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
const haggle = (command) =>
  JSON.parse(
    node(join(ROOT, "apps/cli/bin/haggle.js"), ...command.split(" "), "--seed", "1", "--json"),
  );
const manual = ["training", "forecaster"]
  .map((page) => readFileSync(join(ROOT, `docs/${page}.md`), "utf8"))
  .join("");
const documented = (start) => new RegExp(`^haggle (${start} .*)$`, "m").exec(manual)[1];

/** Runs an example, and gives the intervals that it printed under a name. */
function example(name, length) {
  const jiti = join(ROOT, "node_modules/jiti/lib/jiti-register.mjs");
  const printed = node(
    "--import",
    jiti,
    join(ROOT, `examples/learning/${name}.ts`),
    String(length),
  );
  return (row) =>
    [...printed.matchAll(new RegExp(`^  ${row} +(\\S+) \\((\\S+) to (\\S+)\\)$`, "gm"))].map(
      ([, estimate, low, high]) => ({ estimate: +estimate, low: +low, high: +high }),
    );
}

test("PPO and REINFORCE beat a random policy on the re-entrant line", () => {
  const rows = example("queueing", 80_000);
  expect(rows("Saved by PPO")[0].low).toBeGreaterThan(rows("Random policy")[0].estimate / 4);
  expect(rows("Saved by REINFORCE")[0].low).toBeGreaterThan(0);
  const [policy] = haggle(`${documented("queueing run")} --runs 20`).agents;
  expect(policy.meanCost).toBeLessThan(rows("Random policy")[0].low);
});

test("PPO beats a random policy in OneShot, and its files play tournaments", () => {
  const gains = example("oneshot", 40_000)("Gained by PPO");
  expect(gains.map(({ low }) => low > 0)).toEqual([true, true]);
  expect(haggle(`${documented("run oneshot")} --days 5`).faults).toBe(0);

  const short = "--configs 2 --days 5 --workers 1";
  const entrant = (command) => {
    const { agent: _, ...standing } = haggle(`${command} ${short}`).ranking.find(({ agent }) =>
      agent.includes("."),
    );
    return standing;
  };
  const direct = entrant(documented("tournament oneshot"));
  expect(direct.faults).toBe(0);
  writeFileSync(join(folder, "agent.ts"), /^```typescript\n(.*?)^```/ms.exec(manual)[1]);
  expect(entrant("tournament oneshot --agents agent.ts greedy random")).toEqual(direct);
  mkdirSync(join(folder, "plans"));
  writeFileSync(
    join(folder, "plans/plan.yaml"),
    'game: oneshot\nagents: ["policy:../supplier.json+../consumer.json", greedy, random]',
  );
  expect(entrant("tournament plans/plan.yaml")).toEqual(direct);
});

test("the neural forecaster beats the naive one on seasonal demand", () => {
  const rows = example("forecaster", 60);
  expect(rows("Saved by DeepAR")[0].low).toBeGreaterThan(rows("Naive")[0].estimate / 2);
  expect(rows("DeepAR")[0].high).toBeLessThan(rows("Last value")[0].low);
  expect(
    haggle(documented("inventory bullwhip")).standings.map(({ forecaster }) => forecaster),
  ).toEqual(["naive", "deepar"]);
});
