import { generateSCML2020, SCML2020_RULES } from "@haggle/scml-2020";
import { describe, expect, test } from "vitest";
import { deal, pair, play, scripted } from "./helpers.js";

/** What `measure` gives under official rules, and under corrected ones. */
const both = (measure) => ["official-0.7", "corrected"].map(measure);

test("corrected rules are the default, and the two official sets agree", () => {
  expect([pair().rules, generateSCML2020({}, 1).rules]).toEqual(["corrected", "corrected"]);
  expect(SCML2020_RULES["official-0.8"]).toEqual(SCML2020_RULES["official-0.7"]);
});

test("past spot purchases raise the price", () => {
  const agreements = [deal(0, 1, 1, 4, 20, 0), deal(0, 1, 1, 1, 20, 0), deal(0, 1, 1, 1, 20, 1)];
  const bills = both((rules) =>
    play(pair({ rules, agreements }))
      .of("transfer")
      .filter(({ to }) => to === "spot-market")
      .map(({ amount }) => amount),
  );
  // Officially 20 * (1 + 0.27 + 0.05 * today's); corrected 20 * (1.3 + 0.015 * (today's + 0.9 * earlier)).
  expect(bills).toEqual([
    [4 * 26, 30, 26],
    [4 * 26, 28, 28],
  ]);
});

test("the reported breach level is the mean level", () => {
  const agreements = [deal(null, 0, 1, 3, 20, 0), deal(0, 1, 1, 4, 20, 1), deal(0, 1, 1, 2, 20, 2)];
  const levels = both((rules) => play(pair({ rules, agreements })).last("00@0").breachLevel);
  expect(levels[0]).toBeCloseTo(((2 / 3) * 2 + 1) / 3);
  expect(levels[1]).toBeCloseTo((0 + 0.25 + 1) / 3);
});

test("latest finds as many slots as were asked for, and partialOk takes what there is", () => {
  const found = both((rules) => {
    const results = [];
    const init = function () {
      const { awi } = this;
      if (awi.level > 0) return;
      results.push(awi.availableForProduction(3).steps, awi.availableForProduction(1).steps.length);
      results.push(awi.scheduleProduction(0, 5, { step: [0, 1], partialOk: true }).steps);
    };
    play(pair({ rules }), scripted({ init }));
    return results;
  });
  expect(found).toEqual([
    [[5, 5], 12, []],
    [[4, 5, 5], 1, [0, 0, 1, 1]],
  ]);
});

test("a buyer short of money pays only the surcharge", () => {
  const agreements = [deal(null, 0, 0, 15, 10, 5)];
  const balances = both(
    (rules) =>
      play(
        pair({ rules, agreements, balances: [100, 100], settings: { bankruptcyLimit: 500 } }),
      ).last("00@0").balance,
  );
  expect(balances).toEqual([100 - 65 - 150, 100 - 15 - 150]);
});

describe("a seller that goes bankrupt with stock", () => {
  // It gets 100 units of raw material, and fails on day 1 for a sale of 5 that it cannot cover.
  const agreements = [
    deal(null, 0, 0, 100, 10, 0),
    deal(0, null, 1, 5, 20, 1),
    deal(0, 1, 1, 10, 15, 3),
    deal(0, 1, 1, 10, 15, 4),
    deal(null, 0, 0, 1, 10, 4),
  ];
  const ruin = (rules, settings = {}) => {
    const heard = [];
    const onAgentBankrupt = (id, notices) =>
      heard.push(
        id,
        ...notices.map(({ contract, quantity, money }) => [contract.voided, quantity, money]),
      );
    return { ...play(pair({ rules, agreements, settings }), scripted({ onAgentBankrupt })), heard };
  };
  const proceeds = 1000 / 1.69;

  test("officially keeps it, and its partner is promised what never comes", () => {
    const { last, heard, of } = ruin("official-0.7");
    expect(heard).toEqual(["00@0", [true, 10, 0], [true, 10, 0]]);
    expect(last("00@0")).toMatchObject({ balance: -130, inventoryInput: 100 });
    expect(last("01@1")).toMatchObject({ balance: 1000, inventoryInput: 0 });
    expect(of("contractVoided")).toHaveLength(2);
  });

  test("has it sold off, and the proceeds deliver what they can", () => {
    const { last, heard, of } = ruin("corrected");
    expect(heard).toEqual(["00@0", [true, 10, 0], [true, 7, 0]]);
    expect(last("00@0").balance).toBeCloseTo(proceeds - 130 - 17 * 26);
    expect(last("00@0").inventoryInput).toBe(0);
    expect(last("01@1")).toMatchObject({ balance: 1000 - 17 * 15, inventoryInput: 17 });
    expect(of("contractVoided")).toHaveLength(4);
  });

  test("or pays its partner at once", () => {
    const { last, heard } = ruin("corrected", { compensateImmediately: true });
    expect(heard).toEqual(["00@0", [true, 10, 260], [true, 7, 182]]);
    expect(last("01@1")).toMatchObject({ balance: 1442, inventoryInput: 0 });
  });
});

test("the generator keeps fractions, and plans no more sales than the narrowest level can make", () => {
  const options = { nDays: 12, agentsPerLevel: [4, 1, 2], productionCost: 2, margin: 0.5 };
  const worlds = both((rules) => generateSCML2020({ ...options, rules, marginNoise: 0 }, 1));
  const sales = ({ exogenous }) =>
    exogenous.filter(({ factory }) => factory > 4).reduce((sum, { quantity }) => sum + quantity, 0);
  expect(worlds.map(({ catalogPrices }) => catalogPrices[1])).toEqual([12, 18]);
  expect(sales(worlds[0])).toBeGreaterThan(270);
  expect(Math.abs(sales(worlds[1]) - 90)).toBeLessThan(10);
  expect(() => generateSCML2020({ rules: "official-0.7", productivity: 0.8 }, 1)).toThrow(
    "give productivity as a range from 0.8 to 0.8",
  );
});
