import { readFileSync } from "node:fs";
import { join } from "node:path";
import { finalists, pythonAgent } from "@haggle/python";
import { expect, test } from "vitest";
import { generateOneShot, OneShotWorld } from "../../../../apps/cli/dist/index.js";
import { mean, standardDeviation } from "../../../../apps/cli/dist/stats.js";
import { fixture, haggle, inScratch } from "../helpers.js";

const WORLDS = Number(process.env.HAGGLE_WORLDS ?? 30);
const GROUPS = ["py:winners-2024", "py:winners-2025", "py:finalists-2026"];

test.each([
  ["oneshot", 11],
  ["standard", 10],
])("of %s play a tournament, with no fault but their own", (game, count) => {
  const flags = `--configs 1 --per-world 2 --days 6 --seed 1 --workers 1 --json`;
  const { stdout } = haggle(["tournament", game, ...flags.split(" "), "--agents", ...GROUPS]);
  const { ranking, faultExamples } = JSON.parse(stdout);
  console.log(
    ranking
      .map(
        ({ agent, score, runs, faults }) =>
          `${agent} ${score.toFixed(3)}, ${runs} runs, ${faults} faults`,
      )
      .join("\n"),
  );
  expect(ranking).toHaveLength(count);
  // Some make offers outside the agenda, and Lattice raises as a buyer. They do so in scml too.
  const unexplained = faultExamples.filter(
    ({ kind, agent, stack }) =>
      kind !== "invalid-offer" &&
      !(agent.includes("Lattice") && stack[0].includes("_calculate_losses")),
  );
  expect(unexplained).toEqual([]);
});

test("have the mean scores that they have in scml's own worlds", () => {
  const days = 12;
  const names = ["CostAverseAgent", "Rchan", "AlmostEqualAgent", "LatticeOneShotAgent"];
  const winners = names.map((name) => finalists().find((each) => each.name === name));
  const there = inScratch((folder) => {
    const out = join(folder, "scores.json");
    const paths = winners.map(({ path }) => path);
    haggle(["python", "run", fixture("league_scores.py"), out, `${WORLDS}`, `${days}`, ...paths]);
    return JSON.parse(readFileSync(out, "utf8"));
  });
  const agents = winners.map(({ path }) => pythonAgent(path));
  const here = Array.from({ length: WORLDS }, (_, seed) => {
    const scenario = generateOneShot({ nDays: days, agentsPerLevel: [4, 4] }, seed);
    return new OneShotWorld({ scenario, agents, seed }).run().seats.map(({ score }) => score);
  });

  for (const [seat, { name }] of winners.entries()) {
    const [official, ours] = [there, here].map((worlds) => {
      const scores = worlds.map((world) => (world[seat] + world[seat + 4]) / 2);
      return { mean: mean(scores), margin: (1.96 * standardDeviation(scores)) / Math.sqrt(WORLDS) };
    });
    const show = ({ mean, margin }) => `${mean.toFixed(4)} ± ${margin.toFixed(4)}`;
    console.log(`${name}: ${show(official)} in scml, ${show(ours)} in Haggle`);
    expect(Math.abs(official.mean - ours.mean)).toBeLessThan(official.margin + ours.margin);
  }
});
