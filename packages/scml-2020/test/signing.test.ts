import { expect, test } from "vitest";
import { Agreeable, offering, Passive, pair, play, scripted } from "./helpers.js";

const supply = (day, factory, quantity) => ({ day, factory, quantity, unitPrice: 10 });
const signed = ({ of }) =>
  of("contractSigned").map(({ contract }) => [contract.signedAt, contract.agreement.quantity]);

/** Agrees on day 0 to sell a unit on each of these days. */
const seller = (times, methods) =>
  scripted({
    init() {
      for (const time of times) {
        const offer = { quantity: 1, time, unitPrice: 20 };
        this.awi.requestNegotiations({ isBuy: false, ...offer, negotiator: offering(offer) });
      }
    },
    ...methods,
  });

test("both must sign, and each hears who would not", () => {
  const heard = [];
  const Seller = seller([2, 3, 4, 6], {
    signAllContracts: (contracts) => contracts.map(({ agreement }) => agreement.time !== 4),
    onContractsFinalized(bound, cancelled, rejectors) {
      const days = (contracts) => contracts.map(({ agreement }) => agreement.time);
      heard.push(days(bound), days(cancelled), rejectors);
    },
  });
  const Buyer = scripted(
    { signAllContracts: (contracts) => contracts.map(({ id }) => id === 0) },
    Agreeable,
  );
  play(pair(), Seller, Buyer);
  expect(heard).toEqual([[2], [3, 4, 6], [["01@1"], ["00@0", "01@1"], []]]);
});

test("the world's figures count what became of the contracts", () => {
  const Seller = seller([2, 3, 6], { signAllContracts: () => [true, false] });
  const { world } = play(pair(), Seller, Agreeable);
  expect(world.figures()).toEqual({
    winners: ["00@0"],
    negotiations: 3,
    agreementRate: 1,
    roundsPerNegotiation: 1,
    roundsPerAgreement: 1,
    roundsPerFailure: null,
    contractsSigned: 1,
    cancellationRate: 2 / 3,
    executionFraction: 1,
    breachFraction: 0,
    nullifiedFraction: 0,
    businessSize: 20,
    productivity: 0,
    welfare: -26 + 0.5 * 20,
    bankruptcyRate: 0,
  });
});

test.each([[undefined], [[true]], [Promise.resolve([true, true])]])(
  "returning %o for two contracts is a fault, and signs neither",
  (answer) => {
    const result = play(pair(), seller([2, 3], { signAllContracts: () => answer }), Agreeable);
    expect(signed(result)).toEqual([]);
    expect(result.faults).toMatchObject([{ kind: "invalid-return", during: "signAllContracts" }]);
  },
);

test("under forceSigning nobody is asked, and only onContractSigned fires", () => {
  const heard = [];
  const methods = {
    signAllContracts: () => void heard.push("asked"),
    onContractsFinalized: () => void heard.push("finalized"),
    onContractSigned: ({ isExogenous }) => void heard.push(isExogenous),
  };
  const scenario = pair({
    settings: { forceSigning: true, signingDelay: 3 },
    exogenous: [supply(1, 0, 4)],
  });
  expect(signed(play(scenario, seller([2], methods), Agreeable))).toEqual([
    [0, 1],
    [0, 4],
  ]);
  expect(heard).toEqual([false, true]);
});

test("exogenous contracts are offered a horizon ahead, and can be forced", () => {
  const exogenous = [supply(1, 0, 1), supply(5, 0, 2), { ...supply(5, 0, 3), revealed: 4 }];
  const Refuser = scripted({ signAllContracts: (contracts) => contracts.map(() => false) });
  const under = (exogenousForceMax) =>
    signed(
      play(pair({ exogenous, settings: { exogenousHorizon: 2, exogenousForceMax } }), Refuser),
    );
  expect([under(false), under(true)]).toEqual([
    [],
    [
      [0, 1],
      [3, 2],
      [4, 3],
    ],
  ]);
});

test("an agent confirms part of its exogenous supplies and sales", () => {
  const cancelled = [];
  const Choosy = scripted({
    confirmExogenousSupplies: () => [2.9, 0, 99],
    confirmExogenousSales: (contracts) => contracts.map(({ agreement }) => agreement.quantity - 1),
    onContractCancelled: (_, rejectors) => void cancelled.push(rejectors),
  });
  const exogenous = [supply(1, 0, 5), supply(2, 0, 5), supply(3, 0, 5), supply(3, 1, 5)];
  expect(signed(play(pair({ exogenous }), Choosy))).toEqual([
    [0, 2],
    [0, 5],
    [0, 4],
  ]);
  expect(cancelled).toEqual([["00@0"]]);
});

test("a world's limit is shared in proportion, over all that is offered for the day", () => {
  const exogenous = [
    supply(2, 1, 8),
    supply(2, 2, 4),
    { ...supply(2, 1, 5), revealed: 1 },
    supply(3, 1, 7),
    supply(3, 0, 9),
  ];
  const settings = { exogenousSalesLimit: [0, 0, 6, 7, 0, 0], exogenousSupplyLimit: 1 };
  const result = play(pair({ balances: [9999, 9999, 9999], exogenous, settings }), Passive);
  expect(signed(result).map(([, quantity]) => quantity)).toEqual([4, 2, 7, 1]);
  expect(result.of("contractsFinalized").at(-1).rejectors).toEqual([["BUYER"]]);
});
