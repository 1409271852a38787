import { Random } from "@haggle/core";
import {
  AspirationNegotiator,
  accept,
  acceptance,
  builtInNegotiators,
  counter,
  LimitedOutcomesAcceptor,
  LimitedOutcomesNegotiator,
  ModularNegotiator,
  NaiveTitForTatNegotiator,
  Negotiator,
  NiceNegotiator,
  NiceTitForTatNegotiator,
  offering,
  opponentModel,
  RandomNegotiator,
  SAOMechanism,
  TAUMechanism,
  TopFractionNegotiator,
} from "@haggle/mechanisms";
import {
  IntegerIssue,
  LinDiscountedUFun,
  LinearUFun,
  MappingUFun,
  outcomeSpace,
  randomLinearAdditive,
} from "@haggle/preferences";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  buysUpTo,
  grid,
  pricesOf,
  randomUFuns,
  scripted,
  seated,
  sellsFrom,
  space,
  stubborn,
} from "./helpers.js";

function play(negotiators, options = {}) {
  const mechanism = seated(
    new SAOMechanism({ outcomeSpace: space, nSteps: 6, ...options }),
    negotiators,
  );
  return { ...mechanism.run(), mechanism, a: pricesOf(mechanism, "A") };
}

const RATIONAL = [...builtInNegotiators].filter(([id]) => id !== "random" && id !== "nice");
const unit = fc.double({ min: -0.1, max: 1.1, noNaN: true });

test.each(RATIONAL)("%s never agrees below its reserved value", (_, Class) => {
  let agreements = 0;
  const rivals = fc.constantFrom(...builtInNegotiators.values(), NiceNegotiator, NiceNegotiator);
  const setting = fc.record({
    seed: fc.nat(),
    opens: fc.boolean(),
    tau: fc.boolean(),
    cost: fc.constantFrom(0, 0.02),
  });
  fc.assert(
    fc.property(
      setting,
      unit,
      fc.array(rivals, { minLength: 1, maxLength: 2 }),
      ({ seed, opens, tau, cost }, reserved, Rivals) => {
        const [plain, ...others] = randomUFuns(seed, [reserved, 0, 0]);
        const ufun = new LinDiscountedUFun({ ufun: plain, cost, dynamicReservation: false });
        const parties = [new Class(ufun), ...Rivals.map((Rival, at) => new Rival(others[at]))];
        const mechanism = new (tau ? TAUMechanism : SAOMechanism)({
          outcomeSpace: grid,
          nSteps: 40,
          seed,
        });
        const { agreement } = seated(mechanism, opens ? parties : parties.reverse()).run();
        if (agreement === null) return;
        agreements++;
        // It is bound from the step of its last move, which under TAU can be any before the end.
        const step = tau ? 0 : Math.max(0, mechanism.steps - 2);
        expect(ufun.evaluate(agreement, { step })).toBeGreaterThanOrEqual(reserved);
      },
    ),
    { numRuns: 60 },
  );
  expect(agreements).toBeGreaterThan(0);
});

test.each([...builtInNegotiators])(
  "%s replays from its seed, and copes with a vast space",
  (_, Class) => {
    const vast = outcomeSpace(
      Array.from({ length: 8 }, (_, at) => new IntegerIssue(`i${at}`, 0, 9)),
    );
    const traces = [0, 1].map(() => {
      const parties = [1, 2].map(
        (seed) => new Class(randomLinearAdditive(vast, new Random(seed)).withReservedValue(0)),
      );
      const mechanism = seated(
        new SAOMechanism({ outcomeSpace: vast, nSteps: 5, seed: 2 }),
        parties,
      );
      mechanism.run();
      return mechanism.trace;
    });
    expect(traces[0].length).toBeGreaterThan(0);
    expect(traces[0]).toEqual(traces[1]);
  },
);

test("a ladder is the finite utilities in falling order", () => {
  const utility = fc.oneof(
    fc.double({ noNaN: true, max: 1e308 }),
    fc.integer({ min: 0, max: 3 }),
    fc.constant(-Infinity),
  );
  fc.assert(
    fc.property(
      fc.array(utility, { minLength: 1, maxLength: 80, size: "max" }),
      fc.array(utility),
      (rest, levels) => {
        const utilities = [1, ...rest].map((each) => each + 0);
        const line = outcomeSpace([new IntegerIssue("price", 0, utilities.length - 1)]);
        const negotiator = new NiceNegotiator(
          new MappingUFun({ outcomeSpace: line, utility: ({ price }) => utilities[price] }),
        );
        new SAOMechanism({ outcomeSpace: line, nSteps: 1 }).add(negotiator);
        const { ladder } = negotiator;
        const sorted = utilities
          .filter(Number.isFinite)
          .sort((a, b) => (a < b ? 1 : a > b ? -1 : 0));
        expect(
          Array.from({ length: ladder.size }, (_, rank) => utilities[ladder.at(rank).price]),
        ).toEqual(sorted);
        for (const level of levels)
          expect(ladder.countFrom(level)).toBe(sorted.filter((each) => each >= level).length);
      },
    ),
  );
});

describe("against a hardliner,", () => {
  const offers = (negotiator, options) => play([negotiator, stubborn(0)], options).a;
  const seller = sellsFrom(1);

  test("time-based negotiators follow their curve", () => {
    expect(offers(new AspirationNegotiator(seller))).toEqual([9, 9, 9, 9, 7, 5]);
    expect(offers(new AspirationNegotiator(seller, { shape: "linear" }))).toEqual([
      8, 7, 6, 5, 4, 3,
    ]);
    expect(
      offers(
        new AspirationNegotiator(seller, {
          shape: "linear",
          curve: "exponential",
          maxAspiration: 0.5,
        }),
      ),
    ).toEqual([5, 4, 4, 3, 3, 2]);
  });

  test("they may accept by another curve", () => {
    const negotiator = new AspirationNegotiator(seller, { accepting: { shape: "linear" } });
    expect(play([negotiator, stubborn(6)])).toMatchObject({ a: [9, 9], agreement: { price: 6 } });
  });

  test("tit-for-tat concedes once, and then only in return", () => {
    expect(offers(new NaiveTitForTatNegotiator(seller))).toEqual([9, 8, 8, 9, 9, 9]);
    expect(play([new NaiveTitForTatNegotiator(seller), scripted(1, 1, 2, 3, 4, 5)]).a).toEqual([
      9, 8, 8, 8, 7, 6,
    ]);
  });

  test("top fraction keeps to both of its bounds", () => {
    const seen = (options) =>
      new Set(offers(new TopFractionNegotiator(seller, options), { nSteps: 50 }));
    expect(seen({ fraction: 0.3, minUtility: 0 })).toEqual(new Set([9, 8, 7]));
    expect(seen({ fraction: 0.3, minUtility: 0.8 })).toEqual(new Set([9, 8]));
  });
});

describe("with two issues,", () => {
  const plane = outcomeSpace([new IntegerIssue("x", 0, 4), new IntegerIssue("y", 0, 4)]);
  const linear = (x, y) => new LinearUFun({ outcomeSpace: plane, weights: { x, y } });
  const countering = (...points) => scripted(...points.map(([x, y]) => counter({ x, y })));

  test.each([
    ["nearFirst", { x: 1, y: 4 }],
    ["nearBest", { x: 4, y: 1 }],
    ["nearLast", { x: 3, y: 2 }],
  ])("%s picks the nearest outcome that is good enough", (select, expected) => {
    const negotiator = new AspirationNegotiator(linear(1, 1), {
      select,
      shape: 1e9,
      maxAspiration: 5 / 8,
    });
    const { mechanism } = play([negotiator, countering([0, 3], [4, 0], [1, 0], [0, 0])], {
      outcomeSpace: plane,
      nSteps: 4,
    });
    expect(mechanism.trace.at(-2).offer).toEqual(expected);
  });

  test("the frequency model learns which issue matters", () => {
    let self = null;
    const parts = {
      offering: (given) => {
        self = given;
        return () => ({ x: 4, y: 4 });
      },
      acceptance: () => () => false,
      model: opponentModel.frequency(),
    };
    const mechanism = seated(new SAOMechanism({ outcomeSpace: plane, nSteps: 3 }), [
      new ModularNegotiator(linear(1, 1), parts),
      countering([0, 0], [0, 1], [0, 1]),
    ]);
    expect(self.partnerUtility({ x: 0, y: 0 })).toBe(0.5);
    mechanism.run();
    const weight = 1 + (Math.log(1 / 3) / 3 + (2 * Math.log(2 / 3)) / 3) / Math.log(5);
    expect(self.partnerUtility({ x: 0, y: 0 })).toBeCloseTo((1 + weight / 2) / (1 + weight));
    expect(self.partnerUtility({ x: 4, y: 1 })).toBeCloseTo(weight / (1 + weight));
  });

  test("nice tit-for-tat gives way on the issue that its partner cares for", () => {
    const partner = new AspirationNegotiator(linear(-1, -5), { shape: "linear" });
    const { agreement, steps } = play([new NiceTitForTatNegotiator(linear(5, 1)), partner], {
      outcomeSpace: plane,
      nSteps: 50,
    });
    expect([agreement.x, agreement.y < 4, steps < 45]).toEqual([4, true, true]);
  });
});

describe("parts", () => {
  const { above, after, all, any, combi, constant, finalOffer, last, next, not } = acceptance;
  const quit = () => () => "end";

  // It offers 9, 8, 7 and so on, and is offered 2, 3, 4 and so on.
  test.each([
    ["constant", constant(4), 4],
    ["above", above(0.5), 5],
    ["next", next(), 5],
    ["next, with a margin", next({ beta: 2 }), 4],
    ["last", last(), 6],
    ["after", after(0.3), 3],
    ["combi", combi({ time: 0.4 }), 4],
    ["finalOffer", finalOffer(), 8],
    ["all", all(constant(3), after(0.5)), 5],
    ["any", any(constant(7), after(0.5)), 5],
    ["not", not(constant(4)), 2],
    ["any, with an end", any(constant(0), quit), "ended"],
    ["not, with an end", not(quit), "ended"],
  ])("%s", (_, policy, expected) => {
    const negotiator = new ModularNegotiator(sellsFrom(1), {
      offering: offering.inOrder(),
      acceptance: policy,
    });
    const { agreement, reason } = play([negotiator, scripted(2, 3, 4, 5, 6, 7, 8, 9)], {
      nSteps: 8,
    });
    expect(agreement?.price ?? reason).toBe(expected);
  });

  test("an offering policy is asked once a step, and every part hears the callbacks", () => {
    const log = [];
    const policy = (self) => {
      self.listen({ onRoundEnd: () => log.push("end") });
      return ({ step }) => log.push(step) && { price: 9 };
    };
    class Subclass extends ModularNegotiator {
      onRoundEnd() {
        log.push("own");
      }
    }
    play([new Subclass(sellsFrom(1), { offering: policy, acceptance: combi() }), stubborn(2)], {
      nSteps: 2,
    });
    expect(log).toEqual([0, "end", "own", 1, "end", "own"]);
  });

  test.each([
    [() => new AspirationNegotiator(sellsFrom(1), { shap: 2 }), 'Did you mean "shape"'],
    [() => new AspirationNegotiator(sellsFrom(1), { shape: -1 }), "shape must be above 0"],
    [() => new AspirationNegotiator({ shape: 1 }), "needs a utility function"],
    [
      () => new ModularNegotiator(sellsFrom(1), { offering: offering.best() }),
      "{ offering, acceptance }",
    ],
    [() => new RandomNegotiator(sellsFrom(1), { pAccept: 0.95 }), "at most 1"],
    [
      () => play([new LimitedOutcomesNegotiator({ acceptable: [{ price: 12 }] })]),
      "Listed outcome 0",
    ],
  ])("bad options are explained (%#)", (misuse, message) => {
    expect(misuse).toThrow(message);
  });
});

test("a negotiator that only proposes accepts what matches its latest offer", () => {
  class Falling extends Negotiator {
    price = 9;
    propose() {
      return { price: this.price-- };
    }
  }
  expect(play([new Falling(sellsFrom(0)), stubborn(7)])).toMatchObject({
    a: [9, 8, 7],
    agreement: { price: 7 },
  });
  expect(pricesOf(play([stubborn(7), new Falling(sellsFrom(0))]).mechanism, "B")).toEqual([
    9, 8, 7,
  ]);
  expect(play([new Falling(sellsFrom(8)), stubborn(7)]).agreement).toBeNull();
});

test("random and limited negotiators answer with their probabilities", () => {
  const share = (make, reason) =>
    Array.from(
      { length: 1000 },
      (_, seed) => play([stubborn(3), make()], { nSteps: 1, seed }).reason,
    ).filter((each) => each === reason).length / 1000;
  const random = () => new RandomNegotiator(buysUpTo(0));
  const listed = () =>
    new LimitedOutcomesAcceptor({
      acceptable: [{ price: 2 }, { price: 3 }],
      probabilities: [1, 0.4],
      pEnding: 0.5,
    });
  expect(share(random, "accepted")).toBeCloseTo(0.15, 1);
  expect(share(random, "ended")).toBeCloseTo(0.1, 1);
  expect(share(listed, "accepted")).toBeCloseTo(0.2, 1);
  expect(share(() => new LimitedOutcomesNegotiator(), "accepted")).toBeCloseTo(0.5, 1);
  expect(
    play([new LimitedOutcomesNegotiator({ acceptable: [{ price: 4 }] }), scripted(accept)])
      .agreement,
  ).toEqual({ price: 4 });
});
