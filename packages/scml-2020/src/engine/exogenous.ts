import { clamp } from "@haggle/core";
import { sum, times } from "@haggle/scml-oneshot/family";
import { BUYER, SELLER } from "@haggle/world";
import { SCML2020Agent } from "../agent/agent.js";
import type { ExogenousSpec } from "../scenario/scenario.js";
import { ask } from "./ask.js";
import type { Books } from "./books.js";
import type { Deal } from "./deal.js";
import type { Factory } from "./factory.js";
import type { Market } from "./market.js";

const SIDES = [
  { world: SELLER, confirm: "confirmExogenousSupplies", limit: "exogenousSupplyLimit" },
  { world: BUYER, confirm: "confirmExogenousSales", limit: "exogenousSalesLimit" },
] as const;

type Side = (typeof SIDES)[number];

/** Tells who cut a contract down to nothing. */
type Withdraw = (deal: Deal, by: string) => void;

/** The world's own offers: revealed, confirmed in part or in full, and held to its limits. */
export class Exogenous {
  /** The units signed for each day: of supplies, then of sales. */
  taken: number[][];
  readonly #market: Market;
  readonly #books: Books;
  readonly #factories: readonly Factory[];
  readonly #byRevelation: readonly ExogenousSpec[][];

  constructor(market: Market, books: Books, factories: readonly Factory[]) {
    const { nDays, settings, scenario } = market;
    this.#market = market;
    this.#books = books;
    this.#factories = factories;
    this.taken = SIDES.map(() => times(nDays, () => 0));
    this.#byRevelation = times(nDays, () => []);
    const horizon = settings.exogenousHorizon ?? nDays;
    for (const spec of scenario.exogenous)
      this.#byRevelation[spec.revealed ?? Math.max(0, spec.day - horizon)].push(spec);
  }

  /** They come up for signing on the day they are revealed, whatever the signing delay. */
  reveal(day: number): void {
    for (const { factory, day: time, quantity, unitPrice } of this.#byRevelation[day]) {
      const { id, bankrupt } = this.#factories[factory];
      if (bankrupt) continue;
      const product = this.#market.exogenousProduct(factory);
      const terms = {
        seller: product === 0 ? SELLER : id,
        buyer: product === 0 ? id : BUYER,
        caller: product === 0 ? SELLER : BUYER,
        product,
        agreement: { quantity, time, unitPrice },
        negotiation: null,
      };
      this.#books.unsigned.add(day, this.#books.draft(terms, 0));
    }
  }

  /** Cuts the exogenous ones among a batch to what their factories want and the world allows. */
  trim(batch: readonly Deal[], withdraw: Withdraw): void {
    const { forceSigning, exogenousForceMax } = this.#market.settings;
    for (const side of SIDES) {
      const deals = batch.filter((deal) => deal.caller === side.world);
      if (deals.length === 0) continue;
      if (!forceSigning && !exogenousForceMax)
        for (const factory of this.#factories) this.#confirm(factory, side, deals, withdraw);
      this.#limit(side, deals, withdraw);
    }
  }

  /** Counts a contract that has been signed against the limits. */
  count({ caller, agreement }: Deal): void {
    if (caller === SELLER || caller === BUYER)
      this.taken[caller === SELLER ? 0 : 1][agreement.time] += agreement.quantity;
  }

  #confirm(factory: Factory, { confirm }: Side, all: readonly Deal[], withdraw: Withdraw): void {
    const { id, seat } = factory;
    const { agent } = seat;
    if (!agent || agent[confirm] === SCML2020Agent.prototype[confirm]) return;
    const deals = all.filter(({ seller, buyer }) => seller === id || buyer === id);
    if (deals.length === 0) return;
    const wanted = ask(
      factory,
      confirm,
      () => agent[confirm](deals.map((deal) => factory.copyOf(deal))),
      {
        what: `a quantity for each of the ${deals.length} contracts`,
        read: (answer) => {
          const quantities = Array.isArray(answer) ? [...answer] : [];
          const valid = quantities.every(
            (units) => typeof units === "number" && !Number.isNaN(units),
          );
          return valid && quantities.length === deals.length ? (quantities as number[]) : undefined;
        },
      },
    );
    for (const [place, deal] of deals.entries()) {
      const quantity = clamp(Math.trunc(wanted?.[place] ?? 0), 0, deal.agreement.quantity);
      this.#cut(deal, quantity, id, withdraw);
    }
  }

  /** Where a day is oversubscribed, all give up the same share. */
  #limit(side: Side, all: readonly Deal[], withdraw: Withdraw): void {
    const limits = this.#market.settings[side.limit];
    if (limits === null) return;
    const byDay = new Map<number, Deal[]>();
    for (const deal of all) {
      const deals = byDay.get(deal.agreement.time);
      if (deals) deals.push(deal);
      else byDay.set(deal.agreement.time, [deal]);
    }
    for (const [day, deals] of byDay) {
      const limit = typeof limits === "number" ? limits : limits[day];
      const room = Math.max(0, limit - this.taken[SIDES.indexOf(side)][day]);
      const total = sum(deals.map(({ agreement }) => agreement.quantity));
      if (total <= room) continue;
      let asked = 0;
      let granted = 0;
      for (const deal of deals) {
        asked += deal.agreement.quantity;
        const share = Math.floor((asked * room) / total) - granted;
        granted += share;
        this.#cut(deal, share, side.world, withdraw);
      }
    }
  }

  #cut(deal: Deal, quantity: number, by: string, withdraw: Withdraw): void {
    if (quantity === deal.agreement.quantity) return;
    deal.agreement = { ...deal.agreement, quantity };
    this.#market.factories.get(deal.caller === SELLER ? deal.buyer : deal.seller)?.release(deal);
    if (quantity === 0) withdraw(deal, by);
  }
}
