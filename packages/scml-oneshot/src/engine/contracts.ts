import type { Publisher } from "@haggle/bus";
import { BUYER, SELLER } from "@haggle/world";
import type { Offer } from "../agenda.js";
import type { OneShotEvent } from "../events.js";
import type { ExogenousSpec } from "../scenario/scenario.js";
import { Book, type Deal } from "./book.js";
import type { Factory } from "./factory.js";
import type { Market } from "./market.js";
import { publishDelivery } from "./transfers.js";

/** The life of contracts: revealed or signed, then delivered or voided. */
export class Contracts {
  /** The negotiated ones that are yet to be delivered. */
  readonly book: Book;
  nextId = 0;
  readonly #market: Market;
  readonly #factories: readonly Factory[];
  readonly #byId: ReadonlyMap<string, Factory>;
  readonly #bus: Publisher<OneShotEvent>;
  readonly #schedule: readonly ExogenousSpec[][];
  #exogenousToday: readonly ExogenousSpec[] = [];
  #firstExogenousId = 0;

  constructor(market: Market, factories: readonly Factory[], bus: Publisher<OneShotEvent>) {
    const { nDays, exogenous } = market.scenario;
    this.#market = market;
    this.#factories = factories;
    this.#byId = new Map(factories.map((factory) => [factory.id, factory]));
    this.#bus = bus;
    this.book = new Book(nDays);
    this.#schedule = byDay(exogenous, nDays);
  }

  /** Shows each factory its exogenous contracts for `day`. */
  reveal(day: number): void {
    const factories = this.#factories;
    for (const factory of factories) {
      factory.exogenousInputQuantity = factory.exogenousInputPrice = 0;
      factory.exogenousOutputQuantity = factory.exogenousOutputPrice = 0;
    }
    this.#exogenousToday = this.#market.rules.bankruptKeepExogenous
      ? this.#schedule[day]
      : this.#schedule[day].filter(({ factory }) => !factories[factory].bankrupt);
    for (const { factory: place, quantity, unitPrice } of this.#exogenousToday) {
      const factory = factories[place];
      if (factory.level === 0) {
        factory.exogenousInputQuantity += quantity;
        factory.exogenousInputPrice += quantity * unitPrice;
      } else {
        factory.exogenousOutputQuantity += quantity;
        factory.exogenousOutputPrice += quantity * unitPrice;
      }
    }
  }

  /** Makes the revealed contracts binding, and posts their totals. */
  signExogenous(): void {
    const market = this.#market;
    const summary = market.tradingPrices.map(() => ({ quantity: 0, totalPrice: 0 }));
    this.#firstExogenousId = this.nextId;
    this.nextId += this.#exogenousToday.length;
    for (const spec of this.#exogenousToday) {
      const totals = summary[this.#productOf(spec)];
      totals.quantity += spec.quantity;
      totals.totalPrice += spec.quantity * spec.unitPrice;
    }
    market.exogenousSummary = summary;
    if (!this.#bus.wants("contractSigned")) return;
    for (const contract of this.#exogenousDeals()) {
      this.#bus.publish({ type: "contractSigned", contract, negotiation: null });
    }
  }

  /** Signs an agreement, and tells the parties to the negotiation that it came `from`. */
  sign(
    seller: Factory,
    buyer: Factory,
    agreement: Offer,
    from?: { readonly id: number; readonly parties: readonly string[] },
  ): void {
    const contract: Deal = {
      id: this.nextId++,
      seller: seller.id,
      buyer: buyer.id,
      product: buyer.level,
      agreement,
      signedAt: this.#market.day,
      voided: false,
    };
    this.book.add(contract);
    seller.sales.add(contract);
    buyer.supplies.add(contract);
    this.#bus.publish(
      { type: "contractSigned", contract, negotiation: from?.id ?? null },
      from?.parties,
    );
  }

  /** Enters a stored contract in the world's book and in its parties'. */
  file(deal: Deal): void {
    this.book.add(deal);
    if (deal.voided && !this.#market.rules.voidContractsStayInBooks) return;
    this.#party(deal.seller).sales.add(deal);
    this.#party(deal.buyer).supplies.add(deal);
  }

  /** Delivery never fails: the buyer gets, and pays for, all that it agreed to. */
  deliver(day: number): void {
    const { tradingPrices } = this.#market;
    for (const { product, agreement, voided } of this.book.dueOn(day)) {
      if (!voided) tradingPrices[product].record(agreement);
    }
    for (const spec of this.#exogenousToday) tradingPrices[this.#productOf(spec)].record(spec);

    if (!this.#bus.wants("contractExecuted")) return;
    for (const contract of this.#dueOn(day))
      this.#bus.publish({ type: "contractExecuted", contract });
  }

  /** Publishes the payments and the goods of today's deliveries. */
  publishTransfers(day: number): void {
    for (const contract of this.#dueOn(day)) publishDelivery(this.#bus, contract);
  }

  /** Cancels a bankrupt factory's contracts for later days, for both parties and unpaid. */
  voidAfter(day: number, factory: Factory): void {
    for (const contract of [
      ...factory.supplies.dueFrom(day + 1),
      ...factory.sales.dueFrom(day + 1),
    ]) {
      if (contract.voided) continue;
      contract.voided = true;
      if (!this.#market.rules.voidContractsStayInBooks) {
        this.#party(contract.seller).sales.remove(contract);
        this.#party(contract.buyer).supplies.remove(contract);
      }
      this.#bus.publish({ type: "contractVoided", contract });
    }
  }

  #party(id: string): Factory {
    return this.#byId.get(id) as Factory;
  }

  #productOf({ factory }: ExogenousSpec): number {
    return this.#factories[factory].level === 0 ? 0 : this.#market.nLevels;
  }

  #dueOn(day: number): Deal[] {
    return [...this.book.dueOn(day).filter((deal) => !deal.voided), ...this.#exogenousDeals()];
  }

  /** The engine needs only their totals, so these are built for subscribers alone. */
  #exogenousDeals(): Deal[] {
    return this.#exogenousToday.map((spec, place) => {
      const { day, factory, quantity, unitPrice } = spec;
      const product = this.#productOf(spec);
      const { id } = this.#factories[factory];
      return {
        id: this.#firstExogenousId + place,
        seller: product === 0 ? SELLER : id,
        buyer: product === 0 ? id : BUYER,
        product,
        agreement: { quantity, time: day, unitPrice },
        signedAt: day,
        voided: false,
      };
    });
  }
}

/** Groups a scenario's entries by their day, keeping their order. */
export function byDay<Entry extends { readonly day: number }>(
  entries: readonly Entry[],
  nDays: number,
): Entry[][] {
  const days = Array.from({ length: nDays }, (): Entry[] => []);
  for (const entry of entries) days[entry.day].push(entry);
  return days;
}
