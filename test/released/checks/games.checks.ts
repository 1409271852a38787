import {
  DoNothingAgent,
  GreedyOneShotAgent,
  GreedyStdAgent,
  OneShotWorld,
  PartnerStatistics,
  parseOneShot,
  parseStandard,
  RandDistOneShotAgent,
  StdWorld,
  SyncRandomStdAgent,
} from "haggle";
import { explainSeat, worldCsv, worldReport } from "haggle/report";
import {
  DoNothingFactoryManager,
  GreedyFactoryManager,
  parseSCML2019,
  SCML2019World,
} from "haggle/scml2019";
import {
  DecentralizingAgent,
  DoNothingAgent as Idle2020,
  parseSCML2020,
  RandomAgent,
  SCML2020World,
} from "haggle/scml2020";
import { expect } from "vitest";
import { dataOf } from "../../../apps/cli/test/report-helpers.js";
import { readJson, rounded } from "./json.js";

/** A game's scenario, and its checkpoint, which `agents` saved in that scenario with seed 1. */
function filesOf(game, { parse, World, agents, stranger, scores }) {
  const scoresOf = (world) => rounded(world.run().seats.map(({ score }) => score));
  const playOn = (world) => world.step() && world.step() && world.step();
  return {
    [`${game}-scenario-1.json`]: {
      open: (path) => parse(readJson(path)),
      check(scenario, path) {
        expect(scenario).toMatchObject(readJson(path));
        expect(scoresOf(new World({ scenario, agents, seed: 1 }))).toEqual(scores);
      },
      use: (scenario) => playOn(new World({ scenario, agents })),
    },
    [`${game}-checkpoint-1.json`]: {
      open: (path) => World.restore(readJson(path), { agents: [stranger], allowFreshAgents: true }),
      check(world, path) {
        const stored = readJson(path);
        expect(world.restoredBy).toBe("fresh-agents");
        // Negotiations that were open end with the agents that held them.
        const { negotiations, openNegotiations, ...lasting } = stored.engine;
        expect(world.checkpoint().engine).toMatchObject(lasting);
        expect(scoresOf(World.restore(stored, { agents }))).toEqual(scores);
      },
      use: playOn,
    },
  };
}

export default {
  ...filesOf("oneshot", {
    parse: parseOneShot,
    World: OneShotWorld,
    agents: [GreedyOneShotAgent, RandDistOneShotAgent],
    stranger: DoNothingAgent,
    scores: [0.910613011, 1.078872099, 0.998973449, 0.965176286],
  }),
  ...filesOf("standard", {
    parse: parseStandard,
    World: StdWorld,
    agents: [GreedyStdAgent, SyncRandomStdAgent],
    stranger: DoNothingAgent,
    scores: [1.055348805, 1.07361839, 0.868088164, 1.066801453, 0.877963547],
  }),
  ...filesOf("scml2020", {
    parse: parseSCML2020,
    World: SCML2020World,
    agents: [DecentralizingAgent, RandomAgent],
    stranger: Idle2020,
    scores: [0.120634921, -0.828540121, 0.124473389, -0.402693278],
  }),
  ...filesOf("scml2019", {
    parse: parseSCML2019,
    World: SCML2019World,
    agents: [GreedyFactoryManager],
    stranger: DoNothingFactoryManager,
    scores: [0.005735, 0.008645],
  }),

  "world-record-1.json": {
    open(path) {
      const record = readJson(path);
      return { record, tables: worldCsv(record) };
    },
    use: ({ record }) => [explainSeat(record, "0"), worldReport(record)],
    check({ record, tables }) {
      const lines = (name) => tables[`${name}.csv`].trim().split("\n");
      const names = ["contracts", "negotiations", "offers", "days", "market"];
      expect(names.map((name) => lines(name).length - 1)).toEqual([32, 16, 61, 16, 12]);
      expect(names.map((name) => lines(name).at(-1))).toEqual([
        "31,3,00@0,03@1,1,2,3,15,14,executed",
        "15,3,01@0,03@1,1,3,accepted,01@0,01@0 accepted,4,3,14",
        "15,3,1,03@1,4,3,14",
        expect.stringContaining("3,03@1,1,RandDistOneShotAgent,126,-86,-36,-36.163"),
        "3,2,16,24,25.76550883743809",
      ]);
      // Each seat's accounts must add up to what it scored.
      const stories = record.seats.map(({ id }) => explainSeat(record, id));
      for (const { split, openingBalance, closingBalance, score } of stories) {
        const profit = Object.values(split).reduce((a, b) => a + b);
        expect(rounded([openingBalance + profit, score])).toEqual(
          rounded([closingBalance, closingBalance / openingBalance]),
        );
      }
      expect(stories[0].split).toMatchObject({ revenue: 458, purchases: -347 });
      expect(stories.map(({ rank, detail }) => `${rank}. ${detail.summary}`)).toEqual([
        "4. Needed to sell 10, sold 5. Threw away 5 units.",
        "1. Needed to sell 9, sold 8. Threw away 1 unit.",
        "2. Needed to buy 9, bought 14. Threw away 5 units.",
        "3. Needed to buy 6, bought 4. Fell 2 units short.",
      ]);
      expect(dataOf(worldReport(record)).record).toEqual(record);
    },
  },

  "partner-statistics-1.json": {
    open(path) {
      const statistics = new PartnerStatistics();
      statistics.loadState(readJson(path));
      return statistics;
    },
    check(statistics) {
      const record = { negotiations: 2, agreements: 1, quantity: 4, meanPrice: 10 };
      expect(statistics.of("01@1")).toMatchObject(record);
    },
    use: (statistics) => statistics.of("01@1"),
  },
};
