import { AspirationNegotiator, accept, reject, SyncController } from "@haggle/mechanisms";
import { LinearUFun } from "@haggle/preferences";
import { describe, expect, test } from "vitest";
import { Agreeable, deal, offering, Passive, pair, play, scripted, stubborn } from "./helpers.js";

const OFFER = { quantity: 2, time: 3, unitPrice: 20 };
const SALE = { isBuy: false, quantity: [1, 5], time: [3, 5], unitPrice: [15, 25] };
const ask = (awi, changes = {}) =>
  awi.requestNegotiation({ ...SALE, partner: "01@1", negotiator: offering(OFFER), ...changes });

/** A seller that does this on one morning. */
const onDay = (day, act, methods = {}) =>
  scripted({
    beforeStep() {
      if (this.awi.currentStep === day) act(this.awi);
    },
    ...methods,
  });

test("a deal's callbacks come in order, with one contract object throughout", () => {
  const calls = [];
  const contracts = new Set();
  const methods = {};
  for (const name of [
    ...["onNegRequestAccepted", "onNegotiationSuccess", "onContractSigned"],
    ...["onContractExecuted", "onContractBreached", "onContractCancelled"],
  ]) {
    methods[name] = function (subject) {
      calls.push(`${this.awi.currentStep} ${name}`);
      if (subject.agreement) contracts.add(subject);
    };
  }
  const { last, faults } = play(
    pair({ settings: { signingDelay: 1 } }),
    onDay(0, ask, methods),
    Agreeable,
  );
  expect(calls).toEqual([
    "0 onNegRequestAccepted",
    "0 onNegotiationSuccess",
    "1 onContractSigned",
    "3 onContractExecuted",
  ]);
  expect([...contracts]).toMatchObject([
    {
      id: 0,
      partner: "01@1",
      isSelling: true,
      isOwn: true,
      isExogenous: false,
      agreement: OFFER,
      signedAt: 1,
    },
  ]);
  expect([last("01@1").inventoryInput, faults]).toEqual([2, []]);
});

test("a request after the morning starts tomorrow, and a slow negotiation goes on for days", () => {
  const days = [];
  const Seller = scripted({
    step() {
      if (this.awi.currentStep === 0) ask(this.awi, { negotiator: stubborn });
      days.push(this.awi.runningNegotiations.map(({ state }) => state.step));
    },
  });
  const Buyer = scripted({ respondToNegotiationRequest: (_, nmi) => stubborn(nmi) });
  const { of, world } = play(pair({ settings: { negotiationSpeed: 8 } }), Seller, Buyer);
  expect(days).toEqual([[0], [8], [16], [], [], []]);
  expect(of("negotiationOpened")[0].annotation).toEqual({
    ...{ product: 1, seller: "00@0", buyer: "01@1" },
    ...{ caller: "00@0", isBuy: false, simStep: 1 },
  });
  expect(world.figures()).toMatchObject({
    agreementRate: 0,
    roundsPerFailure: 20,
    roundsPerAgreement: null,
  });
});

describe("bad input is refused with a reason, and the world goes on", () => {
  test.each([
    [{ quantity: [5, 1] }, "inverted-range", "quantity runs from 5 down to 1."],
    [{ product: 0 }, "wrong-product", "This factory sells product 1, not 0."],
    [{ time: [0, 4] }, "past-day", "time starts on day 0, and today is 1."],
    [{ partner: "01@2" }, "unknown-partner", 'There is no factory "01@2". Did you mean "01@1"?'],
    [{ partner: "BUYER" }, "unknown-partner", "never negotiates"],
    [{ partner: "00@0" }, "unknown-partner", "itself"],
    [{ unitPrice: [Number.NaN, 3] }, "bad-argument", "unitPrice must be a number, [min, max] or"],
    [{ unitPrice: [-1, 3] }, "bad-argument", "unitPrice must lie within 0 to"],
    [{ isBuy: undefined }, "bad-argument", "isBuy must be true or false"],
    [{ negotiator: {} }, "bad-argument", "negotiator must have propose() and respond()"],
    [{ unit_price: 3 }, "bad-argument", 'There is no option "unit_price"'],
  ])("request %j", (changes, code, reason) => {
    let result = null;
    const Seller = onDay(1, (awi) => {
      result = ask(awi, changes);
    });
    const { of, faults } = play(pair(), Seller, Agreeable);
    expect(result).toMatchObject({ ok: false, code, reason: expect.stringContaining(reason) });
    expect([of("actionRefused").length, of("negotiationOpened"), faults]).toEqual([1, [], []]);
    expect(of("agentLogged")[0].line).toBe(`requestNegotiation was refused: ${result.reason}`);
  });

  test.each([
    ["setCommands", [[0, 0], 0], "past-day"],
    ["setCommands", [[0]], "bad-line"],
    ["setCommands", [[0, 7]], "bad-argument"],
    ["setCommands", [[0, 0], 6], "bad-argument"],
    ["cancelProduction", [2, 2], "bad-line"],
    ["cancelProduction", [0, 0], "past-day"],
    ["orderProduction", [0, [2, 3], [0, 9]], "bad-line"],
    ["orderProduction", [0, [2, 0], [0]], "past-day"],
    ["orderProduction", [0, 2, 0], "bad-argument"],
    ["scheduleProduction", [0, 1, { line: 2 }], "bad-line"],
    ["scheduleProduction", [0, 1, { step: [4, 2] }], "inverted-range"],
    ["scheduleProduction", [0, 1, { step: 0 }], "past-day"],
    ["scheduleProduction", [0, 1.5], "bad-argument"],
    ["scheduleProduction", [0, 1, { partial_ok: true }], "bad-argument"],
    ["scheduleProduction", [0, 99], "no-slots"],
    ["availableForProduction", [1, null], "bad-argument"],
    ["requestNegotiations", [undefined], "bad-argument"],
  ])("%s(%j) changes nothing", (action, args, code) => {
    let seen = null;
    const Seller = onDay(1, (awi) => {
      seen = [awi[action](...args).code, awi.idleSlotsBetween(0, 9)];
    });
    expect(play(pair(), Seller, Passive).faults).toEqual([]);
    expect(seen).toEqual([code, 10]);
  });
});

test.each([
  [{ negotiationQuotaPerStep: 2 }, ["quota", "quota"]],
  [{ negotiationQuotaPerPair: 2 }, ["pair-limit", "pair-limit"]],
  [{ negotiationQuotaPerSimulation: 5 }, [undefined, "quota"]],
])("%j stops the third request of a day", (settings, codes) => {
  const thirds = [];
  const Seller = scripted({
    beforeStep() {
      if (this.awi.currentStep < 2) thirds.push([0, 1, 2].map(() => ask(this.awi))[2].code);
    },
  });
  play(pair({ settings }), Seller, Agreeable);
  expect(thirds).toEqual(codes);
});

test("a declined request counts against no quota", () => {
  const rejected = [];
  let result = null;
  const request = (awi) => {
    result = awi.requestNegotiations({ ...SALE, negotiator: () => offering(OFFER) });
  };
  const Seller = onDay(0, request, {
    onNegRequestRejected: (partner) => void rejected.push(partner),
  });
  const settings = { negotiationQuotaPerStep: 1 };
  play(pair({ balances: [9, 9, 9, 9], settings }), Seller, Passive, Agreeable, Agreeable);
  expect([result.ok, rejected, result.negotiations.map(({ partner }) => partner)]).toEqual([
    true,
    ["01@1"],
    ["02@1"],
  ]);
  expect([...result.refusals].map(([id, { code }]) => `${id} ${code}`)).toEqual([
    "01@1 declined",
    "03@1 quota",
  ]);
});

test("a factory may buy its output only where the world allows it", () => {
  const codes = [false, true].map((allowBuyingOutput) => {
    let result = null;
    const Buyer = onDay(0, (awi) => {
      result = ask(awi, { isBuy: true, product: 1 });
    });
    play(pair({ settings: { allowBuyingOutput } }), Buyer, Agreeable);
    return result.code;
  });
  expect(codes).toEqual(["wrong-product", undefined]);
});

test("two agents that answer each request with a request come to an end", () => {
  const Echo = scripted({
    init() {
      if (this.awi.level === 0) ask(this.awi);
    },
    respondToNegotiationRequest(partner) {
      this.log(ask(this.awi, { partner, isBuy: this.awi.level === 1 }).code ?? "accepted");
      return offering(OFFER);
    },
  });
  const { of, faults } = play(pair(), Echo);
  expect([of("agentLogged").map(({ line }) => line), faults]).toEqual([["busy", "accepted"], []]);
});

test("a bankruptcy ends open negotiations, and refuses new ones", () => {
  const heard = [];
  const Seller = scripted({
    step() {
      heard.push(ask(this.awi, { negotiator: stubborn }).code ?? "accepted");
    },
    onNegotiationFailure: (partner) => void heard.push(`failed with ${partner}`),
  });
  const Buyer = scripted({
    respondToNegotiationRequest: () => ({ propose: () => OFFER, respond: reject }),
  });
  const scenario = pair({
    nDays: 3,
    agreements: [deal(1, null, 2, 999, 1, 1)],
    settings: { negotiationSpeed: 1 },
  });
  play(scenario, Seller, Buyer);
  expect(heard).toEqual(["accepted", "bankrupt", "failed with 01@1", "bankrupt"]);
});

test("the negotiators and controllers of haggle/mechanisms play here", () => {
  const aspiring = (sign) => (nmi) =>
    new AspirationNegotiator(
      new LinearUFun({
        outcomeSpace: nmi.issues,
        weights: { unitPrice: sign, quantity: 0, time: 0 },
      }),
    );
  const Buyer = scripted({ respondToNegotiationRequest: (_, nmi) => aspiring(-1)(nmi) });
  const alone = play(
    pair(),
    onDay(0, (awi) => ask(awi, { negotiator: aspiring(1) })),
    Buyer,
  );
  expect(alone.faults).toEqual([]);
  expect(Math.abs(alone.of("contractSigned")[0].contract.agreement.unitPrice - 20)).toBeLessThan(2);

  const together = [];
  const request = (awi) => {
    const strategy = {
      firstProposals: () => new Map(awi.myConsumers.map((id) => [id, { ...OFFER, unitPrice: 25 }])),
      counterAll(offers) {
        together.push([...offers.keys()]);
        return new Map([...offers.keys()].map((id) => [id, accept()]));
      },
    };
    awi.requestNegotiations({ ...SALE, controller: new SyncController(strategy, awi.myConsumers) });
  };
  const { of } = play(
    pair({ balances: [999, 99, 99, 99] }),
    onDay(0, request),
    Buyer,
    Passive,
    Buyer,
  );
  expect([together, of("contractSigned").length]).toEqual([[["01@1", "03@1"]], 2]);
});

test.each([
  ["a throw", { propose: () => null.boom, respond: accept }, "exception"],
  ["an offer outside the agenda", offering({ ...OFFER, quantity: 9 }), "invalid-offer"],
  ["a throw in a callback", { ...offering(OFFER), onNegotiationEnd: () => null.boom }, "exception"],
  ["a maker that returns nothing", () => undefined, "invalid-return"],
])("%s in a negotiator is charged to its agent alone", (_, negotiator, kind) => {
  const { faults, of } = play(
    pair(),
    onDay(0, (awi) => ask(awi, { negotiator })),
    Agreeable,
  );
  expect(faults).toMatchObject([{ seat: "00@0", kind }]);
  expect(of("negotiationEnded")).toHaveLength(1);
});
