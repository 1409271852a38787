import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SCML2020_RULES } from "@haggle/scml-2020";
import { runSeries, runTournament } from "haggle";
import * as api from "haggle/scml2020";
import { describe, expect, test } from "vitest";

const ROOT = join(import.meta.dirname, "../../..");
const EXAMPLE = join(ROOT, "examples/scml2020-agent.ts");

test("the example agent earns a profit in every level", async () => {
  const { scores, faults } = await runSeries("scml2020", {
    agents: [EXAMPLE, "satisficer", "decentralizing"],
    options: { nDays: 40, agentsPerLevel: [3, 3, 3] },
    repeat: 4,
    seed: 1,
    workers: 1,
  });
  const own = scores.filter(({ agent }) => agent === EXAMPLE);
  expect([faults, own.map(({ score }) => score > 0)]).toEqual([0, [true, true, true]]);
});

test("the collusion track scores a competitor once a world, and takes a OneShot agent's file", async () => {
  const { ranking } = await runTournament("scml2020", {
    agents: [join(ROOT, "examples/my-agent.ts"), "do-nothing"],
    track: "collusion",
    options: { nDays: 8 },
    configs: 2,
    seed: 1,
    workers: 1,
  });
  const idle = ranking.find(({ agent }) => agent === "do-nothing");
  expect(ranking).toMatchObject([
    { runs: 2, faults: 0 },
    { runs: 2, faults: 0 },
  ]);
  expect(ranking.map((entry) => entry.score === 0)).toEqual(ranking.map((entry) => entry === idle));
});

describe("the manual names every", () => {
  const manual = ["scml2020.md", "scml2020-agents.md"]
    .map((page) => readFileSync(join(ROOT, "docs", page), "utf8"))
    .join("\n");
  const missing = (names) =>
    names.filter((name) => !new RegExp(`[\`. ]${name}\\b[\`( ]`).test(manual));

  function membersOf(value) {
    const names = [];
    for (let owner = value; owner !== Object.prototype; owner = Object.getPrototypeOf(owner))
      names.push(...Object.getOwnPropertyNames(owner));
    return names.filter((name) => name !== "constructor" && !/[a-z]_[a-z]/.test(name));
  }

  test("export, strategy, figure, and member of an agent, its AWI and the simulator", () => {
    const seated = [];
    class Spy extends api.SCML2020Agent {
      init() {
        seated.push(this);
      }
    }
    const world = new api.SCML2020World({
      scenario: api.generateSCML2020({ nDays: 5 }, 1),
      agents: [Spy],
    });
    world.run();
    const [agent] = seated;
    const { negotiation, prediction, production, signing, trading, ...exported } = api;
    const listed = [
      exported,
      negotiation,
      prediction,
      production,
      signing,
      trading,
      world.figures(),
    ];
    const members = [agent, agent.awi, new api.FactorySimulator(agent.awi)].flatMap(membersOf);
    const isPublic = (name) => name !== "record";
    expect(
      missing([...listed.flatMap(Object.keys), ...world.figureNames, ...members.filter(isPublic)]),
    ).toEqual([]);
  });

  test("option and setting", () => {
    expect.assertions(1);
    try {
      api.generateSCML2020({ "?": 0 }, 1);
    } catch ({ message }) {
      expect(missing(/Known: (.*)\.$/.exec(message)[1].split(", "))).toEqual([]);
    }
  });

  test("rule switch, with its values", () => {
    for (const name of Object.keys(SCML2020_RULES.corrected)) {
      const values = Object.values(SCML2020_RULES).map((rules) => (rules[name] ? "on" : "off"));
      expect(manual).toMatch(new RegExp(`\\| \`${name}\` .* ${values.join(" \\| ")} \\|\n`));
    }
  });
});
