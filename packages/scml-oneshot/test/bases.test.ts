import { accept, counter, reject } from "@haggle/mechanisms";
import {
  EndingNegotiator,
  OneShotAgent,
  OneShotIndNegotiatorsAgent,
  OneShotPolicy,
  OneShotSingleAgreementAgent,
} from "@haggle/scml-oneshot";
import { describe, expect, test } from "vitest";
import { collect, Eager, worldOf } from "./helpers.js";

/** Offers `quantity` at the lowest price, and accepts nothing. */
const asking = (quantity) =>
  class extends OneShotAgent {
    propose(partner) {
      const { time, unitPrice } = this.getNmi(partner).issues;
      return { quantity, time: time.min, unitPrice: unitPrice.min };
    }
    respond() {
      return reject();
    }
  };

function play(agents, options) {
  const world = worldOf(agents, { supplyShare: 1, productivity: 1, ...options });
  const signed = collect(world, "contractSigned");
  const offers = collect(world, "offerMade");
  const { seats } = world.run();
  return {
    offers,
    deals: signed.filter(({ negotiation }) => negotiation !== null).map(({ contract }) => contract),
    faults: seats.flatMap((seat) => seat.faults.examples.map(({ message }) => message)),
  };
}

describe("a single-agreement agent", () => {
  class Largest extends OneShotSingleAgreementAgent {
    bestOffer(offers) {
      return [...offers].sort(([, a], [, b]) => b.quantity - a.quantity)[0][0];
    }
    isAcceptable(_offer, _partner, state) {
      return state.step >= 2;
    }
  }

  test("counters with its best outcome, then takes the best offer, every day", () => {
    const { deals, offers, faults } = play([Largest, asking(2), asking(7), asking(4)], {
      nDays: 3,
      agentsPerLevel: [1, 3],
    });
    expect(
      deals.map(({ buyer, agreement }) => [agreement.time, buyer, agreement.quantity]),
    ).toEqual([0, 1, 2].map((day) => [day, "02@1", 7]));
    expect(
      new Set(offers.filter(({ party }) => party === "00@0").map(({ offer }) => offer.quantity)),
    ).toEqual(new Set([10]));
    expect(faults).toEqual([]);
  });

  test("can be accepted by several partners at once, unless it is strict", () => {
    class Strict extends Largest {
      strict = true;
    }
    const count = (buyer) =>
      play([Eager, Eager, Eager, buyer], { nDays: 2, agentsPerLevel: [3, 1] }).deals.length;
    expect([count(Largest), count(Strict)]).toEqual([6, 2]);
  });

  test("is told if bestOffer names no partner", () => {
    class Lost extends Largest {
      bestOffer(offers) {
        return [...offers.values()][0];
      }
    }
    expect(play([Lost, Eager], { agentsPerLevel: [1, 1] }).faults[0]).toContain(
      "bestOffer must return the id of a partner",
    );
  });
});

describe("an agent of independent negotiators", () => {
  class Bulk extends OneShotIndNegotiatorsAgent {
    generateUfuns() {
      const ufun = { evaluate: ({ quantity }) => quantity, reservedValue: 3 };
      return new Map([
        ["01@1", ufun],
        ["02@1", ufun],
        ["03@1", null],
      ]);
    }
  }
  const options = { nDays: 1, agentsPerLevel: [1, 3] };

  test("concedes late, never below its reserved value, and ends where it has no function", () => {
    const { deals, offers, faults } = play([Bulk, asking(2), asking(6), asking(10)], options);
    const asked = offers
      .filter(({ party, negotiation }) => party === "00@0" && negotiation === 0)
      .map(({ offer }) => offer.quantity);
    expect(asked).toEqual([10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 9, 9, 9, 8, 7, 7, 6, 5]);
    expect(deals.map(({ buyer }) => buyer)).toEqual(["02@1"]);
    expect(faults).toEqual([]);
  });

  test("makes its negotiators anew each day, and is charged for what they throw", () => {
    const calls = [];
    class Custom extends Bulk {
      generateNegotiator(partner) {
        if (partner === "02@1") return new EndingNegotiator();
        return {
          propose: () => null,
          respond: () => accept(),
          onNegotiationStart: () => calls.push("start"),
          onNegotiationEnd({ status }) {
            calls.push(status);
            throw new Error("late");
          },
        };
      }
    }
    const { deals, faults } = play([Custom, Eager, Eager, Eager], { ...options, nDays: 2 });
    expect(calls).toEqual(["start", "agreement", "start", "agreement"]);
    expect(deals.map(({ buyer }) => buyer)).toEqual(["01@1", "01@1"]);
    expect(faults).toEqual(["Error: late"]);
  });
});

describe("a policy", () => {
  test("encodes, acts and decodes, and is asked to open only where it does", () => {
    const seen = [];
    class Doubler extends OneShotPolicy {
      encodeState(offers) {
        return [...offers.values()][0]?.quantity ?? 1;
      }
      act(quantity) {
        seen.push(`${this.id} sees ${quantity}`);
        return 2 * quantity;
      }
      decodeAction(quantity) {
        const [partner] = this.negotiators;
        const offer = { ...this.getNmi(partner).randomOutcome(), quantity };
        return new Map([[partner, quantity > 10 ? accept() : counter(offer)]]);
      }
    }
    const { deals } = play([Doubler], { nDays: 1, agentsPerLevel: [1, 1] });
    expect(seen).toEqual(["01@1 sees 1", "00@0 sees 2", "01@1 sees 4", "00@0 sees 8"]);
    expect(deals.map(({ agreement }) => agreement.quantity)).toEqual([8]);
  });

  test("by default sees the AWI's state and returns replies", () => {
    class Taker extends OneShotPolicy {
      act({ currentOffers }) {
        return new Map([...currentOffers.keys()].map((partner) => [partner, accept()]));
      }
    }
    class Mute extends OneShotPolicy {
      act() {}
    }
    const options = { nDays: 1, agentsPerLevel: [1, 2] };
    expect(play([Taker, Eager, Eager], options).deals).toHaveLength(2);
    expect(play([Eager, Mute], options).faults[0]).toContain(
      "must return a Map by partner id, got undefined",
    );
  });
});
