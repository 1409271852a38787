import { accept, end, reject, wait } from "@haggle/mechanisms";
import { generateSCML2020, parseSCML2020, SCML2020Agent, SCML2020World } from "@haggle/scml-2020";
import fc from "fast-check";

/** Declines all, signs everything and produces nothing. */
export class Passive extends SCML2020Agent {}

/** Offers this, and accepts anything. */
export const offering = (offer) => ({ propose: () => offer, respond: accept });
/** Never agrees, and never leaves. */
export const stubborn = (nmi) => ({ propose: () => nmi.randomOutcome(), respond: reject });

/** Accepts every request and every offer. */
export class Agreeable extends SCML2020Agent {
  respondToNegotiationRequest(_, nmi) {
    return offering(nmi.randomOutcome());
  }
}

/** Trades, signs and produces at random, and remembers nothing. */
export class Reckless extends SCML2020Agent {
  beforeStep() {
    const { awi } = this;
    for (const isBuy of [true, false]) {
      awi.requestNegotiations({
        isBuy,
        quantity: [1, 8],
        time: [awi.currentStep, awi.currentStep + 4],
        unitPrice: [0, 2 * awi.tradingPrices[awi.level + Number(!isBuy)]],
        negotiator: (nmi) => this.negotiator(nmi),
      });
    }
  }
  respondToNegotiationRequest(_, nmi) {
    return this.random.chance(0.8) ? this.negotiator(nmi) : null;
  }
  signAllContracts(contracts) {
    return contracts.map(() => this.random.chance(0.8));
  }
  step() {
    const { level, nLines } = this.awi;
    this.awi.setCommands(
      Array.from({ length: nLines }, () => this.random.pick([level, level, -1, 0])),
    );
  }
  negotiator(nmi) {
    return {
      propose: () => nmi.randomOutcome(),
      respond: () => this.random.pick([accept, accept, reject, reject, wait, end])(),
    };
  }
  saveState() {
    return null;
  }
}

/** Two levels with one factory each, "00@0" and "01@1", that have two lines and 1000 in cash. */
export function pair({ balances = [1000, 1000], ...changes } = {}) {
  return parseSCML2020({
    formatVersion: 1,
    game: "scml2020",
    nDays: 6,
    catalogPrices: [10, 20, 30],
    factories: balances.map((initialBalance, place) => ({
      level: Math.min(1, place),
      lineCosts: [1, 2],
      initialBalance,
    })),
    exogenous: [],
    ...changes,
  });
}

/** A contract that is signed on day 0. */
export const deal = (seller, buyer, product, quantity, unitPrice, time) => ({
  day: 0,
  ...{ seller, buyer, product, quantity, unitPrice, time },
});

/** An agent class with these methods. */
export function scripted(methods, Base = SCML2020Agent) {
  class Scripted extends Base {}
  Object.assign(Scripted.prototype, methods);
  return Scripted;
}

/** Plays a world, and returns it with its result and all its events. */
export function play(scenario, ...agents) {
  const world = new SCML2020World({ scenario, agents: agents.length ? agents : [Passive] });
  const events = [];
  world.events.subscribe((event) => events.push(event));
  const { seats } = world.run();
  const of = (type) => events.filter((event) => event.type === type);
  const last = (seat) => of("seatSettled").findLast((event) => event.seat === seat).figures;
  const faults = seats.flatMap((seat) => seat.faults.examples);
  return { world, seats, events, of, last, faults };
}

/** Small worlds with so little money that breaches and bankruptcies are common. */
export const poorWorlds = (rules = "corrected") =>
  fc
    .record({
      seed: fc.nat(),
      initialBalance: fc.constantFrom(60, 300, 900),
      bankruptcyLimit: fc.constantFrom(0, 50, 500),
      interestRate: fc.constantFrom(0.05, 0.5),
      liquidationRate: fc.constantFrom(1, 0.7),
      borrowOnBreach: fc.boolean(),
      compensateImmediately: fc.boolean(),
      compensateBeforePastDebt: fc.boolean(),
      signingDelay: fc.constantFrom(0, 0, 1),
      processOutputs: fc.constantFrom(1, 3),
    })
    .map(({ seed, ...options }) =>
      generateSCML2020(
        { ...options, rules, nDays: 12, nLines: 4, agentsPerLevel: [2, 2, 2] },
        seed,
      ),
    );
