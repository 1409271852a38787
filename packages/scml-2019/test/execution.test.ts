import { describe, expect, test } from "vitest";
import {
  A,
  B,
  CONSUMER,
  IDS,
  Idle,
  insisting,
  MINER,
  manager,
  play,
  sale,
  yielding,
} from "./helpers.js";

const STOCKED = { storage: [0, 4] };
const Insuring = manager({
  onContractSigned(contract) {
    this.awi.buyInsurance(contract);
  },
});
const kinds = (heard) =>
  heard("breachRecorded").map(({ breach }) => [breach.perpetrator, breach.kind, breach.level]);

test("goods bought today are processed today, and sold tomorrow", () => {
  const Maker = manager({
    init() {
      this.awi.scheduleProduction(0, 0);
    },
  });
  const supply = sale({ seller: MINER, buyer: A, product: 0, time: 0, quantity: 1, unitPrice: 2 });
  const { heard, scores, state } = play({ agreements: [supply, sale({ quantity: 1 })] }, [
    Maker,
    Idle,
  ]);
  expect(heard("contractBreached")).toEqual([]);
  expect(scores).toEqual([0.02, -0.05]);
  expect(state(MINER)).toMatchObject({ wallet: 2, storage: [-1, 0, 0] });
});

test("goods and money arrive after their delays", () => {
  const arrivals = [];
  const Watching = manager({
    onCashTransfer(amount) {
      if (amount > 0) arrivals.push(["money", this.awi.currentStep, amount]);
    },
    onInventoryChange(_, quantity) {
      if (quantity > 0) arrivals.push(["goods", this.awi.currentStep, quantity]);
    },
  });
  const settings = { transportationDelay: 2, transferDelay: 1 };
  play({ a: STOCKED, settings, agreements: [sale()] }, [Watching]);
  expect(arrivals).toEqual([
    ["money", 2, 20],
    ["goods", 3, 4],
  ]);
});

describe("a buyer that can pay for half", () => {
  const poor = { a: STOCKED, b: { wallet: 10 }, agreements: [sale()] };

  test("gets half under corrected rules", () => {
    const { state, heard } = play(poor);
    expect([state(A).wallet, state(B).wallet, state(B).storage[1]]).toEqual([110, 0, 2]);
    expect(kinds(heard)).toEqual([[IDS[B], "money", 0.5]]);
  });

  test("gets all for nothing under official rules, and the seller is fined", () => {
    const { state } = play({ ...poor, rules: "official-0.7" });
    expect([state(A).wallet, state(B).wallet, state(B).storage[1]]).toEqual([98, 10, 4]);
  });

  test("gets none if the seller declines a part", () => {
    const Strict = manager({ confirmPartialExecution: () => false });
    expect(play(poor, [Strict, Idle]).state(B)).toMatchObject({ wallet: 10, storage: [0, 0, 0] });
  });
});

describe("a buyer with room for three", () => {
  const cramped = { a: STOCKED, b: { maxStorage: 3 }, agreements: [sale()] };

  test("takes three, and is in breach", () => {
    const { state, heard } = play(cramped);
    expect([state(A).storage[1], state(B).storage[1], state(B).wallet]).toEqual([1, 3, 85]);
    expect(kinds(heard)).toEqual([[IDS[B], "storage", 0.25]]);
  });

  test("gets the fourth, if it has travelled, once there is room", () => {
    const onward = sale({ seller: B, buyer: CONSUMER, time: 4, quantity: 1 });
    const changes = { ...cramped, settings: { transportationDelay: 1 } };
    expect(play(changes).state("transit").storage[1]).toBe(1);
    const { state } = play({ ...changes, agreements: [sale(), onward] });
    expect([state("transit").storage[1], state(B).storage[1]]).toEqual([0, 3]);
  });
});

test("a seller that is short pays the victim and society, and delivers what it has", () => {
  const { state, heard } = play({ a: { storage: [0, 1] }, agreements: [sale({ penalty: 1 })] });
  expect(kinds(heard)).toEqual([[IDS[A], "product", 0.75]]);
  expect([A, B, "society"].map((party) => state(party).wallet)).toEqual([
    88.5,
    110,
    expect.closeTo(1.5),
  ]);
});

test("a refusal is a breach, but does not stop the trade", () => {
  const Refusing = manager({ confirmContractExecution: () => false });
  const { state, heard } = play({ a: STOCKED, agreements: [sale()] }, [Refusing, Idle]);
  expect([kinds(heard), state(B).storage[1]]).toEqual([[[IDS[A], "refusal", 1]], 4]);
});

test("what is hidden cannot be delivered or reported, and hidden money scores", () => {
  const Hiding = manager({
    init() {
      this.awi.hideFunds(60);
      this.awi.hideInventory(1, Infinity);
    },
  });
  const { heard, scores, world } = play({ a: STOCKED, agreements: [sale()] }, [Hiding, Idle]);
  expect(heard("reportPublished")[0].report).toMatchObject({ cash: 40, assets: 0 });
  expect(kinds(heard)).toEqual([[IDS[A], "product", 1]]);
  expect(scores[A]).toBeCloseTo(-0.02);
  expect(world.winners.map(({ id }) => id)).toEqual([IDS[B]]);
});

describe("insurance", () => {
  test("pays a claim: the buyer gets the goods that the seller lacks", () => {
    const { state, heard } = play({ a: { storage: [0, 1] }, agreements: [sale()] }, [
      Idle,
      Insuring,
    ]);
    expect(heard("claimPaid")).toMatchObject([{ against: IDS[A], quantity: 3 }]);
    expect(state(B)).toMatchObject({ wallet: 100 - 0.6 - 20, storage: [0, 4, 0] });
    expect(state("insurer")).toMatchObject({ wallet: 15.6, storage: [0, -3, 0] });
  });

  test("pays the seller for what the buyer cannot afford", () => {
    const changes = { a: STOCKED, b: { wallet: 5 }, agreements: [sale()] };
    const { state } = play(changes, [Insuring, Idle]);
    expect([state(A).wallet, state("insurer").storage[1]]).toEqual([119.4, 3]);
  });

  test.each([
    ["corrected", 0.04 * 20],
    ["official-0.7", 0.03 * 20],
  ])("against one who has breached costs, under %s rules, %d", (rules, price) => {
    const agreements = [sale(), sale({ day: 2, time: 3 })];
    const settings = { premiumBreachIncrement: 0.01 };
    const { heard } = play({ rules, settings, agreements }, [Idle, Insuring]);
    expect(heard("policyBought")[1].price).toBeCloseTo(price);
  });

  test.each([
    ["on the day of delivery", { agreements: [sale({ time: 0 })] }],
    ["where there is none", { agreements: [sale()], settings: { noInsurance: true } }],
    ["to an empty wallet", { agreements: [sale()], b: { wallet: 0 } }],
  ])("is not sold %s", (_, changes) => {
    expect(play(changes, [Idle, Insuring]).heard("policyBought")).toEqual([]);
  });
});

describe("the bank", () => {
  const Borrowing = manager({ confirmLoan: () => true });
  const lending = { minimumBalance: 1000, loanInstallments: 2 };
  const short = { a: STOCKED, b: { wallet: 10 }, settings: lending };
  const resale = (time) => sale({ seller: B, buyer: CONSUMER, time, unitPrice: 10 });

  test("lends to a buyer, which repays in instalments", () => {
    const { state, heard } = play({ ...short, agreements: [sale(), resale(1)] }, [Borrowing]);
    expect(heard("loanGranted")).toMatchObject([{ day: 1, loan: { amount: 10, interest: 0.1 } }]);
    expect(heard("loanRepaid")).toMatchObject([{ day: 3, seat: IDS[B] }]);
    expect(state(B).loans).toBeCloseTo(0);
    expect(state(B).wallet).toBeCloseTo(40 - 12.1);
    expect(state("bank").wallet).toBeCloseTo(2.1);
    expect(heard("contractBreached")).toEqual([]);
  });

  test("rolls a missed instalment over, until the borrower can pay", () => {
    const { state, heard } = play({ ...short, agreements: [sale(), resale(2)] }, [Borrowing]);
    const [, rolled] = heard("loanGranted");
    expect(rolled).toMatchObject({ day: 2, loan: { nInstallments: 1, startsAt: 3 } });
    expect(rolled.loan.amount).toBeCloseTo(6.05);
    expect(heard("loanRepaid").map(({ day }) => day)).toEqual([3, 3]);
    expect(state(B).loans).toBeCloseTo(0);
    expect(state(B).wallet).toBeCloseTo(40 - 6.05 - rolled.loan.total);
  });

  test.each([
    ["corrected", 0.1 + 0.55],
    ["official-0.7", 0.1 - 0.55],
  ])("answers a missed instalment, under %s rules, with a rate of %d", (rules, interest) => {
    const small = { quantity: 1, unitPrice: 0.5 };
    const agreements = [
      sale({ ...small, seller: MINER, product: 0, time: 0 }),
      sale({ ...small, seller: B, buyer: CONSUMER, time: 1, unitPrice: 1.55 }),
      sale({ ...small, seller: MINER, product: 0, time: 2, unitPrice: 1.125 }),
    ];
    const b = { wallet: 0, storage: [0, 1] };
    const { heard } = play({ rules, b, settings: { minimumBalance: 1 }, agreements, nDays: 3 }, [
      Borrowing,
    ]);
    expect(heard("loanGranted")[1].loan.interest).toBeCloseTo(interest);
  });
});

describe("a seller that refuses the loan for its fine", () => {
  const ruinous = {
    a: { wallet: 1, storage: [30, 0, 0] },
    settings: { minimumBalance: 1000, breachPenaltySociety: 0.5 },
    agreements: [sale(), sale({ time: 4, quantity: 2 })],
  };
  const Proud = manager({ confirmLoan: () => false });

  test.each([
    ["corrected", 60],
    ["official-0.7", 2 + 5 + 10],
  ])("is bankrupt, and under %s rules its stock fetches %d", (rules, proceeds) => {
    const { heard } = play({ ...ruinous, rules }, [Proud, Idle]);
    const sold = heard("transfer").filter(
      (each) => each.reason === "liquidation" && each.asset === "money",
    );
    expect(sold.reduce((sum, { amount }) => sum + amount, 0)).toBe(proceeds);
    expect(heard("seatBankrupted")).toMatchObject([{ day: 1, seat: IDS[A] }]);
  });

  test("has its contracts nullified, and its partner is told and compensated", () => {
    const told = [];
    const Partner = manager({
      onAgentBankrupt(id) {
        told.push([id, this.awi.isBankrupt(id), this.awi.bankruptcies.get(id)]);
      },
      onContractNullified: (contract, _, compensation) =>
        told.push([contract.voided, compensation]),
    });
    const { heard } = play(ruinous, [Proud, Partner]);
    expect(told).toEqual([
      [IDS[A], true, 1],
      [true, 10],
      [true, 5],
    ]);
    expect(heard("contractBreached")).toHaveLength(1);
  });
});

describe("renegotiation", () => {
  const TERMS = {
    immediateQuantity: 1,
    immediateUnitPrice: 4,
    laterTime: 3,
    laterQuantity: 1,
    laterUnitPrice: 4.5,
  };
  const breaching = { a: { storage: [1, 1] }, agreements: [sale()] };
  const Mending = manager({
    setRenegotiationAgenda: () => ({ ...TERMS, laterUnitPrice: { min: 1, max: 5 } }),
    respondToRenegotiationRequest: () => insisting(TERMS),
    onContractSigned({ agreement }) {
      if (agreement.time === 3) this.awi.scheduleProduction(0, 2);
    },
  });

  test("resolves a breach: part now, part later, nothing posted and no claim", () => {
    const told = [];
    class Forgiving extends Insuring {
      respondToRenegotiationRequest = yielding;
      onContractBreached(_, breaches, resolution) {
        told.push([breaches.length, resolution]);
      }
    }
    const { heard, state, faults } = play(breaching, [Mending, Forgiving]);
    expect([told, faults]).toEqual([[[1, TERMS]], []]);
    expect([heard("breachRecorded"), heard("claimPaid")]).toEqual([[], []]);
    expect(heard("contractSigned")[1].contract.agreement).toEqual({
      time: 3,
      quantity: 1,
      unitPrice: 4.5,
    });
    expect(state(B).storage[1]).toBe(2);
    expect(state(A).wallet).toBe(100 - 1.5 + 4 - 1 + 4.5);
  });

  test("that the victim refuses leaves the breach posted", () => {
    expect(kinds(play(breaching, [Mending, Idle]).heard)).toEqual([[IDS[A], "product", 0.75]]);
  });

  test.each([
    ["perpetrator-first", [IDS[A], IDS[B]]],
    ["victim-first", [IDS[B], IDS[A]]],
    ["none", []],
  ])("asks for an agenda, with %s, from %j", (renegotiation, order) => {
    const asked = [];
    const Silent = manager({
      setRenegotiationAgenda() {
        asked.push(this.id);
        return null;
      },
    });
    play({ ...breaching, settings: { renegotiation } }, [Silent]);
    expect(asked).toEqual(order);
  });

  test("about a day that has come is its author's fault", () => {
    const Late = manager({ setRenegotiationAgenda: () => ({ ...TERMS, laterTime: 1 }) });
    expect(play(breaching, [Late, Idle]).faults).toEqual([
      "HaggleError: Invalid renegotiation agenda: laterTime must be after day 1, got 1.",
    ]);
  });
});
