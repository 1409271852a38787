import { counter, reject } from "@haggle/mechanisms";
import { OneShotAgent, OneShotSyncAgent } from "@haggle/scml-oneshot";
import { describe, expect, test } from "vitest";
import { collect, Eager, Idle, worldOf } from "./helpers.js";

const ONE_PAIR = { agentsPerLevel: [1, 1], nDays: 2 };

/** Plays an agent, as the buyer or the seller, against an eager partner. */
function play(agent, side = "buyer") {
  const world = worldOf(side === "buyer" ? [Eager, agent] : [agent, Eager], ONE_PAIR);
  const ended = collect(world, "negotiationEnded");
  const [seller, buyer] = world.run().seats;
  const [own, other] = side === "buyer" ? [buyer, seller] : [seller, buyer];
  expect(other.faults.count).toBe(0);
  return { ...own.faults, score: own.score, results: ended.map(({ result }) => result) };
}

function withMethods(Base, methods) {
  const agent = class extends Base {};
  Object.assign(agent.prototype, methods);
  return agent;
}

const offering = (change) =>
  withMethods(Eager, {
    propose(partner) {
      return change(Eager.prototype.propose.call(this, partner));
    },
  });

describe("an offer", () => {
  test.each([
    [
      (offer) => ({ ...offer, quantity: Number.NaN }),
      "quantity must be a whole number from 1 to 10, got NaN",
    ],
    [(offer) => ({ ...offer, quantity: 10.5 }), "got 10.5"],
    [(offer) => ({ ...offer, quantity: "3" }), 'got "3"'],
    [(offer) => ({ ...offer, time: 7 }), "time must be 0, got 7"],
    [(offer) => ({ ...offer, quantity: 2.5 }), "a whole number from 1 to 10, got 2.5"],
    [(offer) => ({ ...offer, unitPrice: 0 }), "unitPrice must be"],
    [(offer) => Object.values(offer), "an outcome is an object with quantity, time, unitPrice"],
    [() => undefined, "got undefined"],
    [async () => null, "remove `async`"],
  ])(
    "outside the agenda ends the negotiation, and is counted and explained (%#)",
    (change, message) => {
      const { count, examples, results } = play(offering(change));
      expect(results.map((result) => result.reason)).toEqual(["invalid-offer", "invalid-offer"]);
      expect(count).toBe(2);
      expect(examples).toMatchObject([
        { kind: "invalid-offer", day: 0, seat: "01@1", message: expect.stringContaining(message) },
      ]);
    },
  );

  test("of null ends the negotiation, and is no fault", () => {
    expect(play(offering(() => null))).toMatchObject({
      count: 0,
      results: [{ reason: "no-offer" }, {}],
    });
  });
});

describe("a throw", () => {
  function fail() {
    throw new RangeError("oops");
  }

  test("in a decision ends that negotiation, and names the agent's line", () => {
    const { count, examples, results } = play(withMethods(Eager, { respond: fail }), "seller");
    expect([count, results[0].status]).toEqual([2, "error"]);
    expect(examples).toMatchObject([
      {
        kind: "exception",
        message: "RangeError: oops",
        stack: [expect.stringContaining("faults.test.ts")],
      },
    ]);
  });

  test.each([
    ["init", 1],
    ["beforeStep", 2],
    ["step", 2],
    ["onNegotiationStart", 2],
    ["onNegotiationEnd", 2],
    ["onNegotiationSuccess", 2],
  ])("in %s skips only that callback", (callback, count) => {
    expect(play(withMethods(Eager, { [callback]: fail }))).toMatchObject({
      count,
      examples: [{ during: callback }],
      score: play(Eager).score,
    });
  });

  test("in the constructor leaves the seat idle", () => {
    class Stillborn extends Eager {
      field = fail();
    }
    expect(play(Stillborn)).toMatchObject({
      count: 1,
      examples: [{ during: "constructor" }],
      score: play(Idle).score,
    });
  });

  test("of something that is no Error, or of a stack overflow, is a fault like any other", () => {
    const recurse = () => recurse();
    expect(play(withMethods(Eager, { step: recurse })).examples[0].message).toContain("call stack");
    expect(
      play(
        withMethods(Eager, {
          step() {
            throw null;
          },
        }),
      ).examples[0].message,
    ).toBe("threw null");
  });

  test("from an async callback is a fault, not an unhandled rejection", () => {
    expect(play(withMethods(Eager, { step: async () => fail() })).examples).toMatchObject([
      { kind: "invalid-return", during: "step" },
    ]);
  });
});

describe("a synchronous agent", () => {
  const sync = (methods) =>
    withMethods(OneShotSyncAgent, {
      firstProposals: () => new Map(),
      counterAll: () => new Map(),
      ...methods,
    });

  test("that returns empty maps ends its negotiations, faultlessly", () => {
    expect(play(sync({}), "buyer")).toMatchObject({
      count: 0,
      results: [{ reason: "no-offer" }, {}],
    });
    expect(play(sync({}), "seller")).toMatchObject({
      count: 0,
      results: [{ reason: "ended" }, {}],
    });
  });

  test.each([
    [() => ({}), "invalid-return", "counterAll must return a Map by partner id, got {}"],
    [async () => new Map(), "invalid-return", "remove `async`"],
    [(offers) => offers, "invalid-return", "a reply is accept(), counter(offer)"],
    [() => new Map([["01@1", undefined]]), "invalid-return", "the entry for 01@1 is undefined"],
    [() => new Map([["nobody", reject()]]), "unknown-partner", '"nobody" is not a partner'],
    [() => new Map([["01@1", counter({ quantity: 0 })]]), "invalid-offer", "quantity must be"],
    [() => new Map([["01@1", counter()]]), "invalid-offer", "got undefined"],
  ])("that returns nonsense is told what is wrong (%#)", (counterAll, kind, message) => {
    const { examples, results } = play(sync({ counterAll }), "seller");
    expect(examples).toMatchObject([{ kind, message: expect.stringContaining(message) }]);
    expect(results.map((result) => result.agreement)).toEqual([null, null]);
  });

  test("may name the world's own supplier, which mySuppliers lists", () => {
    expect(play(sync({ counterAll: () => new Map([["SELLER", reject()]]) }), "seller").count).toBe(
      0,
    );
  });
});

test.each([
  [[], "takes 1 to 2 agents"],
  [[Eager, Eager, Eager], "takes 1 to 2 agents, got 3"],
  [[class Plain {}], "extends one of Haggle's agent bases, got the function Plain"],
  [[class Blank extends OneShotAgent {}], "Agent Blank must define propose()"],
  [
    [withMethods(Eager, { before_step() {} })],
    'before_step(), which is never called. Did you mean "beforeStep"?',
  ],
  [[{ agent: Eager, params: { greed: 1 } }], 'takes no parameters, got "greed"'],
])("a line-up that cannot play is refused at once (%#)", (agents, message) => {
  expect(() => worldOf(agents, ONE_PAIR)).toThrow(message);
});

test("a field that hides a callback is named", () => {
  class Counter extends Eager {
    step = 0;
  }
  expect(play(Counter).examples).toMatchObject([
    { message: expect.stringContaining("The field step hides") },
  ]);
});
