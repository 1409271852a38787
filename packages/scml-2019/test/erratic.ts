import { accept, counter, end } from "@haggle/mechanisms";
import { FactoryManager } from "@haggle/scml-2019";
import fc from "fast-check";
import { scenario } from "./helpers.js";

/** Does at random all that a manager may do. It negotiates within a call, so it needs no memory. */
export class Erratic extends FactoryManager {
  step() {
    const { awi, random } = this;
    const today = awi.currentStep;
    const product = random.integer(0, 2);
    awi.registerCfp({
      isBuy: random.chance(0.5),
      product,
      time: { min: today, max: today + 3 },
      quantity: { min: 0, max: 6 },
      unitPrice: { min: 0, max: 9 },
      penalty: random.chance(0.3) ? { min: 0, max: 2 } : undefined,
    });
    const others = awi.cfps().filter(({ publisher }) => publisher !== this.id);
    for (const cfp of others.slice(-2)) awi.runNegotiation(cfp, this.haggler(cfp.agenda));
    const action = random.pick(["run", "run", "run", "pause", "resume", "stop"]);
    const place = random.integer(0, 1);
    awi.scheduleJob({ action, time: today, profile: place, line: place, override: true });
    awi[random.pick(["hideFunds", "unhideFunds"])](random.uniform(0, 9));
    awi[random.pick(["hideInventory", "unhideInventory"])](product, 1);
  }

  haggler(agenda) {
    const propose = () => agenda.sample(this.random);
    return {
      propose,
      respond: () => this.random.pick([accept(), accept(), end(), counter(propose())]),
    };
  }

  respondToNegotiationRequest({ agenda }) {
    return this.haggler(agenda);
  }

  onContractSigned(contract) {
    if (this.random.chance(0.4)) this.awi.buyInsurance(contract);
  }

  /** Acts in the midst of an execution, where it could upset it. */
  onCashTransfer(amount) {
    if (amount > 0 && this.random.chance(0.2)) this.awi.hideFunds(amount);
  }

  confirmContractExecution() {
    return this.random.chance(0.9);
  }

  confirmPartialExecution(contract) {
    if (this.random.chance(0.2)) this.awi.hideInventory(contract.product, 2);
    return this.random.chance(0.8);
  }

  confirmLoan() {
    return this.random.chance(0.8);
  }

  setRenegotiationAgenda() {
    const some = { min: 0, max: 4 };
    const terms = {
      immediateQuantity: some,
      immediateUnitPrice: some,
      laterQuantity: some,
      laterUnitPrice: some,
    };
    return this.random.chance(0.3) ? { ...terms, laterTime: this.awi.currentStep + 2 } : null;
  }

  respondToRenegotiationRequest(_contract, _breaches, agenda) {
    return this.haggler(agenda);
  }
}

const upTo = (max) => fc.integer({ min: 0, max });

const factories = fc
  .record({
    wallet: upTo(80),
    storage: fc.array(upTo(6), { maxLength: 3 }),
    maxStorage: fc.option(fc.integer({ min: 18, max: 24 }), { freq: 2 }),
    nSteps: fc.integer({ min: 1, max: 3 }),
  })
  .map(({ nSteps, ...factory }) => ({
    ...factory,
    profiles: [0, 1].map((line) => ({
      process: line,
      line,
      nSteps,
      cost: 1.3,
      initialPauseCost: 0.7,
      runningPauseCost: 0.1,
      resumptionCost: 0.2,
      cancellationCost: 0.9,
    })),
  }));

/** Sales by the miner and to the consumer, and one that they make between themselves. */
const OUTSIDE_TRADE = [
  [2, 0, 0],
  [1, 3, 2],
  [3, 2, 1],
].map(([seller, buyer, product], day) => ({
  day,
  time: 4,
  seller,
  buyer,
  product,
  quantity: 3,
  unitPrice: 2.2,
}));

export const scenarios = fc
  .record({
    a: factories,
    b: factories,
    settings: fc.record({
      minimumBalance: fc.constantFrom(0, 30, 1000),
      loanInstallments: fc.integer({ min: 1, max: 3 }),
      transportationDelay: upTo(2),
      transferDelay: upTo(1),
      defaultSigningDelay: upTo(1),
      breachPenaltySociety: fc.constantFrom(0.1, 2),
      compensationFraction: fc.constantFrom(0.5, 1),
    }),
  })
  .map((changes) => scenario({ ...changes, nDays: 15, agreements: OUTSIDE_TRADE }));
