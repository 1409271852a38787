import { Random } from "@haggle/core";
import { generateOneShot, OneShotWorld, parseOneShot } from "@haggle/scml-oneshot";
import {
  generateStandard,
  parseStandard,
  StdUFun,
  StdWorld,
  standardGame,
} from "@haggle/scml-standard";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  collect,
  Eager,
  Erratic,
  ErraticSync,
  Idle,
  plainScenario,
} from "../../scml-oneshot/test/helpers.js";

const standard = (changes) => ({
  ...plainScenario({ settings: { perishable: false }, ...changes }),
  game: "standard",
  settings: undefined,
});
const worldOf = (agents, options, seed = 1) =>
  new StdWorld({ scenario: generateStandard(options, seed), agents, seed });

test.each([
  ["corrected", [10, 6, 6]],
  ["official-0.8", [10, 10, 10]],
  ["official-0.7", [10, 10, 10]],
])("under %s rules, a factory that holds 10, buys none and sells 4 holds %j", (rules, held) => {
  const scenario = standard({
    rules,
    exogenous: [{ day: 0, factory: 0, quantity: 10, unitPrice: 10 }],
    agreements: [{ day: 0, seller: 0, buyer: 1, quantity: 4, time: 1, unitPrice: 20 }],
  });
  const world = new StdWorld({ scenario, agents: [Idle] });
  const settled = collect(world, "seatSettled");
  world.run();
  const days = settled.filter(({ seat }) => seat === "00@0").map(({ figures }) => figures);
  expect(days.map((day) => day.inventory)).toEqual(held);
  expect(days.map((day) => day.produced)).toEqual([0, 4, 0]);
  expect(days.map((day) => day.storagePaid > 0)).toEqual([true, true, true]);
});

test("with 2 to 6 levels, every unit and every cent is accounted for", () => {
  const anyOptions = fc.record({
    rules: fc.constantFrom("corrected", "corrected", "official-0.8", "official-0.7"),
    nDays: fc.integer({ min: 2, max: 14 }),
    agentsPerLevel: fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 2, maxLength: 6 }),
    cashFactor: fc.constantFrom(0.1, 2, 50),
  });
  const depths = new Set();
  fc.assert(
    fc.property(anyOptions, fc.nat(), (options, seed) => {
      const world = worldOf([Erratic, ErraticSync], options, seed);
      const books = new Map();
      const held = (account, asset) => books.get(`${account} ${asset}`) ?? 0;
      const sources = new Set();
      const gaps = [];
      world.on("transfer").subscribe(({ asset, amount, from, to, reason }) => {
        books.set(`${from} ${asset}`, held(from, asset) - amount);
        books.set(`${to} ${asset}`, held(to, asset) + amount);
        if (from === "outside") sources.add(reason);
      });
      world.on("seatSettled").subscribe(({ seat, figures }) => {
        const level = Number(seat.split("@")[1]);
        gaps.push(
          held(seat, level) - figures.inventory,
          held(seat, level + 1),
          held(seat, "money") - figures.balance,
        );
      });
      world.run();

      depths.add(options.agentsPerLevel.length);
      expect(gaps).toHaveLength(3 * options.nDays * world.seats.length);
      expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-6);
      // Nothing perishes, and each unit that goes into production comes out as the next product.
      for (const level of options.agentsPerLevel.keys()) expect(held("disposal", level)).toBe(0);
      const products = [...options.agentsPerLevel.keys(), options.agentsPerLevel.length];
      expect(products.reduce((sum, product) => sum + held("production", product), 0)).toBe(0);
      sources.delete("shortfall");
      if (options.rules === "corrected") expect([...sources]).toEqual([]);
    }),
    { numRuns: 100 },
  );
  expect([...depths].sort()).toEqual([2, 3, 4, 5, 6]);
});

test.each([
  [3, ["2 to 1", "0 to 1"]],
  [4, ["3 to 2", "1 to 0", "1 to 2"]],
  [6, ["5 to 4", "3 to 2", "3 to 4", "1 to 0", "1 to 2"]],
])("with %i levels the openers are %j, and every product is traded", (nLevels, openings) => {
  const world = worldOf([Eager], { nDays: 1, nLevels, agentsPerLevel: 1 });
  const started = collect(world, "negotiationStarted");
  const ended = collect(world, "negotiationEnded");
  world.run();
  expect(started.map(({ parties }) => parties.map((id) => id.at(-1)).join(" to "))).toEqual(
    openings,
  );
  expect(ended.map(({ result }) => result.status)).toEqual(openings.map(() => "agreement"));
});

test("a checkpoint keeps stock and forward contracts", () => {
  const agents = [Erratic, ErraticSync];
  const world = worldOf(agents, { nDays: 12, agentsPerLevel: [2, 2, 2], cashFactor: 50 });
  for (let day = 0; day < 5; day++) world.step();
  const checkpoint = world.checkpoint();
  expect(StdWorld.restore(checkpoint, { agents }).run()).toEqual(world.run());
  expect(() => OneShotWorld.restore(checkpoint, { agents })).toThrow(
    'game must be "oneshot", got "standard"',
  );
});

describe("a scenario", () => {
  test("gets Standard's settings where it gives none", () => {
    expect(parseStandard({ ...standard({}), settings: { horizon: 2 } }).settings).toMatchObject({
      perishable: false,
      horizon: 2,
      quantityMultiplier: 3,
      priceRangeFraction: 0.1,
    });
  });

  test("belongs to one game, and so does a preset", () => {
    expect(() => parseStandard(generateOneShot({}, 1))).toThrow(
      'game must be "standard", got "oneshot"',
    );
    expect(() => parseOneShot(generateStandard({}, 1))).toThrow('game must be "oneshot"');
    expect(() => generateStandard({ preset: "oneshot2024" }, 1)).toThrow(
      'Invalid Standard options: preset must be "standard2024"',
    );
  });
});

test("the league seats 2 to 4 levels of at least 4, unless it is told otherwise", () => {
  const shapes = (options) =>
    Array.from({ length: 30 }, (_, seed) =>
      standardGame.league.configure(3, { nDays: 2, ...options }, new Random(seed)),
    );
  const sizes = (options) =>
    shapes(options).map(({ scenario }) => standardGame.agentsPerLevel(scenario));
  const depths = (options) => [...new Set(sizes(options).map((levels) => levels.length))].sort();

  expect(depths({})).toEqual([2, 3, 4]);
  expect(depths({ nLevels: 6 })).toEqual([6]);
  expect(depths({ agentsPerLevel: [2, 2, 2] })).toEqual([3]);
  expect(Math.min(...sizes({}).flat())).toBe(4);
  expect(new Set(shapes({}).flatMap(({ fillers }) => fillers))).toEqual(
    new Set([null, "greedy", "random", "sync-random"]),
  );
});

test("StdUFun charges for storing what is left, and ignores later days", () => {
  const ufun = new StdUFun({
    role: "first",
    inventory: 10,
    productionCost: 2,
    storageCost: 0.1,
    inputScale: 10,
  });
  const sale = { quantity: 4, time: 0, unitPrice: 20 };
  expect(ufun.fromOffers([sale, { ...sale, time: 3 }])).toBeCloseTo(80 - 8 - 6);
  expect(ufun.okToSellAt(0)).toBe(true);
});
