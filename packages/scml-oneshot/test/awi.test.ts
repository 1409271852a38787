import { accept, reject } from "@haggle/mechanisms";
import { OneShotAgent, OneShotWorld } from "@haggle/scml-oneshot";
import { describe, expect, test } from "vitest";
import { collect, Eager, Erratic, ErraticSync, Idle, plainScenario, worldOf } from "./helpers.js";

/** Plays a scenario with a spy in one seat, and returns what `look` saw in each `step`. */
function watch(scenario, seat, look, Base = Idle) {
  const seen = [];
  class Spy extends Base {
    step() {
      seen.push(look(this.awi, this));
    }
  }
  const agents = scenario.factories.map((_, place) => (place === seat ? Spy : Base));
  expect(new OneShotWorld({ scenario, agents }).run().seats[seat].faults.examples).toEqual([]);
  return seen;
}

const CHAIN = plainScenario({
  levels: [0, 0, 1, 1, 2],
  settings: { perishable: false, horizon: 2, reportPeriod: 2 },
  nDays: 4,
  exogenous: [
    { day: 0, factory: 0, quantity: 8, unitPrice: 11 },
    { day: 0, factory: 4, quantity: 5, unitPrice: 40 },
  ],
  agreements: [
    { day: 0, seller: 0, buyer: 2, quantity: 4, time: 0, unitPrice: 19 },
    { day: 0, seller: 1, buyer: 2, quantity: 3, time: 0, unitPrice: 20 },
    { day: 0, seller: 0, buyer: 2, quantity: 2, time: 2, unitPrice: 21 },
    { day: 0, seller: 2, buyer: 4, quantity: 5, time: 0, unitPrice: 30 },
    { day: 0, seller: 2, buyer: 4, quantity: 6, time: 1, unitPrice: 29 },
  ],
});

describe("the AWI", () => {
  test("describes the world and the factory's place in it", () => {
    expect(watch(CHAIN, 2, (awi) => ({ ...awi }))[0]).toMatchObject({
      nSteps: 4,
      nProducts: 4,
      nProcesses: 3,
      horizon: 2,
      isPerishable: false,
      catalogPrices: [10, 20, 30, 40],
      productionCapacities: [20, 20, 10],
      allSuppliers: [["SELLER"], ["00@0", "01@0"], ["02@1", "03@1"], ["04@2"]],
      allConsumers: [["00@0", "01@0"], ["02@1", "03@1"], ["04@2"], ["BUYER"]],
      profile: { cost: 2, nLines: 10, level: 1, storageCostMean: 0.1, shortfallPenaltyMean: 0.5 },
      isMiddleLevel: true,
      myInputProduct: 1,
      myOutputProduct: 2,
      myPartners: ["00@0", "01@0", "04@2"],
      myCompetitors: ["03@1"],
      nInputNegotiations: 2,
      nOutputNegotiations: 1,
    });
  });

  test("keeps the books by partner and day", () => {
    const [first, second] = watch(CHAIN, 2, (awi) => ({
      supplies: [...awi.supplies],
      suppliesCost: [...awi.suppliesCost],
      salesCost: [...awi.salesCost],
      futureSupplies: awi.futureSupplies,
      futureSalesCost: awi.futureSalesCost,
      totals: [awi.totalSupplies, awi.totalFutureSupplies, awi.totalSales, awi.totalFutureSales],
      spans: [
        awi.totalSuppliesAt(2),
        awi.totalSuppliesUntil(1),
        awi.totalSalesFrom(0),
        awi.totalSalesBetween(1, 9),
      ],
      needs: [awi.neededSales, awi.neededSupplies],
      inventory: awi.currentInventory,
    }));
    expect(first).toEqual({
      supplies: [
        ["00@0", 4],
        ["01@0", 3],
      ],
      suppliesCost: [
        ["00@0", 76],
        ["01@0", 60],
      ],
      salesCost: [["04@2", 150]],
      futureSupplies: new Map([[2, new Map([["00@0", 2]])]]),
      futureSalesCost: new Map([[1, new Map([["04@2", 174]])]]),
      totals: [7, 2, 5, 6],
      spans: [2, 7, 11, 6],
      needs: [2, -2],
      inventory: [0, 0],
    });
    expect(second).toMatchObject({
      supplies: [],
      spans: [2, 0, 6, 6],
      needs: [-4, 4],
      inventory: [2, 0],
    });
  });

  test("shows the morning's figures until the day is settled, and snapshots stay as they were", () => {
    const [first, second] = watch(CHAIN, 0, (awi) => awi.state);
    expect(first).toMatchObject({
      currentBalance: 1000,
      currentExogenousInputQuantity: 8,
      currentExogenousInputPrice: 88,
      tradingPrices: [10, 20, 30, 40],
      exogenousContractSummary: [
        { quantity: 8, totalPrice: 88 },
        { quantity: 0 },
        { quantity: 0 },
        { quantity: 5, totalPrice: 200 },
      ],
      bankruptAgents: [],
    });
    // It sold 4 at 19, paid 88 for supply and 8 to produce, and stored 4 at a tenth of 10.
    expect(second).toMatchObject({ currentBalance: 976, currentScore: 0.976, relativeTime: 0.25 });
    expect(second.tradingPrices[0]).toBeCloseTo((10 * 45 + 88) / 53);
  });

  test("gives the public record", () => {
    const last = watch(CHAIN, 0, (awi) => [
      [...awi.reportsOfAgent("01@0").keys()],
      awi.reportsAtStep(1).get("01@0"),
      awi.breaches[0],
    ]).at(-1);
    expect(last).toMatchObject([
      [0, 2],
      { day: 0, cash: 970, breachProb: 1 },
      { day: 0, perpetrator: "01@0", level: 1 },
    ]);
  });

  test("withholds what the settings do not publish", () => {
    const settings = {
      ...CHAIN.settings,
      publishTradingPrices: false,
      publishExogenousSummary: false,
      publishProductionCapacity: false,
    };
    expect(watch({ ...CHAIN, settings }, 0, (awi) => awi.state)[1]).toMatchObject({
      tradingPrices: [10, 20, 30, 40],
      exogenousContractSummary: [],
      productionCapacities: [],
    });
  });

  test("lists the unfinished negotiations on each side", () => {
    const seen = [];
    class Middle extends Eager {
      respond(partner) {
        const { awi } = this;
        const views = [
          awi.currentBuyStates,
          awi.runningSellNmis,
          awi.currentOffers,
          awi.currentNegotiationDetails.buy,
        ];
        seen.push(
          [this.negotiators, this.activeNegotiators, ...views.map((view) => [...view.keys()])].map(
            String,
          ),
        );
        seen.push(this.getNmi(partner).annotation);
        return accept();
      }
    }
    new OneShotWorld({
      scenario: plainScenario({ levels: [0, 1, 2], nDays: 1 }),
      agents: [Eager, Middle],
    }).run();
    expect(seen).toEqual([
      ["02@2,00@0", "02@2,00@0", "00@0", "02@2", "02@2", "00@0"],
      { product: 2, seller: "01@1", buyer: "02@2", caller: "02@2", isBuy: true, simStep: 0 },
      ["02@2,00@0", "00@0", "00@0", "", "00@0", "00@0"],
      { product: 1, seller: "00@0", buyer: "01@1", caller: "00@0", isBuy: false, simStep: 0 },
    ]);
  });
});

test("callbacks come in the league's order", () => {
  class Narrator extends OneShotAgent {
    propose(partner) {
      this.log("propose");
      return Eager.prototype.propose.call(this, partner);
    }
  }
  for (const name of [
    "init",
    "beforeStep",
    "onNegotiationStart",
    "onNegotiationEnd",
    "onNegotiationSuccess",
    "step",
  ]) {
    Narrator.prototype[name] = function () {
      this.log(name, this.awi.totalSales + this.awi.totalSupplies);
    };
  }
  const world = worldOf([Narrator], { agentsPerLevel: [1, 1], nDays: 1 });
  const lines = collect(world, "agentLogged");
  world.run();
  expect(lines.map(({ seat, line }) => `${seat === "00@0" ? "seller" : "buyer"} ${line}`)).toEqual([
    "seller init 0",
    "buyer init 0",
    "seller beforeStep 0",
    "buyer beforeStep 0",
    "buyer onNegotiationStart 0",
    "seller onNegotiationStart 0",
    "buyer propose",
    "seller propose",
    "buyer onNegotiationEnd 0",
    "seller onNegotiationEnd 0",
    "buyer onNegotiationSuccess 3",
    "seller onNegotiationSuccess 3",
    "seller step 3",
    "buyer step 3",
  ]);
});

describe("an agent", () => {
  /** Every object that can be read from these, through fields, getters and collections. */
  function reachable(roots) {
    const found = new Set(roots);
    for (const value of found) {
      const children = value instanceof Map ? [...value.values()] : [];
      for (
        let owner = value;
        owner && owner !== Object.prototype;
        owner = Object.getPrototypeOf(owner)
      ) {
        for (const key of Object.getOwnPropertyNames(owner).filter(
          (name) => !/[a-z]_[a-z]/.test(name),
        ))
          children.push(value[key]);
      }
      for (const child of children)
        if (typeof child === "object" && child !== null && found.size < 2000) found.add(child);
    }
    return [...found];
  }

  function vandalise(roots) {
    for (const value of reachable(roots)) {
      if (value instanceof Map) value.clear();
      for (const key of Object.keys(value))
        if (typeof value[key] !== "object") Reflect.set(value, key, 7);
    }
  }

  test("cannot change the world, or another's view of it, through anything that it is given", () => {
    const run = (meddle) => {
      class Vandal extends OneShotAgent {
        propose(partner, state) {
          const offer = this.getNmi(partner).randomOutcome();
          meddle([state, this.getNmi(partner)]);
          return offer;
        }
        respond(_, state) {
          meddle([state]);
          return this.random.chance(0.5) ? accept() : reject();
        }
        onNegotiationSuccess(...given) {
          meddle(given);
        }
        onNegotiationFailure(_, nmi) {
          meddle([nmi]);
        }
        step() {
          const { awi } = this;
          meddle([
            awi.catalogPrices,
            awi.allSuppliers,
            awi.tradingPrices,
            awi.exogenousContractSummary,
            awi.profile,
          ]);
          meddle([
            awi.breaches,
            awi.reportsAtStep(99),
            awi.currentInputIssues,
            awi.futureSales,
            this.ufun,
            this.negotiators,
          ]);
        }
      }
      const views = [];
      class Witness extends ErraticSync {
        step() {
          views.push(
            JSON.stringify([this.awi.state, this.awi.breaches, [...this.awi.reportsAtStep(99)]]),
          );
        }
      }
      const world = worldOf([Vandal, Witness], { horizon: 2, nDays: 6 });
      return [world.run(), views];
    };
    expect(run(vandalise)).toEqual(run(() => {}));
  });

  test("cannot reach another's balance, or its type", () => {
    const scenario = plainScenario({ changes: { 1: { initialBalance: 987_654 } }, nDays: 1 });
    const [values] = watch(
      scenario,
      0,
      (_, agent) => reachable([agent, agent.getNmi("01@1")]).flatMap(Object.values),
      Eager,
    );
    expect(values).toContain(1000);
    expect(values).not.toContain(987_654);
    expect(values).not.toContain("Eager");
  });

  test("cannot read the world's seed off its stream", () => {
    const seeds = [];
    class Reader extends Idle {
      init() {
        seeds.push(this.random.seed);
      }
    }
    worldOf([Reader], {}, 987_654).run();
    expect(seeds.map((seed) => seed.includes("987654"))).toEqual([false, false, false, false]);
  });

  test("has a stream that does not depend on who else plays", () => {
    const draws = (other) => {
      const seen = [];
      class Drawer extends Idle {
        step() {
          seen.push(this.random.next());
        }
      }
      worldOf([other, Drawer]).run();
      return seen;
    };
    expect(draws(Erratic)).toEqual(draws(Idle));
    expect(new Set(draws(Idle)).size).toBe(8);
  });

  test("can hand its decisions to another that it holds", () => {
    class Wrapper extends OneShotAgent {
      inner = new ErraticSync();
      propose(partner, state) {
        return this.inner.propose(partner, state);
      }
      respond(partner, state) {
        return this.inner.respond(partner, state);
      }
    }
    expect(worldOf([{ agent: Wrapper, name: "ErraticSync" }]).run()).toEqual(
      worldOf([ErraticSync]).run(),
    );
  });
});
