import fc from "fast-check";
import {
  accept,
  end,
  GreedyOneShotAgent,
  GreedyStdAgent,
  generateOneShot,
  generateStandard,
  NiceAgent,
  OneShotAgent,
  OneShotWorld,
  parseOneShot,
  RandomOneShotAgent,
  RandomStdAgent,
  recordStatistics,
  reject,
  StdWorld,
  SyncRandomStdAgent,
} from "haggle";
import { explainSeat, recordWorld, worldCsv, worldReport } from "haggle/report";
import { describe, expect, test } from "vitest";
import { GAME_IDS, loadGame } from "../dist/games/registry.js";
import { ATTACK, dataOf, FORMULA, hostileWorld } from "./report-helpers.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);

describe("the profit split", () => {
  const chains = fc.record({
    seed: fc.nat(),
    rules: fc.constantFrom("official-0.7", "official-0.8", "corrected"),
    isStandard: fc.boolean(),
    initialBalance: fc.constantFrom(undefined, 150),
  });

  test("sums to the change in each balance, and its terms are the engine's own", () => {
    fc.assert(
      fc.property(chains, ({ seed, isStandard, ...chosen }) => {
        const options = { nDays: 12, agentsPerLevel: [2, 2, 2], ...chosen };
        const world = isStandard
          ? new StdWorld({
              scenario: generateStandard(options, seed),
              agents: [GreedyStdAgent, RandomStdAgent, SyncRandomStdAgent],
            })
          : new OneShotWorld({
              scenario: generateOneShot(options, seed),
              agents: [GreedyOneShotAgent, RandomOneShotAgent, NiceAgent],
            });
        const { seats } = recordStatistics(world);
        const record = recordWorld(world);
        for (const [place, { id }] of world.seats.entries()) {
          const { split } = explainSeat(record, id);
          const daily = seats.get(id);
          const change = daily.balance.at(-1) - world.scenario.factories[place].initialBalance;
          const paid = (name) => expect.closeTo(-sum(daily[name]), 6);
          expect(sum(Object.values(split))).toBeCloseTo(change, 6);
          expect(split).toEqual({
            revenue: expect.closeTo(sum(daily.revenue), 6),
            purchases: paid("purchasesPaid"),
            production: paid("productionPaid"),
            shortfall: paid("shortfallPaid"),
            disposal: paid("disposalPaid"),
            storage: paid("storagePaid"),
          });
          expect(record.seats[place].stock).toEqual([...daily.inventory]);
        }
      }),
      { numRuns: 20 },
    );
  });

  test.each(GAME_IDS)("sums to the change in the balance that %s itself reports", async (id) => {
    const { game, agents } = await loadGame(id);
    const fillers = agents.filter((entry) => game.league.fillers.includes(entry.id));
    const scenario = game.generate(game.checkWorlds[0].options, 3);
    const record = recordWorld(
      game.createWorld({ scenario, agents: fillers.map(({ agent }) => agent) }),
    );
    expect(record.negotiations.filter(({ agreement }) => agreement)).not.toEqual([]);
    for (const { id: seat, figures } of record.seats) {
      const { split, openingBalance } = explainSeat(record, seat);
      expect(openingBalance + sum(Object.values(split))).toBeCloseTo(figures.balance.at(-1), 5);
    }
  });
});

describe("a world worked out by hand", () => {
  const rate = (value) => ({ mean: value, dev: 0, daily: [value, value, value] });
  const factory = (level) => ({
    level,
    productionCost: 2,
    nLines: 10,
    initialBalance: 1000,
    disposalCost: rate(1),
    storageCost: rate(0),
    shortfallPenalty: rate(3),
  });
  const scenario = parseOneShot({
    formatVersion: 1,
    game: "oneshot",
    nDays: 3,
    settings: { penaltiesScale: "none" },
    catalogPrices: [10, 20, 30],
    factories: [factory(0), factory(1)],
    exogenous: [4, 9, 6].flatMap((quantity, day) => [
      { day, factory: 0, quantity, unitPrice: 10 },
      { day, factory: 1, quantity: 4, unitPrice: 30 },
    ]),
  });
  class Seller extends OneShotAgent {
    propose() {
      return { quantity: 4, time: this.awi.currentStep, unitPrice: 20 };
    }
    respond() {
      this.log("still to sell", this.awi.neededSales);
      return reject();
    }
  }
  class Buyer extends OneShotAgent {
    propose() {
      return { quantity: 2, time: this.awi.currentStep, unitPrice: 19 };
    }
    respond() {
      if (this.awi.currentStep === 2) throw new Error("no more");
      return this.awi.currentStep === 0 ? accept() : end();
    }
  }
  const record = recordWorld(new OneShotWorld({ scenario, agents: [Seller, Buyer] }));

  test("is explained, costliest day first", () => {
    const { split, costliestDays, detail } = explainSeat(record, "Seller");
    expect(split).toEqual({
      revenue: 80,
      purchases: -190,
      production: -8,
      shortfall: 0,
      disposal: -15,
      storage: 0,
    });
    expect(costliestDays.map(({ day, total, summary }) => [day, total, summary])).toEqual([
      [1, 9 + 90, "Needed to sell 9, sold none. Threw away 9 units."],
      [2, 6 + 60, "Needed to sell 6, sold none. Threw away 6 units."],
    ]);
    expect(detail).toMatchObject({ day: 1, log: ["still to sell 9"], selling: { needed: 9 } });
    expect(detail.negotiations).toMatchObject([
      {
        why: "01@1 walked away",
        offers: [
          { round: 0, party: "01@1", quantity: 2, unitPrice: 19 },
          { round: 0, party: "00@0", quantity: 4, unitPrice: 20 },
        ],
      },
    ]);
  });

  test("shows a throw as the reason, and as a fault of that day", () => {
    const { summary, negotiations, faults } = explainSeat(record, "1", 2).detail;
    expect(summary).toBe("Needed to buy 4, bought none. Fell 4 units short, had 1 fault.");
    expect(negotiations[0].why).toBe("01@1 threw: Error: no more");
    expect(faults).toMatchObject([{ kind: "exception", count: 1 }]);
  });

  test("is written as CSV", () => {
    const files = worldCsv(record);
    const lines = (name) => files[name].trimEnd().split("\n");
    expect(lines("negotiations.csv")).toEqual([
      "negotiation,day,seller,buyer,product,offers,reason,endedBy,why,quantity,time,unitPrice",
      "0,0,00@0,01@1,1,2,accepted,01@1,01@1 accepted,4,0,20",
      "1,1,00@0,01@1,1,2,ended,01@1,01@1 walked away,,,",
      "2,2,00@0,01@1,1,2,exception,01@1,01@1 threw: Error: no more,,,",
    ]);
    expect(lines("contracts.csv").slice(0, 4)).toEqual([
      "contract,signedAt,seller,buyer,product,quantity,time,unitPrice,negotiation,status",
      "0,0,SELLER,00@0,0,4,0,10,,executed",
      "1,0,01@1,BUYER,2,4,0,30,,executed",
      "2,0,00@0,01@1,1,4,0,20,0,executed",
    ]);
    expect(lines("days.csv")[3]).toMatch(/^1,00@0,0,Seller,0,-90,0,0,-9,0,-99,99,933,0,9,0,0,9,/);
    expect([lines("offers.csv").length, lines("market.csv").length]).toEqual([7, 10]);
  });

  test.each([
    [() => explainSeat(record, "Seler"), 'no seat "Seler". Did you mean "Seller"?'],
    [() => explainSeat(record, "2"), "Name one of 00@0, 01@1"],
    [() => explainSeat(record, "0", 3), "no day 3. Its days are 0 to 2."],
  ])("refuses what it does not have, case %#", (call, message) => {
    expect(call).toThrow(message);
  });
});

test("a world that has begun, or is too large, is refused", () => {
  const worldOf = (options) =>
    new OneShotWorld({ scenario: generateOneShot(options, 1), agents: [NiceAgent] });
  const begun = worldOf({ nDays: 2 });
  begun.step();
  expect(() => recordWorld(begun)).toThrow("this world is at day 1");
  expect(() => recordWorld(worldOf({ nDays: 300, agentsPerLevel: [30, 30] }))).toThrow("too large");
});

test("names and log lines stay text in HTML and CSV", () => {
  const record = recordWorld(hostileWorld());
  const html = worldReport(record, { command: ATTACK });
  expect(html).not.toContain("<img");
  expect(html.match(/<\/?script/g)).toEqual(["<script", "</script"]);
  expect(dataOf(html).record.seats[0].agent).toBe(ATTACK);

  const files = worldCsv(record);
  expect(files["log.csv"]).toContain(`0,00@0,${ATTACK}\n0,00@0,'${FORMULA}\n`);
  expect(files["days.csv"]).toContain(`0,01@0,0,'${FORMULA},`);
  for (const text of Object.values(files)) expect(text).not.toMatch(/(^|,)"?[=+@]/m);
});

test("a log that would not fit is shortened on every day, and says by how much", () => {
  class Chatty extends NiceAgent {
    step() {
      for (let line = 0; line < 100; line++)
        this.log(Array.from({ length: 100 }, () => this.random.next().toString(36)).join(""));
    }
  }
  const scenario = generateOneShot({ nDays: 15, agentsPerLevel: [1, 1] }, 1);
  const html = worldReport(recordWorld(new OneShotWorld({ scenario, agents: [Chatty] })));
  const { logs } = dataOf(html).record;
  expect(html.length).toBeLessThan(2_600_000);
  expect(logs).toHaveLength(30);
  for (const { lines, omitted } of logs)
    expect([lines.length + omitted, omitted > 0, lines.length > 0]).toEqual([100, true, true]);
});
