import { OneShotUFun } from "@haggle/scml-oneshot";
import fc from "fast-check";
import { expect, test } from "vitest";

const rate = fc.constantFrom(0, 0.05, 0.3, 1);
const anyOffer = fc.record({
  quantity: fc.integer({ min: 0, max: 12 }),
  time: fc.constantFrom(0, 0, 0, 0, 1),
  unitPrice: fc.integer({ min: 5, max: 30 }),
});
const anyDay = fc.record({
  role: fc.constantFrom("first", "middle", "middle", "last"),
  nLines: fc.integer({ min: 1, max: 20 }),
  productionCost: fc.nat(5),
  inventory: fc.nat(6),
  exogenousInputQuantity: fc.nat(8),
  exogenousOutputQuantity: fc.nat(8),
  disposalCost: rate,
  storageCost: rate,
  shortfallPenalty: rate,
});

test("no subset pays more than the best subset", () => {
  fc.assert(
    fc.property(
      anyDay,
      fc.integer({ min: 5, max: 40 }),
      fc.array(anyOffer, { minLength: 3, maxLength: 8 }),
      (day, salePrice, list) => {
        const entries = list.map((offer, place) => [`p${place}`, offer]);
        const ufun = new OneShotUFun({
          ...day,
          exogenousInputPrice: 10 * day.exogenousInputQuantity,
          exogenousOutputPrice: salePrice * day.exogenousOutputQuantity,
          inputScale: 10,
          outputScale: 20,
          consumers: ["p1", "p3", "p5", "p7"],
        });
        const subsets = entries.reduce(
          (all, entry) => all.flatMap((subset) => [subset, subset.concat([entry])]),
          [[]],
        );
        const most = Math.max(...subsets.map((subset) => ufun.fromOffers(new Map(subset))));

        const best = ufun.bestSubset(new Map(entries));
        expect(ufun.fromOffers(best)).toBeCloseTo(most, 8);
        expect([...best.values()].filter(({ time }) => time !== 0)).toEqual([]);
      },
    ),
    { numRuns: 500 },
  );
});

test("it chooses among 60 partners, even if they share one offer", () => {
  const ufun = new OneShotUFun({
    role: "first",
    exogenousInputQuantity: 9,
    shortfallPenalty: 1,
    outputScale: 20,
  });
  const shared = { quantity: 2, time: 0, unitPrice: 10 };
  const offers = new Map(Array.from({ length: 60 }, (_, place) => [`p${place}`, shared]));
  offers.set("p40", { quantity: 3, time: 0, unitPrice: 9 }).set("p41", null);
  expect([...ufun.bestSubset(offers).keys()]).toEqual(["p0", "p1", "p2", "p40"]);
  expect(() => ufun.bestSubset([shared])).toThrow("Offers come in a Map by partner");
});
