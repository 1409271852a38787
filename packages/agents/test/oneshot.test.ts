import {
  DoNothingAgent,
  EqualDistOneShotAgent,
  GreedyOneShotAgent,
  NiceAgent,
  oneShotAgents,
  RandDistOneShotAgent,
  RandomOneShotAgent,
  SingleAgreementAspirationAgent,
} from "@haggle/agents/oneshot";
import { accept, reject } from "@haggle/mechanisms";
import { generateOneShot, OneShotAgent, OneShotWorld } from "@haggle/scml-oneshot";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const worldOf = (agents, options, seed = 1) =>
  new OneShotWorld({ scenario: generateOneShot(options, seed), agents, seed });

function collect(world, type) {
  const events = [];
  world.on(type).subscribe((event) => events.push(event));
  return events;
}

describe.each(oneShotAgents)("$id", ({ agent }) => {
  const agents = [agent, RandomOneShotAgent, agent];
  const worlds = [
    {},
    { preset: "oneshot2021" },
    { agentsPerLevel: [1, 8] },
    { agentsPerLevel: [8, 1] },
    { agentsPerLevel: [2, 2, 2], perishable: false, horizon: 3 },
    { cashFactor: 0.05, rules: "corrected" },
    { nDays: 1, nRounds: 1 },
    { allowZeroQuantity: true, publishExogenousSummary: false },
    { supplyShare: { min: 0, max: 0.1 } },
  ].map((options) => ({ nDays: 8, agentsPerLevel: [3, 3], ...options }));

  test.each(worlds)("plays %j without a fault, and picks up from a checkpoint", (options) => {
    const world = worldOf(agents, options);
    for (let day = 0; day < 4; day++) world.step();
    const restored = OneShotWorld.restore(world.checkpoint(), { agents });
    const result = world.run();

    expect(result.seats.flatMap((seat) => seat.faults.examples)).toEqual([]);
    expect(restored.restoredBy).toBe("loading");
    expect(restored.run()).toEqual(result);
  });
});

test("do-nothing never agrees, and nice agrees to the first offer", () => {
  const statuses = (seller) => {
    const world = worldOf([seller, RandomOneShotAgent], { nDays: 5, agentsPerLevel: [1, 1] });
    const ended = collect(world, "negotiationEnded");
    world.run();
    return new Set(ended.map(({ result }) => `${result.status} in ${result.steps}`));
  };
  expect(statuses(DoNothingAgent)).toEqual(new Set(["broken in 1"]));
  expect(statuses(NiceAgent)).toEqual(new Set(["agreement in 1"]));
});

test("greedy concedes round by round", () => {
  const hardliner = { agent: RandomOneShotAgent, params: { pAccept: 0, pEnd: 0 } };
  class Stubborn extends OneShotAgent {
    propose(partner) {
      return { quantity: 10, time: 0, unitPrice: this.getNmi(partner).issues.unitPrice.max };
    }
    respond() {
      return reject();
    }
  }
  const greedy = { agent: GreedyOneShotAgent, params: { concessionExponent: 1, rangeSlack: 0 } };
  const options = {
    preset: "oneshot2021",
    nDays: 1,
    nRounds: 5,
    agentsPerLevel: [1, 2],
    productionCost: 2,
    margin: 0,
  };
  const world = worldOf([Stubborn, greedy, hardliner], options);
  const offers = collect(world, "offerMade");
  world.run();
  expect(
    offers.filter(({ party }) => party === "01@1").map(({ offer }) => offer.unitPrice),
  ).toEqual([5, 9, 14, 19, 24]);
});

test("equal-dist asks each partner for an even share of a fifth more than it needs", () => {
  const world = worldOf([NiceAgent, NiceAgent, NiceAgent, EqualDistOneShotAgent], {
    nDays: 1,
    agentsPerLevel: [3, 1],
    productivity: 1,
  });
  const offers = collect(world, "offerMade");
  world.run();
  expect(offers.map(({ offer }) => offer.quantity)).toEqual([4, 4, 4]);
});

test("rand-dist accepts the largest set of offers that meets its need, if any does", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 10 }), { minLength: 1, maxLength: 8 }),
      (quantities) => {
        const buyers = quantities.map(
          (quantity) =>
            class extends OneShotAgent {
              propose(partner) {
                return { quantity, time: 0, unitPrice: this.getNmi(partner).issues.unitPrice.min };
              }
              respond() {
                return accept();
              }
            },
        );
        const world = worldOf([RandDistOneShotAgent, ...buyers], {
          nDays: 1,
          agentsPerLevel: [1, buyers.length],
          supplyShare: 1,
        });
        const ended = collect(world, "negotiationEnded");
        world.run();

        const subsets = quantities.reduce(
          (all, quantity) => all.flatMap((subset) => [subset, subset.concat(quantity)]),
          [[]],
        );
        const sum = (values) => values.reduce((total, value) => total + value, 0);
        const largest = Math.max(
          0,
          ...subsets.filter((subset) => sum(subset) === 10).map((subset) => subset.length),
        );
        const taken = ended
          .filter(({ result }) => result.agreement && result.endedBy === "00@0")
          .map(({ result }) => result.agreement.quantity);
        expect([taken.length, sum(taken)]).toEqual([largest, largest > 0 ? 10 : 0]);
      },
    ),
  );
});

test("single-agreement-aspiration accepts at most one offer a day", () => {
  const world = worldOf(
    [SingleAgreementAspirationAgent, ...new Array(4).fill(RandomOneShotAgent)],
    { nDays: 40, agentsPerLevel: [1, 4] },
  );
  const days = [];
  world
    .on("replyMade")
    .subscribe(
      ({ party, reply }) => party === "00@0" && reply === "accept" && days.push(world.day),
    );
  world.run();
  expect(days.length).toBeGreaterThan(5);
  expect(days).toEqual([...new Set(days)]);
});
