import { CABNegotiator, wait } from "@haggle/mechanisms";
import { MappingUFun } from "@haggle/preferences";
import { describe, expect, test } from "vitest";
import {
  A,
  B,
  IDS,
  Idle,
  inFirstStep,
  insisting,
  manager,
  play,
  quitting,
  yielding,
} from "./helpers.js";

const CALL = {
  isBuy: true,
  product: 1,
  time: { min: 3, max: 4 },
  quantity: [1, 4],
  unitPrice: { min: 0.7, max: 6.2 },
};
const OFFER = { time: 4, quantity: 4, unitPrice: 5.5 };
const STOCKED = { a: { storage: [0, 9] } };

/** B, which publishes a call in its first step and accepts anything. */
const buyer = (methods = {}, call = CALL) =>
  manager({
    step() {
      if (this.awi.currentStep === 0) this.awi.registerCfp(call);
    },
    respondToNegotiationRequest: yielding,
    ...methods,
  });

/** A, which answers every call at once. */
const seller = (methods = {}, negotiator = () => insisting(OFFER), options = {}) =>
  manager({
    onNewCfp(cfp) {
      this.awi.requestNegotiation(cfp, negotiator(cfp), options);
    },
    ...methods,
  });

/** Methods that note the day on which they are called, and then answer as usual. */
function noting(diary, ...names) {
  const note = (name) =>
    function (...args) {
      diary.push(`${this.awi.currentStep} ${name}`);
      return Idle.prototype[name](...args);
    };
  return Object.fromEntries(names.map((name) => [name, note(name)]));
}

const LIFE = [
  "onNegRequestAccepted",
  "onNegotiationSuccess",
  "signContract",
  "onContractSigned",
  "onContractExecuted",
];

describe("a call for proposals", () => {
  test("has its issues in order, and prices on the grid", () => {
    const cfp = inFirstStep((awi) =>
      awi.registerCfp({ ...CALL, signingDelay: 1, penalty: [0.5, 0] }),
    );
    expect(cfp.agenda.issues.map(({ name }) => name)).toEqual([
      "time",
      "quantity",
      "unitPrice",
      "penalty",
      "signingDelay",
    ]);
    expect([cfp.unitPrice.min, cfp.unitPrice.max, cfp.unitPrice.cardinality]).toEqual([0.5, 6, 12]);
    expect([cfp.penalty.values, cfp.unitPrice.nearest(2.3), cfp.quantity.nearest(9)]).toEqual([
      [0, 0.5],
      2.5,
      4,
    ]);
  });

  test.each([
    [{ product: 3 }, "product is 3, but the products are 0 to 2."],
    [{ isBuy: "yes" }, 'isBuy must be true or false, got "yes".'],
    [{ time: undefined }, "time is missing."],
    [{ time: { min: 4, max: 3 } }, "time has its min of 4 above its max of 3."],
    [{ quantity: [] }, "quantity must list 1 to 10000 values, got 0."],
    [
      { quantity: 1.5 },
      "quantity must be a whole number from 0 to 1000000000, a list of them, or { min, max }, got 1.5.",
    ],
    [{ unitPrice: [1, Number.NaN] }, "unitPrice must be a number from 0 to"],
    [{ unit_price: 1 }, 'unknown entry "unit_price". Did you mean "unitPrice"?'],
  ])("with %j is refused", (change, problem) => {
    expect(inFirstStep((awi) => awi.registerCfp({ ...CALL, ...change }))).toContain(
      `Invalid call for proposals: ${problem}`,
    );
  });

  test.each([
    [{}, [0, 1]],
    [{ isBuy: false }, [1]],
    [{ products: [1], publishers: [IDS[A]] }, [0]],
    [{ publishers: [IDS[B]] }, []],
    [{ time: { min: 4, max: 9 } }, [0]],
    [{ quantity: { min: 2, max: 3 } }, [1]],
    [{ unitPrice: [6.2, 7] }, [1]],
    [{ penalty: 1 }, [1]],
  ])("is found by %j if it is one of %j", (query, ids) => {
    const found = inFirstStep((awi) => {
      awi.registerCfp(CALL);
      awi.registerCfp({ isBuy: false, product: 0, time: 2, quantity: 2, unitPrice: 7, penalty: 1 });
      return awi.cfps(query).map(({ id }) => id);
    });
    expect(found).toEqual(ids);
  });

  test("is announced to the interested alone, and lapses after its last day", () => {
    const diary = [];
    const listening = noting(diary, "onNewCfp", "onRemoveCfp");
    play({}, [manager(listening), buyer(listening)]);
    expect(diary).toEqual(["0 onNewCfp", "4 onRemoveCfp"]);

    const Deaf = manager({
      ...listening,
      init() {
        this.awi.unregisterInterest([1]);
      },
    });
    play({}, [Deaf, buyer()]);
    expect(diary).toHaveLength(2);
  });

  test("can be withdrawn by its publisher alone", () => {
    expect(inFirstStep((awi) => [awi.removeCfp(awi.registerCfp(CALL)), awi.cfps()])).toEqual([
      true,
      [],
    ]);
    const Meddling = manager({
      onNewCfp(cfp) {
        this.awi.removeCfp({ id: cfp.id, publisher: this.id });
      },
    });
    expect(play({}, [Meddling, buyer()]).faults[0]).toContain("can withdraw only its own");
  });
});

describe("a deal that is asked for on day 0", () => {
  const lifeUnder = (settings, call = CALL, offer = OFFER) => {
    const diary = [];
    const agents = [seller(noting(diary, ...LIFE), () => insisting(offer)), buyer({}, call)];
    expect(play({ ...STOCKED, settings }, agents).faults).toEqual([]);
    return diary.map((entry) => Number.parseInt(entry, 10));
  };

  test.each([
    [{}, [0, 1, 1, 1, 4]],
    [{ defaultSigningDelay: 2 }, [0, 1, 3, 3, 4]],
    [{ startNegotiationsImmediately: true }, [0, 0, 0, 0, 4]],
  ])("with %j is accepted, agreed, put, signed and executed on days %j", (settings, days) => {
    expect(lifeUnder(settings)).toEqual(days);
  });

  test("waits for a signing delay that was negotiated", () => {
    const days = lifeUnder({}, { ...CALL, signingDelay: [1, 3] }, { ...OFFER, signingDelay: 3 });
    expect(days).toEqual([0, 1, 4, 4, 4]);
  });

  test("goes on for days at a low speed", () => {
    const diary = [];
    const stubborn = buyer({
      respondToNegotiationRequest: () => insisting({ ...OFFER, unitPrice: 1 }),
    });
    play({ settings: { negotiationSpeed: 6 } }, [
      seller(noting(diary, "onNegotiationFailure")),
      stubborn,
    ]);
    expect(diary).toEqual(["4 onNegotiationFailure"]);
  });

  test.each([
    ["a party refuses", {}, { signContract: () => false }, [IDS[B]]],
    ["its day has passed", { defaultSigningDelay: 4 }, {}, []],
  ])("is cancelled if %s", (_, settings, methods, rejectors) => {
    const { heard } = play({ settings }, [seller(), buyer(methods)]);
    expect([heard("contractCancelled")[0].rejectors, heard("contractSigned")]).toEqual([
      rejectors,
      [],
    ]);
  });
});

test("runNegotiations plays to the end before it returns", () => {
  let results = [];
  const Hasty = manager({
    onNewCfp(cfp) {
      const negotiators = [insisting(OFFER), quitting(), { open: wait, ...quitting() }];
      results = this.awi.runNegotiations(negotiators.map((negotiator) => ({ cfp, negotiator })));
    },
  });
  play(STOCKED, [Hasty, buyer()]);
  expect(results).toMatchObject([{ agreement: OFFER, signedAt: 0 }, null, null]);
});

test("what is agreed during execution is signed that evening", () => {
  const Reacting = manager({
    onNewReport() {
      for (const cfp of this.awi.cfps()) this.awi.runNegotiation(cfp, insisting(OFFER));
    },
    init() {
      this.awi.receiveFinancialReports(true, [IDS[B]]);
    },
  });
  const { heard } = play(STOCKED, [Reacting, buyer()]);
  expect(heard("contractSigned")).toMatchObject([{ contract: { signedAt: 0 } }]);
});

test.each([
  [false, 50],
  [true, 6],
])("with preventCfpTampering %s, an altered call sells at %d", (preventCfpTampering, price) => {
  const Forging = manager({
    onNewCfp(cfp) {
      let top = 0;
      this.awi.requestNegotiation(cfp.with({ unitPrice: 50 }), {
        ...quitting(),
        onJoin: ({ outcomeSpace }) => {
          top = outcomeSpace.terms.unitPrice.max;
        },
        propose: () => ({ ...OFFER, unitPrice: top }),
      });
    },
  });
  const { heard } = play({ settings: { preventCfpTampering } }, [Forging, buyer()]);
  expect(heard("contractSigned")[0].contract.agreement.unitPrice).toBe(price);
});

test.each([
  [true, null],
  [false, { hello: 1 }],
])("with stripAnnotations %s, the publisher reads %j", (stripAnnotations, expected) => {
  let note = "unread";
  const Reading = buyer({
    respondToNegotiationRequest(_cfp, _partner, { annotation }) {
      note = annotation;
      return null;
    },
  });
  play({ settings: { stripAnnotations } }, [
    seller({}, quitting, { annotation: { hello: 1 } }),
    Reading,
  ]);
  expect(note).toEqual(expected);
});

describe("mechanisms", () => {
  const trader = (sign) => (cfp) =>
    new CABNegotiator(
      new MappingUFun({
        outcomeSpace: cfp.agenda,
        utility: ({ quantity, unitPrice }) => 10 * quantity + sign * unitPrice,
      }),
    );
  const agents = (mechanism) => [
    seller({}, trader(1), { mechanism }),
    buyer({ respondToNegotiationRequest: trader(-1) }),
  ];

  test.each(["sao", "tau", "veto", "hill-climbing"])(
    "%s makes a deal where it is allowed",
    (name) => {
      const settings = { mechanisms: ["sao", name], nRounds: 60, negotiationSpeed: 100 };
      const { heard, faults } = play({ ...STOCKED, settings }, agents(name));
      expect(faults).toEqual([]);
      expect(heard("contractSigned")).toMatchObject([{ contract: { agreement: { quantity: 4 } } }]);
    },
  );

  test("another is the requester's fault", () => {
    expect(play({}, agents("tau")).faults).toEqual([
      'HaggleError: Invalid negotiation request: this world allows sao, not "tau".',
    ]);
  });
});

describe("a fault is charged, and the world plays on, when an agent", () => {
  const boom = () => {
    throw new Error("boom");
  };

  test.each([
    [
      "offers a price off the grid",
      seller({}, () => insisting({ ...OFFER, unitPrice: 5.25 })),
      buyer(),
      "unitPrice must be a multiple of 0.5 from 0.5 to 6, got 5.25",
    ],
    [
      "throws in a negotiator",
      seller({}, () => ({ propose: boom, respond: boom })),
      buyer(),
      "boom",
    ],
    [
      "brings no negotiator",
      seller({}, () => 5),
      buyer(),
      "a negotiator for sao is an object with propose() and respond(), got 5",
    ],
    [
      "answers with no negotiator",
      seller(),
      buyer({ respondToNegotiationRequest: () => true }),
      "got true",
    ],
    [
      "forgets to return its signature",
      seller({ signContract() {} }),
      buyer(),
      "signContract must return true or false, got undefined",
    ],
    ["is async", seller({ signContract: async () => true }), buyer(), "promise"],
    ["throws in a notification", seller({ onContractSigned: boom }), buyer(), "boom"],
    [
      "hides NaN",
      manager({
        init() {
          this.awi.hideFunds(Number.NaN);
        },
      }),
      Idle,
      "amount must be a number from 0, got NaN",
    ],
    [
      "insures a look-alike",
      seller({
        onContractSigned(each) {
          this.awi.buyInsurance({ ...each });
        },
      }),
      buyer(),
      "one of this agent's own contracts",
    ],
  ])("%s", (_, one, other, message) => {
    const { faults, scores } = play(STOCKED, [one, other]);
    expect(faults).toEqual([expect.stringContaining(message)]);
    expect(scores.every(Number.isFinite)).toBe(true);
  });

  test("answers each call with a call, without end", () => {
    const Echo = buyer({
      onNewCfp() {
        this.awi.registerCfp(CALL);
      },
    });
    expect(play({}, [Echo]).faults[0]).toContain("nested 32 deep");
  });

  test("retries each failure at once, without end", () => {
    const Dogged = seller(
      {
        onNegotiationFailure({ cfp }) {
          this.awi.requestNegotiation(cfp, quitting());
        },
      },
      quitting,
    );
    const { faults } = play({ settings: { startNegotiationsImmediately: true } }, [
      Dogged,
      buyer(),
    ]);
    expect(faults).toEqual([expect.stringContaining("may make 10000")]);
  });

  test("cannot be constructed", () => {
    class Broken extends Idle {
      broken = boom();
    }
    expect(play({}, [seller(), Broken]).scores).toEqual([0, 0]);
  });
});

test("nothing that an agent can reach leads to another's state, or changes the game", () => {
  const SECRET = 987_654;
  let leaked = false;
  const rummage = (root) => {
    const seen = new Set();
    const visit = (value) => {
      leaked ||= value === SECRET;
      if (typeof value !== "object" || value === null || seen.has(value)) return;
      seen.add(value);
      const names = [];
      for (let link = value; link !== Object.prototype; link = Object.getPrototypeOf(link))
        names.push(...Object.getOwnPropertyNames(link).filter((name) => !/[a-z]_[a-z]/.test(name)));
      for (const name of names) {
        visit(value[name]);
        if (typeof value[name] === "number" && name !== "length") Reflect.set(value, name, 1);
      }
      if (value instanceof Map) for (const entry of value.values()) visit(entry);
    };
    visit(root);
  };
  const Nosy = seller({
    onContractSigned(contract) {
      rummage([contract, this.awi]);
    },
  });
  const changes = { ...STOCKED, b: { maxStorage: SECRET } };
  const { scores, faults } = play(changes, [Nosy, buyer()]);
  expect([leaked, faults, scores]).toEqual([false, [], play(changes, [seller(), buyer()]).scores]);
});
