import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runComparison, runTuning } from "haggle";
import { expect, test } from "vitest";
import Tunable from "../../../examples/tunable-agent.ts";
import { folderWith, ROOT, spawnHaggle } from "./helpers.js";

const options = { nDays: 4, agentsPerLevel: [2, 2] };
const quick = { options, generations: 3, worlds: 2, pairs: 4 };
const source = readFileSync(join(ROOT, "examples/tunable-agent.ts"), "utf8");

const folder = folderWith({
  "agent.ts": `console.log("loaded");\n${source}`,
  "edited.ts": source,
  "stuck.ts": source.replace("private need(): number {", "$& while (this.params.excess === 4);"),
});

test("a search that was cut short resumes to the same bytes, with any number of workers", async () => {
  const command =
    "tune oneshot agent.ts:share=0.8 --days 4 --per-level 2,2 --worlds 2 --pairs 4 --json";
  const [whole] = await Promise.all([
    spawnHaggle(`${command} --seed 5 --generations 2 --workers 2`, folder),
    spawnHaggle(`${command} --seed 5 --generations 1 --workers 1 --out search.json`, folder),
  ]);
  const resumed = await spawnHaggle(
    `${command} --generations 2 --workers 1 --out search.json`,
    folder,
  );
  expect(resumed.stderr).toContain("search.json holds 1 of the 2 generations already.");
  expect(resumed.stdout).toBe(whole.stdout);

  const { start, params, gain } = JSON.parse(whole.stdout);
  expect(start.share).toBe(0.8);
  const agents = [params, start].map((each) => ({ agent: Tunable, params: each }));
  const again = await runComparison("oneshot", { agents, options, pairs: 4, seed: 5 });
  expect(gain.difference).toBe(again.difference);
});

test("a stored search is not resumed with other settings or other code, and is left as it was", async () => {
  const out = join(folder, "other.json");
  const agent = join(folder, "edited.ts");
  const given = { ...quick, generations: 1, agent, out, workers: 1 };
  await runTuning("oneshot", given);
  const before = readFileSync(out, "utf8");
  await expect(runTuning("oneshot", { ...given, worlds: 3 })).rejects.toThrow(
    "worlds was 2, and now is 3",
  );
  writeFileSync(agent, `${source}\n// edited`);
  await expect(runTuning("oneshot", given)).rejects.toThrow(/the code of .*edited.ts has changed/);
  expect(readFileSync(out, "utf8")).toBe(before);
});

test("a setting that hangs ranks last, and the search goes on", async () => {
  const agent = join(folder, "stuck.ts");
  const { generations } = await runTuning("oneshot", {
    ...{ ...quick, agent, only: ["excess"], generations: 1, population: 4, worlds: 1, pairs: 2 },
    ...{ timeout: 0.5, workers: 1, seed: 1 },
  });
  const stuck = generations[0].map(({ params }) => params.excess === 4);
  expect(stuck).toContain(true);
  expect(generations[0].map(({ score }) => score === null)).toEqual(stuck);
});
