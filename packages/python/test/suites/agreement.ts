import { readFileSync } from "node:fs";
import { join } from "node:path";
import { finalists } from "@haggle/python";
import { beforeAll, expect, test } from "vitest";
import { generateOneShot, generateStandard } from "../../../../apps/cli/dist/index.js";
import {
  fixture,
  haggle,
  inScratch,
  ours,
  playHere,
  playOfficially,
  python,
  ROOT,
} from "../helpers.js";

const world = (generate, options, agents, seed) => ({
  scenario: generate({ nDays: 7, ...options }, seed),
  agents,
  seed,
});
const example = (name) => ours(join(ROOT, "examples", name));
const witnesses = [
  python("witnesses.Witness"),
  python("witnesses.SyncWitness"),
  ours(fixture("witness.ts")),
];
const POOR = { cashFactor: 0.1, reportPeriod: 2 };

const WORLDS = {
  "the OneShot example": () =>
    world(generateOneShot, { agentsPerLevel: [3, 3] }, [example("my-agent.ts"), ours("greedy")], 1),
  "the Standard example": () =>
    world(
      generateStandard,
      { agentsPerLevel: [2, 2, 2] },
      [example("standard-agent.ts"), ours("sync-random"), ours("greedy")],
      2,
    ),
  "witnesses of OneShot": () =>
    world(generateOneShot, { agentsPerLevel: [3, 3], nRounds: 4 }, witnesses, 3),
  "witnesses of bankruptcies": () =>
    world(generateStandard, { agentsPerLevel: [3, 3, 3], ...POOR }, witnesses, 4),
  "witnesses of four levels": () =>
    world(generateStandard, { agentsPerLevel: [1, 3, 3, 1], nRounds: 3 }, witnesses, 5),
  "witnesses of a pass limit": () =>
    world(generateOneShot, { agentsPerLevel: [3, 3], passLimit: 2 }, witnesses, 6),
  "NegMAS's negotiators": () =>
    world(
      generateOneShot,
      { agentsPerLevel: [2, 2], nDays: 3 },
      [python("witnesses.Delegating"), ours("rand-dist"), ours("greedy")],
      7,
    ),
};

function seated({ game, name, path }, seed) {
  const agent = python(path);
  if (game === "standard") {
    const agents = [agent, ours("sync-random")];
    return world(generateStandard, { agentsPerLevel: [2, 2, 2], nDays: 5 }, agents, seed);
  }
  // Lattice raises as a buyer, and NegMAS's way on from that is followed only to half a round.
  const buyer = name === "LatticeOneShotAgent" ? ours("equal-dist") : agent;
  const agents = [
    agent,
    ours("rand-dist"),
    ours("greedy"),
    buyer,
    ours("rand-dist"),
    ours("greedy"),
  ];
  return world(generateOneShot, { agentsPerLevel: [3, 3], nDays: 5 }, agents, seed);
}

const played = new Map();
beforeAll(() => {
  const worlds = [
    ...Object.entries(WORLDS).map(([name, make]) => [name, make()]),
    ...finalists()
      .filter(({ year }) => year >= 2023)
      .map((each, seed) => [each.path, seated(each, seed)]),
  ];
  const official = playOfficially(worlds.map(([, setup]) => setup));
  for (const [place, [name, setup]] of worlds.entries()) played.set(name, [setup, official[place]]);
});

async function expectAgreement(name) {
  const [setup, official] = played.get(name);
  const here = await playHere(setup);
  for (const [place, negotiation] of official.negotiations.entries())
    expect(here.negotiations[place], name).toEqual(negotiation);
  expect(here.negotiations, name).toHaveLength(official.negotiations.length);
  expect(
    here.negotiations.some(([, , , offers]) => offers.length > 0),
    name,
  ).toBe(true);
  expect(here.balances, name).toEqual(
    official.balances.map((series) => series.map((balance) => expect.closeTo(balance, 6))),
  );
  return here;
}

test.each(Object.keys(WORLDS))("give the same offers and balances with %s", async (name) => {
  expect((await expectAgreement(name)).faults).toEqual([]);
});

test("give the same offers and balances with each finalist since 2023", async () => {
  const paths = [...played.keys()].filter((name) => !(name in WORLDS));
  expect(paths).toHaveLength(37);
  const parted = [];
  for (const path of paths)
    await expectAgreement(path).catch((error) => parted.push(error.message));
  expect(parted).toEqual([]);
});

test("get the same scenario back from an official world", () => {
  for (const [{ scenario }, official] of played.values())
    expect(official.scenario).toEqual(scenario);
});

test.each(["oneshot", "standard"])("score alike in a %s world that scml has drawn", (game) =>
  inScratch((cwd) => {
    const run = (line, ...more) => haggle([...line.split(" "), ...more], { cwd });
    const exported = run(
      `python export ${game} --days 6 --per-level 2,3 --seed 7 --out world.json`,
    );
    expect(exported.stdout).toBe("world.json: 6 days, 2+3 factories, seed 7\n");
    expect(JSON.parse(readFileSync(join(cwd, "world.json"), "utf8")).game).toBe(game);

    const agents = [fixture("witness.ts"), `py:${fixture("witnesses.py")}:SyncWitness`];
    const [there, here] = [`python play ${game}`, `run ${game}`].map(
      (command) =>
        JSON.parse(run(`${command} --scenario world.json --json --agents`, ...agents).stdout)
          .scores,
    );
    expect(there).toEqual(
      here.map(({ id, level, agent, score }) => ({
        id,
        level,
        agent,
        score: expect.closeTo(score, 9),
      })),
    );
  }),
);
