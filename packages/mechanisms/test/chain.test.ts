import {
  accept,
  ChainNegotiationsMechanism,
  ChainTrader,
  counter,
  end,
  Middleman,
  MultiChainNegotiationsMechanism,
  reject,
  wait,
} from "@haggle/mechanisms";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buysUpTo, seated, sellsFrom, space } from "./helpers.js";

const offer = (price, side, more) => ({ outcome: { price }, side, ...more });
const tentative = (price, side, partner) => offer(price, side, { provisional: true, partner });

/** Plays its moves in turn, whatever it is asked. A function is called with its view of the chain. */
function party(...moves) {
  const next = (...args) =>
    typeof moves[0] === "function" ? moves.shift()(args.at(-1)) : moves.shift();
  return { propose: next, respond: next };
}
const confirming =
  (sides, move = null) =>
  (chain) => {
    for (const side of sides) chain.confirm(side);
    return move;
  };
const chainOf = (...parties) =>
  seated(new ChainNegotiationsMechanism({ outcomeSpace: space, nSteps: 20 }), parties);

describe("a chain", () => {
  test("lets a middleman line up both sides and then confirm", () => {
    const mechanism = chainOf(
      party(offer(5, "right"), accept),
      party(counter(tentative(3, "left")), tentative(7, "right"), confirming(["left", "right"])),
      party(accept),
    );
    expect(mechanism.run()).toMatchObject({ agreement: [{ price: 3 }, { price: 7 }], steps: 4 });
    expect(mechanism.history.map(({ firmLinks }) => firmLinks)).toEqual([0, 0, 0, 2]);
  });

  test("passes the move to the first open link, and tells the addressee where an offer came from", () => {
    const seen = [];
    const last = { propose: () => null, respond: (given) => seen.push(given) && accept() };
    expect(
      chainOf(party(offer(5, "right")), party(accept, offer(6, "right")), last).run().status,
    ).toBe("agreement");
    expect(seen).toEqual([
      { outcome: { price: 6 }, side: "left", provisional: false, partner: "B" },
    ]);
  });

  test("replaces a provisional agreement with a newer one", () => {
    const first = party(tentative(5, "right"), tentative(6, "right"), confirming(["right"]));
    expect(chainOf(first, party(accept, accept)).run().agreement).toEqual([{ price: 6 }]);
  });

  test.each([
    [[offer(5, "right")], [end], "broken", undefined],
    [[offer(5, "left")], [], "error", "nobody is to its left"],
    [[{ price: 5 }], [], "error", expect.stringContaining("{ outcome, side")],
    [[offer(50, "right")], [], "error", expect.stringContaining("from 0 to 9")],
    [[offer(5, "right")], [wait], "error", expect.stringContaining("a reply in a chain")],
    [[offer(5, "right")], [accept, offer(4, "left")], "error", "its left link is already settled"],
    [
      [offer(5, "right")],
      [accept, offer(4, "right")],
      "error",
      "nobody may walk away once a link is firm",
    ],
  ])("has no agreement after a move like %# ", (first, second, status, error) => {
    expect(chainOf(party(...first), party(...second), party(end)).run()).toMatchObject({
      status,
      error,
      agreement: null,
    });
  });

  test.each([
    [[confirming(["right"])], [], "no provisional agreement to its right"],
    [[confirming(["left"])], [], "nobody is to its left"],
    [[tentative(5, "right"), confirming(["right", "right"])], [accept], "already firm"],
    [
      [tentative(5, "right"), offer(6, "right")],
      [accept, confirming(["left"])],
      "only the party that made",
    ],
  ])("refuses a confirmation with nothing to confirm (%#)", (first, second, message) => {
    expect(() => chainOf(party(...first), party(...second)).run()).toThrow(message);
  });

  test("refuses a gap, and can be mended", () => {
    const mechanism = chainOf(party(offer(1, "right"))).add(party(accept), "far", 1);
    expect(() => mechanism.run()).toThrow("Nobody has role 0");
    expect(() => mechanism.add(party(), "rival", 1)).toThrow('"far" already has role 1');
    expect(mechanism.add(party(accept, offer(2, "right")), "near", 0).run().status).toBe(
      "agreement",
    );
  });
});

describe("a multi-chain", () => {
  const build = (levels, options) => {
    const mechanism = new MultiChainNegotiationsMechanism({
      outcomeSpace: space,
      nSteps: 60,
      ignoreNegotiatorExceptions: true,
      ...options,
    });
    for (const [position, level] of levels.entries()) {
      for (const [rival, each] of level.entries())
        mechanism.add(each, `${position}${"abc"[rival]}`, position - 1);
    }
    return mechanism;
  };

  /** Either no agreement, or one for each link with the same party on both sides of each level. */
  function expectWhole(mechanism, links) {
    const { agreement, status } = mechanism.run();
    expect(agreement !== null).toBe(status === "agreement");
    expect(mechanism.state.firmLinks === links).toBe(status === "agreement");
    if (agreement === null) return;
    expect(
      agreement.map(({ level, negotiators }) => [
        level,
        ...negotiators.map((name) => Number(name[0])),
      ]),
    ).toEqual(Array.from({ length: links }, (_, link) => [link, link, link + 1]));
    expect(agreement.slice(1).map(({ negotiators }) => negotiators[0])).toEqual(
      agreement.slice(0, -1).map(({ negotiators }) => negotiators[1]),
    );
  }

  test("shuts out the rivals of a party with a firm link", () => {
    const result = build([
      [party(offer(5, "right", { partner: "1b" }))],
      [party(), party(accept, offer(6, "right"))],
      [party(reject, offer(4, "left", { partner: "1a" }))],
    ]).run();
    expect(result).toMatchObject({
      endedBy: "2a",
      error: 'the partner to its left must be "1b", got "1a"',
    });
  });

  const sizes = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 2, maxLength: 5 });

  test("has one firm agreement for each link or none, whatever its parties do", () => {
    const statuses = new Set();
    function erratic() {
      let random = null;
      const sides = (chain, test) =>
        ["left", "right"].filter((side) => chain[side] && test(chain[side]));
      const propose = (_, chain) => {
        for (const side of sides(chain, ({ status }) => status === "held"))
          if (random.chance(0.4)) chain.confirm(side);
        const open = sides(chain, ({ partners }) => partners.length > 0);
        if (open.length === 0) return null;
        const side = random.pick(open);
        return offer(random.integer(0, 9), side, {
          provisional: random.chance(0.7),
          partner: random.pick(chain[side].partners),
        });
      };
      const respond = () =>
        random.chance(0.02) ? end() : random.chance(0.5) ? accept() : reject();
      return {
        onJoin(view) {
          random = view.random;
        },
        propose,
        respond,
      };
    }
    fc.assert(
      fc.property(sizes, fc.nat(), (levels, seed) => {
        const mechanism = build(
          levels.map((size) => Array.from({ length: size }, erratic)),
          { seed, nSteps: 25 },
        );
        expectWhole(mechanism, levels.length - 1);
        expect(mechanism.result.reason).not.toBe("exception");
        statuses.add(mechanism.status);
      }),
      { numRuns: 300 },
    );
    expect([...statuses].sort()).toEqual(["agreement", "broken", "error", "timeout"]);
  });

  test("of built-in negotiators closes when every link has room, at prices that suit all", () => {
    fc.assert(
      fc.property(
        sizes,
        fc.integer({ min: 0, max: 4 }),
        fc.integer({ min: 6, max: 9 }),
        (levels, least, most) => {
          const make = (position) =>
            position === 0
              ? new ChainTrader(sellsFrom(least))
              : position === levels.length - 1
                ? new ChainTrader(buysUpTo(most))
                : new Middleman({ left: buysUpTo(most), right: sellsFrom(least) });
          const mechanism = build(
            levels.map((size, position) => Array.from({ length: size }, () => make(position))),
            { nSteps: 200 },
          );
          expectWhole(mechanism, levels.length - 1);
          expect(
            mechanism.result.agreement.filter(
              ({ outcome: { price } }) => price < least || price > most,
            ),
          ).toEqual([]);
        },
      ),
    );
  });

  test("leaves a middleman unbound when one side has no room", () => {
    const mechanism = build([
      [new ChainTrader(sellsFrom(1))],
      [new Middleman({ left: buysUpTo(6), right: sellsFrom(7) })],
      [new ChainTrader(buysUpTo(3))],
    ]);
    expect([mechanism.run().status, mechanism.state.firmLinks]).toEqual(["timeout", 0]);
  });
});
