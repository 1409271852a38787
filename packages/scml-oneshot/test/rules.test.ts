import { Random } from "@haggle/core";
import { wait } from "@haggle/mechanisms";
import { generateOneShot, OneShotUFun, OneShotWorld, oneShotGame } from "@haggle/scml-oneshot";
import { recordStatistics } from "@haggle/world";
import { expect, test } from "vitest";
import { collect, Eager, Idle, plainScenario, worldOf } from "./helpers.js";

/** One seat's series of a figure, under the newest official rules and under the corrected ones. */
function officialAndCorrected(parts, seat, figure, agent = Idle) {
  return ["official-0.8", "corrected"].map((rules) => {
    const world = new OneShotWorld({
      scenario: plainScenario({ ...parts, rules }),
      agents: [agent],
    });
    const { seats } = recordStatistics(world);
    world.run();
    return [...seats.get(seat)[figure]];
  });
}

test("stockNeverFalls: a factory holds 10, buys none and sells 4", () => {
  const parts = {
    settings: { perishable: false },
    exogenous: [{ day: 0, factory: 0, quantity: 10, unitPrice: 10 }],
    agreements: [{ day: 1, seller: 0, buyer: 1, quantity: 4, time: 1, unitPrice: 20 }],
  };
  expect(officialAndCorrected(parts, "00@0", "inventory")).toEqual([
    [10, 10, 10],
    [10, 6, 6],
  ]);
});

test("breachesCountExogenousTwice: a buyer covers all of its 8 sales", () => {
  const parts = {
    nDays: 1,
    exogenous: [{ day: 0, factory: 1, quantity: 8, unitPrice: 30 }],
    agreements: [{ day: 0, seller: 0, buyer: 1, quantity: 8, time: 0, unitPrice: 20 }],
  };
  expect(officialAndCorrected(parts, "01@1", "breachLevel")).toEqual([[0.5], [0]]);
});

test("bankruptKeepExogenous: a factory is ruined on the first day", () => {
  const exogenous = [0, 1, 2].map((day) => ({ day, factory: 0, quantity: 10, unitPrice: 10 }));
  const parts = { exogenous, changes: { 0: { initialBalance: 50 } } };
  expect(officialAndCorrected(parts, "00@0", "balance")).toEqual([
    [-60, -170, -280],
    [-60, -60, -60],
  ]);
});

test("cashLimitForgetsProduction: 100 buys and works 5 units at 10 + 10, in however many lots", () => {
  const lot = { quantity: 4, time: 0, unitPrice: 10 };
  const produced = (rules) =>
    new OneShotUFun({
      role: "last",
      rules,
      balance: 100,
      productionCost: 10,
      exogenousOutputQuantity: 8,
    }).itemizeOffers([lot, lot]).produced;
  expect([produced("official-0.8"), produced("corrected")]).toEqual([7, 5]);
});

test("voidContractsStayInBooks: a supplier goes bankrupt before it delivers", () => {
  const seen = [];
  class Watcher extends Idle {
    step() {
      if (this.awi.isLastLevel && this.awi.currentStep === 2) seen.push(this.awi.totalSupplies);
    }
  }
  const parts = {
    changes: { 0: { initialBalance: 50 } },
    exogenous: [{ day: 0, factory: 0, quantity: 10, unitPrice: 10 }],
    agreements: [{ day: 0, seller: 0, buyer: 1, quantity: 4, time: 2, unitPrice: 20 }],
  };
  expect(officialAndCorrected(parts, "01@1", "totalInput", Watcher)).toEqual([
    [0, 0, 0],
    [0, 0, 0],
  ]);
  expect(seen).toEqual([4, 0]);
});

test("generatorTruncatesFractions: margins of exactly one half, and the default noise", () => {
  const options = { margin: { min: 0.5, max: 0.5 }, productionCost: 2 };
  const prices = (rules) =>
    new Set(
      [1, 2, 3, 4, 5].map(
        (seed) => `${generateOneShot({ ...options, rules }, seed).catalogPrices}`,
      ),
    );
  expect(prices("official-0.8")).toEqual(new Set(["10,18,33"]));
  expect(prices("corrected").size).toBeGreaterThan(1);
  expect(() => generateOneShot({ margin: 0.5 }, 1)).toThrow(
    "give margin as a range from 0.5 to 0.5",
  );
  expect(
    generateOneShot({ ...options, margin: 0.5, marginNoise: 0, rules: "corrected" }, 1)
      .catalogPrices,
  ).toEqual([10, 18, 33]);
});

test("waitsUseUpPasses: a seller waits twice, and the limit is 2", () => {
  class Slow extends Eager {
    waits = 0;
    respond() {
      return this.waits++ < 2 ? wait() : super.respond();
    }
  }
  const reasons = ["official-0.7", "official-0.8"].map((rules) => {
    const world = worldOf([Slow], { rules, passLimit: 2, nDays: 1, agentsPerLevel: [1, 1] });
    const ended = collect(world, "negotiationEnded");
    world.run();
    return ended[0].result.reason;
  });
  expect(reasons).toEqual(["aborted", "accepted"]);
});

test("leaguePassLimit", () => {
  const limit = (options) =>
    oneShotGame.league.configure(2, options, new Random(1)).scenario.settings.passLimit;
  expect(
    [{ rules: "official-0.7" }, {}, { rules: "corrected" }, { passLimit: 5 }].map(limit),
  ).toEqual([21, null, null, 5]);
});

test("offersTruncateFractions: a buyer asks for 2.9 units", () => {
  class Fractional extends Eager {
    propose(partner) {
      return { ...super.propose(partner), quantity: 2.9 };
    }
  }
  const outcomes = ["official-0.7", "official-0.8", "corrected"].map((rules) => {
    const scenario = plainScenario({ nDays: 1, rules });
    const world = new OneShotWorld({ scenario, agents: [Fractional] });
    const ended = collect(world, "negotiationEnded");
    world.run();
    return ended[0].result.agreement?.quantity ?? ended[0].result.reason;
  });
  expect(outcomes).toEqual([2, "invalid-offer", "invalid-offer"]);
});
