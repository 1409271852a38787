import {
  accept,
  CARNegotiator,
  Mechanism,
  MetaController,
  RandomController,
  RandomNegotiator,
  SAOMechanism,
  SingleAgreementController,
  SyncController,
} from "@haggle/mechanisms";
import fc from "fast-check";
import { expect, test } from "vitest";
import { buysUpTo, pricesOf, scripted, seated, sellsFrom, space, stubborn } from "./helpers.js";

/** `partners` maps a name to its negotiator. */
function meet(controller, partners, { opens = () => false, ...options } = {}) {
  const mechanisms = Object.entries(partners).map(([name, partner], at) => {
    const pair = [partner, controller.negotiator(name)];
    const seed = `${options.seed}/${name}`;
    return seated(
      new SAOMechanism({ outcomeSpace: space, nSteps: 8, ...options, seed }),
      opens(at) ? pair.reverse() : pair,
    );
  });
  const results = Mechanism.runInTurn(mechanisms);
  return { mechanisms, deals: results.map(({ agreement }) => agreement?.price ?? null) };
}

test("a synchronous controller opens with its best outcome by default", () => {
  const controller = new SyncController({ ufun: sellsFrom(0), counterAll: () => new Map() }, ["a"]);
  expect(meet(controller, { a: scripted(accept) }, { opens: () => true }).deals).toEqual([9]);
  expect(() => new SyncController({ counterAll: () => new Map() })).toThrow(
    "firstProposals, or a ufun",
  );
});

test.each([false, true])(
  "a single-agreement controller takes the best offer once it will do (strict: %s)",
  (strict) => {
    const controller = new SingleAgreementController(sellsFrom(1), ["a", "b", "c"], {
      shape: "linear",
      strict,
    });
    expect(meet(controller, { a: stubborn(3), b: stubborn(5), c: stubborn(4) }).deals).toEqual([
      null,
      5,
      null,
    ]);
  },
);

test("only a strict one can never be held to two agreements", () => {
  const most = { true: 0, false: 0 };
  fc.assert(
    fc.property(
      fc.nat(),
      fc.array(fc.boolean(), { minLength: 2, maxLength: 5 }),
      fc.boolean(),
      (seed, opening, strict) => {
        const partners = Object.fromEntries(
          opening.map((_, at) => [`p${at}`, new RandomNegotiator(buysUpTo(9), { pAccept: 0.4 })]),
        );
        const controller = new SingleAgreementController(sellsFrom(4), Object.keys(partners), {
          strict,
          seed,
        });
        const deals = meet(controller, partners, { seed, opens: (at) => opening[at] }).deals.filter(
          (deal) => deal !== null,
        );
        expect(deals.filter((price) => price < 4)).toEqual([]);
        most[strict] = Math.max(most[strict], deals.length);
      },
    ),
    { numRuns: 400 },
  );
  expect([most.true, most.false > 1]).toEqual([1, true]);
});

test("a meta controller is one negotiator with one memory", () => {
  const { mechanisms, deals } = meet(new MetaController(new CARNegotiator(sellsFrom(5))), {
    a: stubborn(0),
    b: scripted(0, 0, 6),
  });
  expect(deals).toEqual([null, 6]);
  expect(mechanisms.map((each) => pricesOf(each, "B").slice(0, 3))).toEqual([
    [9, 8, 7],
    [9, 8],
  ]);
});

test("a random controller accepts with its probability", () => {
  const partners = Object.fromEntries(Array.from({ length: 1000 }, (_, at) => [at, stubborn(3)]));
  const { deals } = meet(new RandomController({ pAccept: 0.2 }), partners, { nSteps: 1 });
  expect(deals.filter((deal) => deal !== null).length / 1000).toBeCloseTo(0.2, 1);
});
