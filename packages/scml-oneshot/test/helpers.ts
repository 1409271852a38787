import { accept, counter, end, reject, wait } from "@haggle/mechanisms";
import {
  generateOneShot,
  OneShotAgent,
  OneShotSyncAgent,
  OneShotWorld,
} from "@haggle/scml-oneshot";
import fc from "fast-check";

export class Idle extends OneShotAgent {
  propose() {
    return null;
  }
  respond() {
    return end();
  }
}

/** Offers 3 units at the lowest price, and accepts anything. */
export class Eager extends OneShotAgent {
  propose(partner) {
    return {
      quantity: 3,
      time: this.awi.currentStep,
      unitPrice: this.getNmi(partner).issues.unitPrice.min,
    };
  }
  respond() {
    return accept();
  }
}

/** Makes every sort of move, and remembers nothing. */
export class Erratic extends OneShotAgent {
  propose(partner) {
    return this.getNmi(partner).randomOutcome();
  }
  respond() {
    return this.random.pick([accept, accept, reject, reject, reject, wait, end])();
  }
}

export class ErraticSync extends OneShotSyncAgent {
  firstProposals() {
    return new Map(
      this.negotiators.map((partner) => [partner, this.getNmi(partner).randomOutcome()]),
    );
  }
  counterAll(offers) {
    const reply = (partner) =>
      this.random.chance(0.3) ? accept() : counter(this.getNmi(partner).randomOutcome());
    return new Map([...offers.keys()].map((partner) => [partner, reply(partner)]));
  }
}

export function worldOf(agents, options = {}, seed = 1) {
  return new OneShotWorld({
    scenario: generateOneShot({ nDays: 4, agentsPerLevel: [2, 2], ...options }, seed),
    agents,
    seed,
  });
}

export function collect(world, ...types) {
  const events = [];
  (types.length > 0 ? world.on(...types) : world.events).subscribe((event) => events.push(event));
  return events;
}

/** A scenario with round numbers. `levels` has each factory's level; `changes` alter single factories. */
export function plainScenario({ levels = [0, 1], nDays = 3, changes = {}, ...rest }) {
  const rate = (value) => ({ mean: value, dev: 0, daily: new Array(nDays).fill(value) });
  const perishable = rest.settings?.perishable ?? true;
  return {
    formatVersion: 1,
    game: "oneshot",
    nDays,
    catalogPrices: [10, 20, 30, 40].slice(0, Math.max(...levels) + 2),
    factories: levels.map((level, place) => ({
      level,
      productionCost: 2,
      nLines: 10,
      initialBalance: 1000,
      disposalCost: rate(perishable ? 0.1 : 0),
      storageCost: rate(perishable ? 0 : 0.1),
      shortfallPenalty: rate(0.5),
      ...changes[place],
    })),
    exogenous: [],
    ...rest,
  };
}

/** Small worlds of every sort: all rules, stock and forward contracts, tight cash, pass limits. */
export const anyOptions = fc.record({
  rules: fc.constantFrom("official-0.7", "official-0.8", "corrected"),
  preset: fc.constantFrom("oneshot2020", "oneshot2021", "oneshot2024"),
  nDays: fc.integer({ min: 1, max: 12 }),
  agentsPerLevel: fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 2, maxLength: 4 }),
  perishable: fc.boolean(),
  horizon: fc.constantFrom(0, 0, 3),
  allowZeroQuantity: fc.boolean(),
  cashFactor: fc.constantFrom(0, 0.1, 2),
  passLimit: fc.constantFrom(null, null, 3),
  penaltiesScale: fc.constantFrom("trading", "catalog", "unit", "none"),
});
