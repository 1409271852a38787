import { OneShotUFun } from "@haggle/scml-oneshot";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Eager, worldOf } from "./helpers.js";

const offer = (quantity, unitPrice, time = 0) => ({ quantity, time, unitPrice });
const agenda = (min, max) => ({ quantity: { max: 10 }, unitPrice: { min, max } });

const SELLER = {
  role: "first",
  productionCost: 2,
  exogenousInputQuantity: 8,
  exogenousInputPrice: 80,
  disposalCost: 0.1,
  shortfallPenalty: 0.5,
  inputScale: 10,
  outputScale: 20,
  outputAgenda: agenda(19, 20),
  nOutputNegotiations: 2,
};
const seller = new OneShotUFun(SELLER);

describe("profit", () => {
  test("is itemised, with the dearest sales filled first", () => {
    expect(seller.itemizeOffers([offer(6, 19), offer(4, 20), offer(5, 20, 1), null])).toEqual({
      profit: 40,
      revenue: 156,
      forfeited: 38,
      purchasesPaid: 80,
      productionPaid: 16,
      shortfallPaid: 20,
      disposalPaid: 0,
      storagePaid: 0,
      totalInput: 8,
      totalOutput: 10,
      produced: 8,
      shortfallQuantity: 2,
      leftover: 0,
    });
  });

  test("is the same from an offer, a map, a contract and aggregates", () => {
    const contract = {
      seller: "me",
      buyer: "you",
      product: 1,
      agreement: offer(5, 20),
      voided: false,
    };
    expect([
      seller.evaluate(offer(5, 20)),
      seller.fromOffers(new Map([["you", offer(5, 20)]])),
      seller.fromContracts([contract, { ...contract, voided: true }]),
      seller.fromAggregates({ outputQuantity: 5, outputTotal: 100 }),
    ]).toEqual([7, 7, 7, 7]);
    expect(seller.evaluate(null)).toBe(-88.001);
  });

  test("counts an exogenous contract once if forced, and only when given if optional", () => {
    const supply = {
      seller: "SELLER",
      buyer: "me",
      product: 0,
      agreement: offer(8, 10),
      voided: false,
    };
    const optional = new OneShotUFun({ ...SELLER, forceExogenous: false });
    expect([seller.fromContracts([]), seller.fromContracts([supply])]).toEqual([-88, -88]);
    expect([optional.fromContracts([]), optional.fromContracts([supply])]).toEqual([0, -88]);
  });

  test("scales disposal and storage apart, by default with the mean price", () => {
    const terms = (scales) =>
      new OneShotUFun({
        role: "last",
        disposalCost: 0.5,
        storageCost: 0.25,
        ...scales,
      }).itemizeOffers([offer(2, 8)]);
    expect(terms({})).toMatchObject({ disposalPaid: 8, storagePaid: 4 });
    expect(terms({ inputScale: 4 })).toMatchObject({ disposalPaid: 4, storagePaid: 2 });
    expect(terms({ inputScale: 4, storageScale: 100 })).toMatchObject({
      disposalPaid: 4,
      storagePaid: 50,
    });
  });

  test("in the middle needs to be told the side of each offer", () => {
    const middle = new OneShotUFun({ role: "middle", consumers: ["c"] });
    expect(middle.fromOffers([offer(2, 5), offer(2, 9)], [false, true])).toBe(8);
    expect(
      middle.fromOffers(
        new Map([
          ["s", offer(2, 5)],
          ["c", offer(2, 9)],
        ]),
      ),
    ).toBe(8);
    expect(middle.evaluate(offer(2, 5))).toBe(-Infinity);
    expect(() => middle.fromOffers([offer(2, 5)])).toThrow("pass `outputs`");
    expect(() => middle.minmax()).toThrow("use findLimit");
  });

  test("does not depend on how a quantity is cut into lots, however many", () => {
    const lots = Array.from({ length: 40 }, (_, place) => offer(1, 15 + (place % 4)));
    expect(seller.fromOffers(lots)).toBe(
      seller.fromOffers([15, 16, 17, 18].map((price) => offer(10, price))),
    );
  });
});

describe("limits", () => {
  test("give the best and the worst day, and the range of one negotiation", () => {
    expect(seller.findLimit(true)).toMatchObject({
      utility: 64,
      outputQuantity: 8,
      outputPrice: 20,
      produced: 8,
    });
    expect([seller.minUtility, seller.maxUtility]).toEqual([-88, 64]);
    expect(seller.extremeOutcomes()).toEqual([offer(0, 19), offer(8, 20)]);
    expect(seller.minmax()).toEqual([-88, 64]);
  });

  test("build on secured quantities", () => {
    expect(seller.findLimit(true, { securedOutput: { quantity: 5, unitPrice: 19 } })).toMatchObject(
      { utility: 59, outputQuantity: 3 },
    );
  });

  test("are those that brute force finds", () => {
    const small = fc.nat(12);
    const lot = fc.record({ quantity: fc.nat(4), unitPrice: small });
    const scale = fc.option(small);
    const rate = fc.constantFrom(0, 0.25, 1);
    const side = fc.tuple(small, fc.nat(3)).map(([min, spread]) => agenda(min, min + spread));
    const options = fc.record({
      role: fc.constant("middle"),
      rules: fc.constantFrom("official-0.8", "corrected"),
      nLines: fc.nat(6),
      productionCost: fc.nat(4),
      balance: fc.integer({ min: -5, max: 200 }),
      exogenousOutputQuantity: fc.nat(4),
      exogenousOutputPrice: fc.nat(80),
      inventory: fc.nat(4),
      disposalCost: rate,
      shortfallPenalty: rate,
      inputScale: scale,
      outputScale: scale,
      inputAgenda: side,
      outputAgenda: side,
      nInputNegotiations: fc.nat(2),
      nOutputNegotiations: fc.nat(2),
    });
    fc.assert(
      fc.property(options, fc.boolean(), lot, lot, (day, best, securedInput, securedOutput) => {
        const ufun = new OneShotUFun(day);
        const secured = { securedInput, securedOutput };
        expect(ufun.findLimit(best, secured)).toEqual(
          ufun.findLimit(best, { ...secured, bruteForce: true }),
        );
      }),
      { numRuns: 1500 },
    );
  });

  test("follow the day's deals in a world", () => {
    const seen = [];
    class Seller extends Eager {
      onNegotiationSuccess() {
        const now = this.ufun.withSignedContracts();
        seen.push([
          now.findLimit(true).outputQuantity,
          now.itemizeOffers([]).totalOutput,
          this.ufun.itemizeOffers([]).totalOutput,
        ]);
      }
    }
    const options = { agentsPerLevel: [1, 2], nDays: 1, supplyShare: 1, productionCost: 1 };
    worldOf([Seller, Eager, Eager], options).run();
    expect(seen).toEqual([
      [7, 3, 0],
      [0, 6, 0],
    ]);
  });
});

test("a normalised function runs from 0 at the worst limit to 1 at the best", () => {
  const normal = seller.normalize();
  expect([normal.minUtility, normal.evaluate(offer(4, 20)), normal.maxUtility]).toEqual([
    0, 0.5, 1,
  ]);
  expect(normal.findLimit(true).utility).toBe(1);
  expect(normal.reservedValue).toBeLessThan(0);
  expect(normal.itemizeOffers([]).profit).toBe(-88);
  expect(
    new OneShotUFun({ role: "first", nOutputNegotiations: 0 }).normalize().fromOffers([]),
  ).toBe(1);
});

test("the breach level is the share of sales that cannot be made", () => {
  expect([seller.breachLevel(0, 8), seller.breachLevel(0, 10), seller.breachLevel(12, 20)]).toEqual(
    [0, 0.2, 0.5],
  );
  expect([seller.isBreach(0, 8), seller.isBreach(0, 9)]).toEqual([false, true]);
});

test.each([
  [() => new OneShotUFun({ role: "first", nlines: 3 }), 'Did you mean "nLines"?'],
  [() => new OneShotUFun({ role: "first" }).findLimit(true), "pass outputAgenda"],
  [() => seller.fromOffers([[3, 0, 20]]), "needs a quantity, a time and a unitPrice"],
  [() => seller.fromOffers([offer(Number.NaN, 3)]), "quantity: NaN"],
  [() => seller.fromOffers(offer(1, 3)), "a list or a Map"],
  [() => seller.fromOffers([offer(1, 3)], []), "1 offers but 0 outputs"],
  [() => seller.fromAggregates({ inputQuantity: -1 }), "inputQuantity must be at least 0"],
  [() => seller.fromAggregates({ inputQty: 5 }), 'unknown entry "inputQty"'],
  [() => seller.fromAggregates({ inputTotal: 50 }), "a total with no quantity"],
  [() => seller.findLimit({ best: false }), "best must be true or false"],
  [() => seller.fromOffers([offer(Infinity, 3)]), "each finite"],
])("bad input is refused (%#)", (call, message) => {
  expect(call).toThrow(message);
});
