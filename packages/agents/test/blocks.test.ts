import {
  bestSubsetByQuantity,
  concessionCurve,
  PartnerStatistics,
  priceAfter,
  splitQuantity,
} from "@haggle/agents/blocks";
import { Random } from "@haggle/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const sum = (values) => [...values].reduce((total, value) => total + value, 0);
const offer = (quantity, unitPrice = 10) => ({ quantity, time: 0, unitPrice });

describe("splitQuantity", () => {
  const shares = (...args) => [...splitQuantity(...args).values()];

  test.each([
    [10, {}, [4, 3, 3]],
    [2, {}, [1, 1, 0]],
    [-4, {}, [0, 0, 0]],
    [12, { weight: (partner) => partner }, [2, 4, 6]],
    [12, { weight: (partner) => partner, max: 5 }, [2, 5, 5]],
    [12, { weight: (partner) => partner - 1, max: 5 }, [0, 5, 5]],
    [12, { weight: () => 0 }, [4, 4, 4]],
    [12, { max: (partner) => (partner === 1 ? 1 : 9) }, [1, 6, 5]],
  ])("%i with %o", (quantity, options, expected) => {
    expect(shares(quantity, [1, 2, 3], options)).toEqual(expected);
  });

  test("places all that fits, within the caps and within a unit of proportion", () => {
    const partner = fc.record({
      weight: fc.double({ min: 1e-6, max: 1e6, noNaN: true }),
      max: fc.nat(30),
    });
    fc.assert(
      fc.property(fc.nat(200), fc.array(partner, { maxLength: 30 }), (quantity, partners) => {
        const weight = (each) => each.weight;
        const capped = splitQuantity(quantity, partners, { weight, max: (each) => each.max });
        expect(sum(capped.values())).toBe(Math.min(quantity, sum(partners.map(({ max }) => max))));
        expect(
          [...capped].filter(
            ([{ max }, share]) => !(Number.isInteger(share) && share >= 0 && share <= max),
          ),
        ).toEqual([]);
        for (const [each, share] of splitQuantity(quantity, partners, { weight }))
          expect(
            Math.abs(share - (quantity * each.weight) / sum(partners.map(weight))),
          ).toBeLessThan(1);
      }),
    );
  });

  test("with a stream, anyone can get the odd unit", () => {
    const random = new Random(1);
    const lucky = Array.from({ length: 30 }, () =>
      shares(4, ["a", "b", "c"], { random }).indexOf(2),
    );
    expect(new Set(lucky)).toEqual(new Set([0, 1, 2]));
  });
});

describe("bestSubsetByQuantity", () => {
  test("finds what trying every subset finds", () => {
    const merits = {
      "most-offers": (offers) => offers.length,
      "fewest-offers": (offers) => 0 - offers.length,
      "high-prices": (offers) => sum(offers.map((each) => each.quantity * each.unitPrice)),
      "low-prices": (offers) => 0 - merits["high-prices"](offers),
    };
    const anyOffer = fc
      .tuple(fc.integer({ min: 1, max: 10 }), fc.nat(20))
      .map((terms) => offer(...terms));
    const anyOptions = fc.record({
      maxExcess: fc.constantFrom(0, 2, Infinity),
      prefer: fc.constantFrom(...Object.keys(merits)),
    });
    fc.assert(
      fc.property(
        fc.array(anyOffer, { maxLength: 8 }),
        fc.nat(30),
        anyOptions,
        (offers, target, options) => {
          const total = (subset) => sum(subset.map(({ quantity }) => quantity));
          const rank = (subset) => [
            Math.abs(total(subset) - target),
            total(subset),
            0 - merits[options.prefer](subset),
          ];
          const [best] = offers
            .reduce((all, each) => all.flatMap((subset) => [subset, subset.concat(each)]), [[]])
            .filter((subset) => total(subset) <= target + options.maxExcess)
            .map(rank)
            .sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
          const found = bestSubsetByQuantity(
            new Map(offers.map((each, place) => [`p${place}`, each])),
            target,
            options,
          );
          expect(rank([...found.values()])).toEqual(best);
        },
      ),
      { numRuns: 300 },
    );
  });

  test("chooses among 100 partners, and takes nothing once the need is past", () => {
    const offers = new Map(
      Array.from({ length: 100 }, (_, place) => [`p${place}`, offer(place === 70 ? 3 : 4)]),
    );
    expect([...bestSubsetByQuantity(offers, 11).keys()]).toEqual(["p0", "p1", "p70"]);
    expect(bestSubsetByQuantity(offers, -2).size).toBe(0);
  });
});

test("a concession curve runs between its ends, and a price follows it", () => {
  const at = (curve) => [0, 0.25, 0.5, 1].map(curve);
  expect(at(concessionCurve("boulware"))).toEqual([0, 1 / 256, 1 / 16, 1]);
  expect(at(concessionCurve(2, { from: 20, to: 4, deadline: 0.5 }))).toEqual([20, 16, 4, 4]);
  expect(concessionCurve("conceder")(1 / 16)).toBe(0.5);

  const issues = { unitPrice: { min: 10, max: 18 } };
  expect(at((share) => priceAfter({ isSelling: true, issues }, share))).toEqual([18, 16, 14, 10]);
  expect(at((share) => priceAfter({ isSelling: false, issues }, 2 * share))).toEqual([
    10, 14, 18, 18,
  ]);
});

test("partner statistics weigh the recent more, and survive JSON", () => {
  const statistics = new PartnerStatistics({ discount: 0.5 });
  for (const agreement of [offer(8, 10), null, offer(2, 20)]) statistics.record("a", agreement);
  const copy = new PartnerStatistics();
  copy.loadState(JSON.parse(JSON.stringify(statistics.saveState())));

  expect(copy.of("a")).toEqual({
    negotiations: 1.75,
    agreements: 1.25,
    quantity: 4,
    agreementRate: 0.6,
    meanQuantity: 3.2,
    meanPrice: 15,
  });
  expect(copy.of("b")).toMatchObject({ agreementRate: 0.5, meanPrice: null });
});

test.each([
  [() => splitQuantity(Number.NaN, ["a"]), "The quantity to split must be a number"],
  [() => splitQuantity(5, 3), "The partners of splitQuantity must be a list, got 3"],
  [() => splitQuantity(5, ["a"], { weights: [1] }), 'no option "weights". Did you mean "weight"?'],
  [() => splitQuantity(5, ["a"], { weight: [1] }), "weight must be a function of the partner"],
  [() => splitQuantity(5, ["a"], { weight: () => -1 }), "A weight must be a finite number from 0"],
  [() => bestSubsetByQuantity([offer(1)], 1), "The offers must be a Map"],
  [() => bestSubsetByQuantity(new Map([["a", offer(0.5)]]), 1), "The offer of a must be"],
  [() => bestSubsetByQuantity(new Map(), 1, { prefer: "cheap" }), "prefer must be most-offers or"],
  [() => concessionCurve("steep"), "boulware, linear, conceder or a number above 0"],
  [() => new PartnerStatistics({ discount: 2 }), "discount must be from 0 to 1"],
  [() => new PartnerStatistics().record("a"), "An agreement must be an offer or null"],
])("misuse %# is explained", (misuse, message) => {
  expect(misuse).toThrow(message);
});
