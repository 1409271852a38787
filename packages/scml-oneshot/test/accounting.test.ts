import fc from "fast-check";
import { expect, test } from "vitest";
import { anyOptions, collect, Erratic, ErraticSync, worldOf } from "./helpers.js";

const forAnyWorld = (check) =>
  fc.assert(fc.property(anyOptions, fc.nat(), check), { numRuns: 150 });
const OUTSIDERS = [
  "SELLER",
  "BUYER",
  "opening",
  "production",
  "penalty",
  "disposal",
  "storage",
  "outside",
];

test("transfers alone rebuild every balance and stock, as the agents see them", () => {
  forAnyWorld((options, seed) => {
    const books = new Map();
    const held = (account, asset) => books.get(`${account} ${asset}`) ?? 0;
    const mornings = [];
    class Auditor extends Erratic {
      beforeStep() {
        const { currentBalance, currentInventoryInput, level } = this.awi;
        const gaps = [
          held(this.id, "money") - currentBalance,
          held(this.id, level) - currentInventoryInput,
          held(this.id, level + 1),
        ];
        mornings.push(Math.max(...gaps.map(Math.abs)));
      }
    }
    const world = worldOf([Auditor], options, seed);
    const accounts = new Set([...OUTSIDERS, ...world.seats.map((seat) => seat.id)]);
    const transfers = collect(world, "transfer");
    world.on("transfer").subscribe(({ asset, amount, from, to }) => {
      books.set(`${from} ${asset}`, held(from, asset) - amount);
      books.set(`${to} ${asset}`, held(to, asset) + amount);
    });

    const { seats } = world.run();

    expect(mornings).toHaveLength(options.nDays * seats.length);
    expect(Math.max(...mornings)).toBeLessThan(1e-6);
    for (const [place, { id, score }] of seats.entries()) {
      expect(held(id, "money") / (world.scenario.factories[place].initialBalance || 1)).toBeCloseTo(
        score,
        6,
      );
    }
    expect(
      transfers.filter(
        ({ from, to, amount }) => !(accounts.has(from) && accounts.has(to) && amount > 0),
      ),
    ).toEqual([]);
  });
});

test("under corrected rules, goods come from outside only to cover a shortfall", () => {
  forAnyWorld((options, seed) => {
    const world = worldOf([Erratic, ErraticSync], { ...options, rules: "corrected" }, seed);
    const transfers = collect(world, "transfer");
    const settled = collect(world, "seatSettled");
    world.run();

    const conjured = transfers
      .filter(({ from }) => from === "outside")
      .map(({ day, to, amount }) => [day, to, amount]);
    const short = settled.filter(({ figures }) => figures.shortfallQuantity > 0);
    expect(conjured).toEqual(
      short.map(({ day, seat, figures }) => [day, seat, figures.shortfallQuantity]),
    );
  });
});

test("an agent's settled profit is what its ufun predicted", () => {
  forAnyWorld((options, seed) => {
    const predicted = [];
    class Forecaster extends ErraticSync {
      contracts = [];
      onNegotiationSuccess(contract) {
        this.contracts.push(contract);
      }
      step() {
        predicted.push([
          this.ufun.fromContracts(this.contracts),
          this.ufun.withSignedContracts().fromOffers([]),
        ]);
      }
    }
    const world = worldOf([Forecaster], options, seed);
    const settled = collect(world, "seatSettled");
    world.run();

    expect(predicted).toEqual(settled.map(({ figures }) => [figures.profit, figures.profit]));
    expect(predicted).toHaveLength(options.nDays * world.seats.length);
  });
});

test("listening changes nothing, and the same seed gives the same events", () => {
  forAnyWorld((options, seed) => {
    const [first, second, unheard] = [1, 2, 3].map(() =>
      worldOf([Erratic, ErraticSync], options, seed),
    );
    const [events, again] = [collect(first), collect(second)];
    expect([first.run(), second.run()]).toEqual([unheard.run(), unheard.result()]);
    expect(JSON.stringify(again)).toBe(JSON.stringify(events));
  });
});
