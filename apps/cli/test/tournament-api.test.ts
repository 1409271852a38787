import { DoNothingAgent, GreedyOneShotAgent, NiceAgent, runSeries, runTournament } from "haggle";
import { truncatedMean } from "haggle/stats";
import { expect, test } from "vitest";

test("every group of entrants plays each configuration once in each rotation", async () => {
  const visits = [];
  let world = 0;
  const entrant = (name) => ({
    name,
    agent: class extends DoNothingAgent {
      init() {
        visits.push({ name, world, seat: this.id, balance: this.awi.currentBalance });
      }
    },
  });
  const onProgress = ({ done }) => {
    world = done;
  };
  const agents = [..."ABCDE"].map(entrant);
  const result = await runTournament("oneshot", {
    agents,
    configs: 2,
    perWorld: 3,
    options: { nDays: 2 },
    onProgress,
  });

  const each = (pick, among = visits) => new Set(among.map(pick));
  const groups = Array.from({ length: 20 }, (_, group) =>
    visits.filter((visit) => Math.floor(visit.world / 3) === group),
  );
  expect([result.worlds, world]).toEqual([60, 60]);
  expect(result.ranking.map(({ runs }) => runs)).toEqual([36, 36, 36, 36, 36]);
  for (const group of groups) expect(each(({ name, seat }) => name + seat, group).size).toBe(9);
  expect(
    each((group) => [...each(({ name }) => name, group)].sort().join(""), groups.slice(0, 10)).size,
  ).toBe(10);
  expect(each(({ seat, balance }) => `${seat} ${balance}`, groups.slice(0, 10).flat()).size).toBe(
    3,
  );
});

test("an entrant's score is the truncated mean of its worlds", async () => {
  const finals = [];
  class Accountant extends NiceAgent {
    start = this.awi.currentBalance;
    step() {
      if (this.awi.currentStep < 2) return;
      finals.push(
        (this.awi.currentBalance + this.ufun.withSignedContracts().fromOffers([])) / this.start,
      );
    }
  }
  const { ranking } = await runTournament("oneshot", {
    agents: [Accountant, "greedy"],
    configs: 20,
    runs: 2,
    options: { nDays: 3 },
  });
  expect(finals).toHaveLength(80);
  expect(ranking.find(({ agent }) => agent === "Accountant").score).toBeCloseTo(
    truncatedMean(finals),
    10,
  );
});

test("classes in this process and ids in workers give the same result", async () => {
  const options = { seed: 4, configs: 1, options: { nDays: 5 } };
  const inWorkers = await runTournament("oneshot", { ...options, agents: ["greedy", "nice"] });
  const here = await runTournament("oneshot", {
    ...options,
    agents: [{ agent: GreedyOneShotAgent, name: "greedy" }, "nice"],
  });
  expect(here).toEqual(inWorkers);
  expect(here.ranking.every(({ low, high }) => low < high)).toBe(true);
});

test("a series draws a new world each time, with the same seats", async () => {
  const worlds = new Map();
  class Witness extends NiceAgent {
    init() {
      worlds.set(`${this.awi.nSteps} ${this.awi.catalogPrices}`, this.awi.allConsumers.join());
    }
  }
  await runSeries("oneshot", { agents: [Witness], repeat: 5 });
  expect([worlds.size, new Set(worlds.values()).size]).toEqual([5, 1]);
});

test("a misspelt option is refused", async () => {
  await expect(runTournament("oneshot", { agents: ["greedy", "nice"], config: 3 })).rejects.toThrow(
    'Did you mean "configs"?',
  );
});

test("no more competitors are drawn for a world than it has seats", async () => {
  const agents = [DoNothingAgent, "nice", "greedy", "random"];
  for (let seed = 0; seed < 8; seed++) {
    const options = { nDays: 1, agentsPerLevel: [1, 1] };
    expect((await runTournament("oneshot", { agents, seed, configs: 1, options })).perWorld).toBe(
      2,
    );
  }
});
