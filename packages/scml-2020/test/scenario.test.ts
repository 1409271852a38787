import { Random } from "@haggle/core";
import { generateSCML2020, parseSCML2020, scml2020Game } from "@haggle/scml-2020";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pair } from "./helpers.js";

const { league } = scml2020Game;
const units = ({ exogenous, factories }, level) =>
  exogenous.reduce(
    (sum, each) => sum + (factories[each.factory].level === level ? each.quantity : 0),
    0,
  );

test("a generated scenario is valid plain JSON, and follows from its seed", () => {
  const options = fc.record(
    {
      rules: fc.constantFrom("corrected", "official-0.7"),
      nLevels: fc.integer({ min: 2, max: 5 }),
      nLines: fc.integer({ min: 1, max: 12 }),
      processInputs: fc.constantFrom(2, { min: 1, max: 3 }),
      processOutputs: fc.constantFrom(2, [1, 3, 2, 1, 1, 2]),
      priceBasis: fc.constantFrom("min", "mean", "median"),
      equalExogenousSupply: fc.boolean(),
      salesPredictability: fc.constantFrom(0, 1),
      exogenousSupplySurplus: fc.constant(0.5),
      initialBalance: fc.constantFrom(0, { min: 5, max: 99 }),
      forceSigning: fc.boolean(),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(options, fc.nat(), (given, seed) => {
      const scenario = generateSCML2020({ ...given, nDays: 10 }, seed);
      expect(parseSCML2020(JSON.parse(JSON.stringify(scenario)))).toEqual(scenario);
      expect(generateSCML2020({ ...given, nDays: 10 }, seed)).toEqual(scenario);
    }),
    { numRuns: 40 },
  );
});

test("the presets from 2021 limit each pair, and draw the value of stock", () => {
  const { settings: early } = generateSCML2020({ preset: "scml2020", nDays: 9 }, 1);
  const { settings: late } = generateSCML2020({ nDays: 9 }, 1);
  expect([early.negotiationQuotaPerPair, early.inventoryValuationTrading]).toEqual([null, 0.5]);
  expect([late.negotiationQuotaPerPair, late.inventoryValuationTrading < 0.5]).toEqual([5, true]);
});

test("a list gives one value to each item, and a surplus adds its share", () => {
  const options = {
    nDays: 12,
    agentsPerLevel: [1, 2],
    productionCost: [1, 2, 3],
    equalExogenousSales: true,
  };
  const plain = generateSCML2020(options, 1);
  expect(plain.factories.map(({ lineCosts }) => lineCosts[0])).toEqual([1, 4, 6]);
  expect([
    units(plain, 0),
    units(generateSCML2020({ ...options, exogenousSupplySurplus: 0.5 }, 1), 0),
  ]).toEqual([100, 150]);
});

test("guaranteed-profit finds a plan for the default sizes", () => {
  for (let seed = 0; seed < 20; seed++) {
    const scenario = generateSCML2020(
      { nDays: 50, exogenousGenerationMethod: "guaranteed-profit" },
      seed,
    );
    const last = scenario.catalogPrices.length - 2;
    expect(units(scenario, last)).toBeLessThanOrEqual(units(scenario, 0));
    expect(scenario.catalogPrices.toSorted((a, b) => a - b)).toEqual(scenario.catalogPrices);
  }
});

test.each([
  [{ nDays: 4 }, "nDays must be above 4"],
  [{ nSteps: 20 }, "nSteps is called nDays here"],
  [{ preset: "scml2019" }, "preset must be"],
  [{ agentsPerLevel: [2, 2], nLevels: 3 }, "leave nLevels out"],
  [{ productionCost: { min: 4, max: 1 } }, "min above its max"],
  [{ bankruptcyLimit: 1, bankruptcyLimitShare: 1 }, "set only one"],
  [{ nDays: 9, exogenousSalesLimit: [1, 2] }, "each of the 9 days"],
  [{ nDays: 10_000, agentsPerLevel: 100 }, "factories times days must be at most"],
  [{ rules: "official-0.7", nLevels: 20, processOutputs: 10 }, "multiplies the goods"],
  [{ nDays: 500, agentsPerLevel: [5, 5], nLines: 1000 }, "exogenous contracts: lower"],
  [{ productivity: 0.001 }, "leaves no raw material"],
])("the options %j are refused", (options, message) => {
  expect(() => generateSCML2020(options, 1)).toThrow(message);
});

test.each([
  [{ game: "oneshot", horizon: 1 }, 'game must be "scml2020", got "oneshot"'],
  [{ formatVersion: 2 }, "Upgrade Haggle"],
  [{ balances: [5] }, "level 1 must have 1 to 100 factories"],
  [{ balances: [5, -5] }, "factories[1].initialBalance must be at least 0"],
  [{ processes: [{ inputs: 1, outputs: 1 }] }, "each of the 2 levels"],
  [{ exogenous: [{ day: 6, factory: 0, quantity: 1, unitPrice: 1 }] }, "exogenous[0].day"],
  [
    { exogenous: [{ day: 2, factory: 0, quantity: 1, unitPrice: 1, revealed: 3 }] },
    "revealed must be",
  ],
  [
    {
      agreements: [{ day: 0, seller: 2, buyer: 0, product: 0, quantity: 1, time: 0, unitPrice: 1 }],
    },
    "seller must be at most 1",
  ],
  [{ settings: { reportPeriod: 1.5 } }, "whole days, or a share"],
])("a scenario with %j is refused", (changes, message) => {
  expect(() => pair(changes)).toThrow(message);
});

describe("the league", () => {
  test.each([
    ["standard", "scml2020", { seats: 1, maxCompetitors: 4, statistic: "median" }],
    ["standard", undefined, { seats: 1, maxCompetitors: 4, statistic: "truncated-mean" }],
    [
      "collusion",
      "scml2020",
      { seats: 3, maxCompetitors: 4, statistic: "median", score: undefined },
    ],
    ["collusion", "scml2021", { seats: 3, maxCompetitors: 1, score: undefined }],
    ["collusion", "scml2022", { seats: 3, maxCompetitors: 1, statistic: "truncated-mean" }],
  ])("has the %s track of %s", (name, preset, track) => {
    expect(league.track(name, { preset })).toMatchObject(track);
  });

  test("scores colluders by their pooled profit, less 0.8 of what they make alone", () => {
    const results = (...scores) => ({ seats: scores.map((score) => ({ score })) });
    const alone = {
      "2,3": results(0.1, 9, 9, 9),
      "0,3": results(9, 9, 0.2, 9),
      "0,2": results(9, 9, 9, 0.3),
    };
    const trial = {
      scenario: pair({ balances: [100, 1, 100, 200] }),
      result: results(0.2, 9, 0.4, 0.5),
      seats: [0, 2, 3],
      playWithout: (seats) => alone[seats.join()],
    };
    expect(league.track("collusion", {}).score(trial)).toBeCloseTo(160 / 400 - 0.8 * 0.2);
  });

  test("plays on its own terms, with its year's default agents", () => {
    const configure = (options) => league.configure(3, { nDays: 9, ...options }, new Random(1));
    const { scenario, fillers } = configure({ preset: "scml2020", agentsPerLevel: [6, 6] });
    expect(scenario.settings).toMatchObject({
      spotMarketGlobalLoss: 0.2,
      interestRate: 0.08,
      bankruptcyLimitShare: 1,
    });
    expect(new Set(fillers)).toEqual(new Set([null, "decentralizing", "buy-cheap-sell-expensive"]));
    expect(configure({ bankruptcyLimit: 7 }).scenario.settings.bankruptcyLimitShare).toBe(0);
    expect(() => configure({ agentsPerLevel: [1, 1] })).toThrow("hold 3 seats");
  });
});
