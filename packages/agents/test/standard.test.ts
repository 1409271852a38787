import { GreedySingleAgreementAgent, NiceAgent } from "@haggle/agents/oneshot";
import {
  GreedyStdAgent,
  RandomStdAgent,
  SyncRandomStdAgent,
  standardAgents,
} from "@haggle/agents/standard";
import { reject } from "@haggle/mechanisms";
import { generateOneShot, OneShotWorld } from "@haggle/scml-oneshot";
import { generateStandard, StdWorld } from "@haggle/scml-standard";
import { describe, expect, test } from "vitest";

const worldOf = (agents, options) =>
  new StdWorld({ scenario: generateStandard(options, 1), agents, seed: 1 });

function offersBy(seat, world) {
  const offers = [];
  world
    .on("offerMade")
    .subscribe(({ party, offer }) => party === seat && offers.push({ ...offer, day: world.day }));
  world.run();
  return offers;
}

function expectFaultless(World, scenario, agents) {
  const world = new World({ scenario, agents });
  for (let day = 0; day < 3; day++) world.step();
  const restored = World.restore(world.checkpoint(), { agents });
  const result = world.run();
  expect(result.seats.flatMap((seat) => seat.faults.examples)).toEqual([]);
  expect([restored.restoredBy, restored.run()]).toEqual(["loading", result]);
}

test.each(standardAgents)(
  "$id plays every level without a fault, and picks up from a checkpoint",
  ({ agent }) => {
    expectFaultless(StdWorld, generateStandard({ nDays: 5, agentsPerLevel: [2, 2, 2, 2] }, 1), [
      agent,
      RandomStdAgent,
    ]);
  },
);

describe.each(
  [GreedyStdAgent, SyncRandomStdAgent, RandomStdAgent].map((agent) => [agent.name, agent]),
)("%s", (_, agent) => {
  const agents = [agent, RandomStdAgent, agent];
  test.each([
    { nDays: 25, cashFactor: 50 },
    { agentsPerLevel: [1, 8, 1] },
    { cashFactor: 0.05, rules: "corrected" },
    { nDays: 1, nRounds: 1 },
    { allowZeroQuantity: true, publishExogenousSummary: false },
    { nLines: 1, horizon: 0 },
    { priceRangeFraction: 0.6 },
  ])("plays %j without a fault", (options) => {
    expectFaultless(
      StdWorld,
      generateStandard({ nDays: 8, agentsPerLevel: [2, 2, 2], ...options }, 1),
      agents,
    );
  });

  test("plays OneShot too", () => {
    expectFaultless(OneShotWorld, generateOneShot({ nDays: 5 }, 1), agents);
  });
});

test("greedy offers for today while it has a need, and then for later days", () => {
  const options = { nDays: 20, agentsPerLevel: [6, 1], rules: "corrected", cashFactor: 50 };
  const offers = offersBy(
    "06@1",
    worldOf([...new Array(6).fill(NiceAgent), GreedyStdAgent], options),
  );
  const ahead = offers.filter(({ day }) => day === 0).map(({ time }) => time > 0);
  expect([ahead[0], ahead.at(-1)]).toEqual([false, true]);
  expect(ahead).toEqual(ahead.toSorted());
});

test.each([
  ["nearest", 1],
  ["farthest", 10],
])("sync-random with futureDay %s offers %i days ahead", (futureDay, ahead) => {
  const agent = { agent: SyncRandomStdAgent, params: { futureDay, pFuture: 0.5 } };
  const offers = offersBy(
    "04@1",
    worldOf([...new Array(4).fill(NiceAgent), agent], { nDays: 40, agentsPerLevel: [4, 1] }),
  );
  expect(new Set(offers.filter(({ day }) => day === 0).map(({ time }) => time))).toEqual(
    new Set([0, ahead]),
  );
});

test("single-agreement-greedy accepts once a game, as in the league, or once a day", () => {
  const acceptances = (params) => {
    const agents = [
      { agent: GreedySingleAgreementAgent, params },
      ...new Array(3).fill({ agent: RandomStdAgent, params: { pAccept: 0, pEnd: 0 } }),
    ];
    const world = new OneShotWorld({
      scenario: generateOneShot({ nDays: 6, agentsPerLevel: [1, 3] }, 1),
      agents,
    });
    const days = [];
    world.on("replyMade").subscribe(({ reply }) => reply === "accept" && days.push(world.day));
    world.run();
    return days;
  };
  expect(acceptances({})).toEqual([0]);
  expect(acceptances({ daily: true })).toEqual([0, 1, 2, 3, 4, 5]);
});

test("with accPriceSlack, greedy holds a partner to the best price agreed with another", () => {
  const buyer = (end) =>
    class extends NiceAgent {
      propose(partner) {
        return { quantity: 1, time: 0, unitPrice: this.getNmi(partner).issues.unitPrice[end] };
      }
      respond() {
        return reject();
      }
    };
  const lowestAsked = (accPriceSlack) => {
    const params = { accPriceSlack, stepPriceSlack: 1, oppPriceSlack: 1, rangeSlack: 0 };
    const options = {
      nDays: 1,
      agentsPerLevel: [1, 2],
      productionCost: 2,
      margin: 0,
      supplyShare: 1,
      priceRangeFraction: 0.5,
    };
    const world = worldOf([{ agent: GreedyStdAgent, params }, buyer("max"), buyer("min")], options);
    return Math.min(...offersBy("00@0", world).map(({ unitPrice }) => unitPrice));
  };
  expect(lowestAsked(undefined)).toBeLessThan(13);
  expect(lowestAsked(0.25)).toBe(13);
});
