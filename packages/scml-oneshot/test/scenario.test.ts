import { Random } from "@haggle/core";
import { generateOneShot, oneShotGame, parseOneShot } from "@haggle/scml-oneshot";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyOptions, plainScenario } from "./helpers.js";

const quantities = ({ exogenous }, factory) =>
  exogenous.filter((entry) => entry.factory === factory).map((entry) => entry.quantity);

describe("the generator", () => {
  test("gives a valid scenario that survives JSON, however extreme the options", () => {
    const share = fc.constantFrom(1, { min: 0, max: 0.1 }, { min: 0.2, max: 1 });
    const extremes = fc.record({
      nLines: fc.constantFrom(1, 2, 10, 40),
      supplyShare: share,
      productivity: share,
      supplyPredictability: fc.constantFrom(0, 0.02, 1),
      salesPredictability: fc.constantFrom(0, 0.02, 1),
      capExogenousQuantities: fc.boolean(),
      marginNoise: fc.constantFrom(0, 1),
      exogenousPriceDev: fc.constantFrom(0, 1),
      priceBasis: fc.constantFrom("max", "min", "mean", "median"),
    });
    fc.assert(
      fc.property(anyOptions, extremes, fc.nat(), (options, more, seed) => {
        const scenario = generateOneShot({ ...options, ...more }, seed);
        expect(parseOneShot(JSON.parse(JSON.stringify(scenario)))).toEqual(scenario);
        expect(generateOneShot({ ...options, ...more }, seed)).toEqual(scenario);
        const most = Math.max(0, ...scenario.exogenous.map((entry) => entry.quantity));
        expect(most).toBeLessThanOrEqual(more.capExogenousQuantities ? more.nLines : Infinity);
      }),
      { numRuns: 400 },
    );
  });

  test("sets each year's price rule, which options override", () => {
    const settings = (options) => generateOneShot(options, 1).settings;
    expect(settings({ preset: "oneshot2020" }).priceMultiplier).toSatisfy(
      (factor) => factor > 1.5 && factor < 2,
    );
    for (const preset of ["oneshot2021", "oneshot2022"])
      expect(settings({ preset })).toMatchObject({ priceMultiplier: 2, widePriceRange: true });
    for (const preset of ["oneshot2023", undefined])
      expect(settings({ preset })).toMatchObject({ priceMultiplier: 0, widePriceRange: false });
    expect(settings({ preset: "oneshot2021", priceMultiplier: 3 })).toMatchObject({
      priceMultiplier: 3,
      widePriceRange: true,
    });
  });

  test("obeys fixed values", () => {
    const scenario = generateOneShot(
      {
        nDays: 5,
        agentsPerLevel: [2, 1],
        nLines: 6,
        productionCost: 3,
        costIncreasesWithLevel: false,
        initialBalance: 500,
        shortfallPenalty: 0.4,
        shortfallPenaltyDev: 0,
        perishable: false,
        storageCost: 0.03,
        supplyShare: 1,
        equalExogenousSupply: true,
        exogenousPriceDev: 0,
      },
      1,
    );
    expect(scenario.factories[2]).toMatchObject({
      nLines: 6,
      productionCost: 3,
      initialBalance: 500,
      shortfallPenalty: { daily: [0.4, 0.4, 0.4, 0.4, 0.4] },
      disposalCost: { mean: 0 },
      storageCost: { mean: 0.03 },
    });
    expect([quantities(scenario, 0), quantities(scenario, 1)]).toEqual([
      [6, 6, 6, 6, 6],
      [6, 6, 6, 6, 6],
    ]);
    expect(scenario.exogenous[0].unitPrice).toBe(10);
  });

  test("draws the same world when a drawn value is given instead", () => {
    const drawn = generateOneShot({}, 5);
    expect(
      generateOneShot({ nDays: drawn.nDays, agentsPerLevel: oneShotGame.agentsPerLevel(drawn) }, 5),
    ).toEqual(drawn);
  });

  test.each([
    [{ days: 3 }, 'unknown entry "days". Did you mean "nDays"?'],
    [{ nDays: 2.5 }, "nDays must be a whole number or a range, got 2.5"],
    [{ nDays: { min: 9, max: 3 } }, "nDays must not have its min above its max"],
    [{ agentsPerLevel: [3] }, "agentsPerLevel must have at least 2 entries"],
    [{ agentsPerLevel: [3, 3], nLevels: 3 }, "leave nLevels out"],
    [{ agentsPerLevel: 100, nDays: 10_000 }, "factories times days must be at most 250000"],
    [{ preset: "oneshot2025" }, 'Did you mean "oneshot2020"?'],
    [{ productivity: 0.9 }, "official-0.8 cuts a single fraction to 0"],
  ])("refuses %j", (options, message) => {
    expect(() => generateOneShot(options, 1)).toThrow(message);
  });
});

test.each([
  [{ formatVersion: 2 }, "has format version 2, and this Haggle reads up to 1"],
  [{ formatVersion: undefined }, "formatVersion is missing"],
  [{ settings: { nRound: 5 } }, 'unknown entry "settings.nRound". Did you mean "nRounds"?'],
  [{ levels: [1, 0] }, "factories[1] is out of order"],
  [{ levels: [0, 2] }, "level 1 must have 1 to 100 factories, got 0"],
  [{ changes: { 1: { level: 2 } } }, "factories[1].level is 2, but 3 catalogPrices make 2 levels"],
  [
    { changes: { 1: { storageCost: { mean: 0, dev: 0, daily: [0] } } } },
    "factories[1].storageCost.daily must have one value for each of the 3 days",
  ],
  [
    { changes: { 1: { storageCost: { mean: 0, dev: 0, daily: [0, -1, 0] } } } },
    "storageCost.daily[1] must be from 0",
  ],
  [
    { exogenous: [{ day: 3, factory: 0, quantity: 1, unitPrice: 1 }] },
    "exogenous[0].day must be a whole number from 0 to 2",
  ],
  [
    { exogenous: [{ day: 0, factory: 0, quantity: 1.5, unitPrice: 1 }] },
    "exogenous[0].quantity must be a whole number",
  ],
  [
    { exogenous: [{ day: 0, factory: 9, quantity: 1, unitPrice: 1 }] },
    "exogenous[0].factory must be one of the first or the last level",
  ],
  [{ exogenous: new Array(1_000_001) }, "exogenous must have at most 1000000 entries"],
  [
    { agreements: [{ day: 1, seller: 0, buyer: 1, quantity: 1, time: 0, unitPrice: 1 }] },
    "agreements[0].time must be from its day",
  ],
  [
    { agreements: [{ day: 0, seller: 1, buyer: 0, quantity: 1, time: 0, unitPrice: 1 }] },
    "one level after the seller",
  ],
])("an invalid scenario is refused, naming the entry (%#)", (parts, message) => {
  expect(() => parseOneShot(plainScenario(parts), { source: "w.json" })).toThrow(message);
});

describe("the league", () => {
  const { league } = oneShotGame;

  test("seats the competitors first in their levels, among at least 4 factories a level", () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 4 }), fc.nat(), (competitors, seed) => {
        const { scenario, fillers } = league.configure(competitors, { nDays: 3 }, new Random(seed));
        expect(fillers.filter((id) => id === null)).toHaveLength(competitors);
        for (const level of [0, 1]) {
          const seats = fillers.filter((_, seat) => scenario.factories[seat].level === level);
          expect(seats.map((id) => (id === null ? "C" : "f")).join("")).toMatch(
            /^(?=.{4,6}$)C*f*$/,
          );
        }
      }),
    );
  });

  test("keeps to the level sizes that an organiser gives", () => {
    const { scenario, fillers } = league.configure(3, { agentsPerLevel: [1, 2] }, new Random(1));
    expect([oneShotGame.agentsPerLevel(scenario), fillers]).toEqual([
      [1, 2],
      [null, null, null],
    ]);
    expect(() => league.configure(4, { agentsPerLevel: [1, 2] }, new Random(1))).toThrow(
      "as few as 3 seats",
    );
  });

  test("redraws the daily rates, and nothing else", () => {
    const scenario = generateOneShot({ nDays: 5 }, 1);
    const redrawn = league.redraw(scenario, new Random(2));
    const withoutRates = (value) =>
      JSON.stringify(value, (key, field) => (key === "daily" ? field.length : field));
    expect(withoutRates(redrawn)).toBe(withoutRates(scenario));
    expect(redrawn.factories[0].shortfallPenalty.daily).not.toEqual(
      scenario.factories[0].shortfallPenalty.daily,
    );
  });
});
