import { readFileSync } from "node:fs";
import { join } from "node:path";
import { RULES } from "@haggle/scml-2019";
import { checkAgent, runTournament } from "haggle";
import * as scml2019 from "haggle/scml2019";
import { describe, expect, test } from "vitest";
import { ROOT } from "./helpers.js";

test.each([
  ["standard", "earns more", 7],
  ["collusion", "earns more", 12],
  ["sabotage", "costs the others more", 7],
])("in the %s track, a trader %s than an idler", async (track, _, agentsPerLevel) => {
  const agents = ["default", "do-nothing"];
  const options = { preset: "chain", nDays: 20, agentsPerLevel, nMiners: 2 };
  const setup = { agents, track, options, configs: 1, seed: 1, workers: 1 };
  const { ranking } = await runTournament("scml2019", setup);
  const [trading, idle] = agents.map((name) => ranking.find(({ agent }) => agent === name));
  expect([trading.faults, idle.faults]).toEqual([0, 0]);
  expect(trading.score).toBeGreaterThan(idle.score);
});

test("the starter passes the check", async () => {
  const starter = join(ROOT, "apps/cli/starters/scml2019.ts");
  expect((await checkAgent("scml2019", starter, { slow: 60 })).problems).toEqual([]);
});

describe("the manual names every", () => {
  const manual = ["scml2019", "scml2019-agents"]
    .map((page) => readFileSync(join(ROOT, `docs/${page}.md`), "utf8"))
    .join("\n");
  const missing = (names) =>
    names.filter((name) => !new RegExp(`\`(this\\.)?${name}\\b`).test(manual));

  test("class, callback and member of the interface", () => {
    const seated = [];
    class Spy extends scml2019.FactoryManager {
      init() {
        seated.push(this, this.awi);
      }
    }
    scml2019.SCML2019World.chainWorld({ nDays: 1, agentsPerLevel: 1, managers: [Spy] }).run();
    const names = Object.keys(scml2019).filter(
      (name) => /[A-Z]/.test(name) && name !== "recordStatistics",
    );
    for (const start of seated) {
      for (let owner = start; owner !== Object.prototype; owner = Object.getPrototypeOf(owner))
        names.push(...Object.getOwnPropertyNames(owner));
    }
    expect(
      missing(names.filter((name) => name !== "constructor" && !/[a-z]_[a-z]/.test(name))),
    ).toEqual([]);
  });

  test.each(["chain", "league", "random"])("option of the %s generator", (preset) => {
    expect.assertions(1);
    try {
      scml2019.generateSCML2019({ preset, "?": 0 }, 1);
    } catch ({ message }) {
      const known = /Known: (.*)\.$/.exec(message)[1].split(", ");
      expect(missing(known.filter((name) => name !== "preset"))).toEqual([]);
    }
  });

  test("rule switch, and parameter of the greedy manager", () => {
    const params = scml2019.GreedyFactoryManager.params.parse({});
    expect(missing([...Object.keys(RULES.corrected), ...Object.keys(params)])).toEqual([]);
  });
});
