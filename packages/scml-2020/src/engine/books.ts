import type { Offer } from "@haggle/scml-oneshot";
import { type Deal, Diary } from "./deal.js";
import type { Factory } from "./factory.js";
import type { Market } from "./market.js";

/** What the parties to a contract have agreed. */
export type Terms = Pick<Deal, "seller" | "buyer" | "product" | "caller" | "negotiation"> & {
  readonly agreement: Offer;
};

/** The contracts that wait to be signed, and those that wait for their day. */
export class Books {
  /** By the day of signing. */
  readonly unsigned: Diary;
  /** By the day of delivery, in signing order. */
  readonly signed: Diary;
  nextId = 0;
  readonly #market: Market;

  constructor(market: Market) {
    this.#market = market;
    this.unsigned = new Diary(market.nDays);
    this.signed = new Diary(market.nDays);
  }

  /** A contract that is concluded today, and is in no book yet. */
  draft(terms: Terms, signingDelay: number): Deal {
    const { seller, buyer, product, caller, negotiation, agreement } = terms;
    const { day } = this.#market;
    return {
      id: -1,
      seller,
      buyer,
      product,
      agreement,
      signedAt: day + signingDelay,
      voided: false,
      caller,
      concludedAt: day,
      negotiation,
      sellerNumber: this.#number(seller),
      buyerNumber: this.#number(buyer),
      outstanding: 0,
      settled: false,
    };
  }

  /** Whether neither party is bankrupt, and it falls due before the end. */
  isViable({ seller, buyer, agreement }: Deal): boolean {
    const { factories, nDays } = this.#market;
    return (
      agreement.time < nDays && !factories.get(seller)?.bankrupt && !factories.get(buyer)?.bankrupt
    );
  }

  /** Makes it binding. One for a past day is signed, and never runs. */
  bind(deal: Deal, audience?: readonly string[]): void {
    const { bus, tally, day } = this.#market;
    deal.id = this.nextId++;
    tally.signed++;
    if (deal.agreement.time >= day) this.file(deal, deal.agreement.quantity);
    bus.publish(
      { type: "contractSigned", contract: deal, negotiation: deal.negotiation },
      audience,
    );
  }

  file(deal: Deal, outstanding: number): void {
    const { factories } = this.#market;
    const { time } = deal.agreement;
    this.signed.add(time, deal);
    factories.get(deal.seller)?.signed.add(time, deal);
    factories.get(deal.buyer)?.signed.add(time, deal);
    this.setOutstanding(deal, outstanding);
  }

  setOutstanding(deal: Deal, units: number): void {
    const { factories } = this.#market;
    const change = units - deal.outstanding;
    deal.outstanding = units;
    factories.get(deal.seller)?.sales.add(deal.agreement.time, change);
    factories.get(deal.buyer)?.supplies.add(deal.agreement.time, change);
  }

  /** Cancels a signed contract, but for the units that the estate stands in for. */
  nullify(deal: Deal, compensated: number): void {
    this.setOutstanding(deal, compensated);
    if (deal.voided) return;
    deal.voided = true;
    this.#market.tally.nullified++;
    this.#market.bus.publish({ type: "contractVoided", contract: deal });
  }

  /** Forgets the contracts that fell due today. */
  closeDay(factories: readonly Factory[]): void {
    const { day } = this.#market;
    this.signed.take(day);
    for (const factory of factories)
      for (const deal of factory.signed.take(day)) factory.release(deal);
  }

  #number(party: string): number {
    const factory = this.#market.factories.get(party);
    return factory ? factory.nConcluded++ : 0;
  }
}
