import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, haggle, ROOT } from "./helpers.js";

const example = (name) => readFileSync(join(ROOT, "examples", name), "utf8");
const folder = folderWith({
  "mine.ts": example("standard-agent.ts"),
  "policy.ts": example("policy-agent.ts"),
});
const json = async (command) =>
  JSON.parse((await haggle(`${command} --seed 1 --workers 1 --json`, folder)).stdout);

test("run standard plays a user's files in five levels, and stores a scenario of that game", async () => {
  const { game, scores, faults } = await json(
    "run standard --agents mine.ts greedy --days 10 --per-level 2,2,2,2,2 --save-scenario five.json",
  );
  expect([game, faults, scores.at(-2)]).toEqual([
    "standard",
    0,
    expect.objectContaining({ agent: "mine.ts", level: 4 }),
  ]);
  expect(await haggle("run oneshot --scenario five.json", folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('game must be "oneshot", got "standard"'),
  });
});

test.each([
  ["standard", "mine.ts"],
  ["oneshot", "policy.ts"],
])(
  "in a %s tournament the example %s beats the random agent, without a fault",
  async (game, file) => {
    const { ranking } = await json(
      `tournament ${game} --agents random ${file} --configs 6 --days 15`,
    );
    expect(ranking.map(({ agent, faults }) => [agent, faults])).toEqual([
      [file, 0],
      ["random", 0],
    ]);
  },
);

test("a pair that is too close to call is named, even across a clear gap", async () => {
  const agents = "--agents champion greedy sync-random";
  const { stdout } = await haggle(`tournament standard ${agents} --configs 4 --days 20 --seed 1`);
  expect(stdout.match(/\S+ over [^:]+/g)).toEqual([
    "champion over greedy",
    "sync-random over greedy",
  ]);
});
