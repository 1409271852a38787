import { byDay } from "@haggle/scml-oneshot/family";
import { BUYER, SELLER } from "@haggle/world";
import type { AgreementSpec } from "../scenario/scenario.js";
import { ask } from "./ask.js";
import type { Books, Terms } from "./books.js";
import type { Deal } from "./deal.js";
import type { Exogenous } from "./exogenous.js";
import type { Factory } from "./factory.js";
import type { Market } from "./market.js";

/** The contracts of a batch that will not bind, each with those who would not sign it. */
type Rejections = Map<Deal, string[]>;

/** From agreement to signature. */
export class Signing {
  readonly #market: Market;
  readonly #books: Books;
  readonly #exogenous: Exogenous;
  readonly #factories: readonly Factory[];
  readonly #recorded: readonly AgreementSpec[][];

  constructor(market: Market, books: Books, exogenous: Exogenous, factories: readonly Factory[]) {
    this.#market = market;
    this.#books = books;
    this.#exogenous = exogenous;
    this.#factories = factories;
    this.#recorded = byDay(market.scenario.agreements ?? [], market.nDays);
  }

  /** Turns a negotiation's agreement into a contract, and tells its parties. */
  conclude(terms: Terms, negotiation: number, parties: readonly string[]): void {
    const { bus, settings } = this.#market;
    const deal = this.#books.draft(terms, settings.forceSigning ? 0 : settings.signingDelay);
    if (!settings.forceSigning) this.#books.unsigned.add(deal.signedAt, deal);
    bus.publish({ type: "contractConcluded", contract: deal, negotiation }, parties);
    if (settings.forceSigning) this.#force(deal);
  }

  /** Contracts bind in the order in which they were concluded. */
  run(day: number): void {
    for (const spec of this.#recorded[day]) this.#force(this.#draft(spec));
    const batch = this.#books.unsigned.take(day);
    if (batch.length === 0) return;

    const rejections: Rejections = new Map();
    for (const deal of batch) if (!this.#books.isViable(deal)) rejections.set(deal, []);
    this.#exogenous.trim(
      batch.filter((deal) => !rejections.has(deal)),
      (deal, by) => rejections.set(deal, [by]),
    );
    const { forceSigning } = this.#market.settings;
    const shares = this.#sharesOf(forceSigning ? [] : batch);
    this.#collectSignatures(shares, rejections);

    for (const deal of batch) {
      if (rejections.has(deal)) continue;
      this.#exogenous.count(deal);
      this.#books.bind(deal, forceSigning ? [deal.seller, deal.buyer] : undefined);
    }
    this.#market.tally.cancelled += rejections.size;
    for (const [factory, deals] of shares) this.#finalize(factory, deals, rejections);
  }

  #force(deal: Deal): void {
    if (this.#books.isViable(deal)) this.#books.bind(deal, [deal.seller, deal.buyer]);
    else this.#market.tally.cancelled++;
  }

  #draft({ product, quantity, time, unitPrice, ...places }: AgreementSpec): Deal {
    const seller = places.seller === null ? SELLER : this.#factories[places.seller].id;
    const buyer = places.buyer === null ? BUYER : this.#factories[places.buyer].id;
    const agreement = { quantity, time, unitPrice };
    const caller = buyer === BUYER ? buyer : seller;
    return this.#books.draft({ seller, buyer, product, agreement, caller, negotiation: null }, 0);
  }

  /** Each factory's part of a batch, in seat order. */
  #sharesOf(batch: readonly Deal[]): [Factory, Deal[]][] {
    const shares = new Map<string, Deal[]>();
    for (const { id } of this.#factories) shares.set(id, []);
    for (const deal of batch) {
      shares.get(deal.seller)?.push(deal);
      shares.get(deal.buyer)?.push(deal);
    }
    return this.#factories
      .map((factory): [Factory, Deal[]] => [factory, shares.get(factory.id) ?? []])
      .filter(([, deals]) => deals.length > 0);
  }

  /** Nobody learns of a partner's refusal before it has decided itself. */
  #collectSignatures(shares: readonly [Factory, Deal[]][], rejections: Rejections): void {
    const { exogenousForceMax } = this.#market.settings;
    const isOpen = (deal: Deal): boolean =>
      !rejections.has(deal) && !(exogenousForceMax && deal.negotiation === null);
    const questions = shares.map(([factory, deals]) => ({ factory, deals: deals.filter(isOpen) }));
    for (const { factory, deals } of questions) {
      const signatures = deals.length > 0 ? askToSign(factory, deals) : undefined;
      for (const [place, deal] of deals.entries())
        if (!signatures?.[place])
          rejections.set(deal, [...(rejections.get(deal) ?? []), factory.id]);
    }
  }

  #finalize(factory: Factory, deals: readonly Deal[], rejections: Rejections): void {
    const { bus, day } = this.#market;
    const { id: seat } = factory;
    const signed = deals.filter((deal) => !rejections.has(deal));
    const cancelled = deals.filter((deal) => rejections.has(deal));
    const rejectors = cancelled.map((deal) => rejections.get(deal) ?? []);
    bus.publish({ type: "contractsFinalized", day, seat, signed, cancelled, rejectors }, [seat]);
    for (const deal of cancelled) factory.release(deal);
  }
}

function askToSign(factory: Factory, deals: readonly Deal[]): boolean[] | undefined {
  const { agent } = factory.seat;
  if (!agent) return undefined;
  const question = (): unknown => agent.signAllContracts(deals.map((deal) => factory.copyOf(deal)));
  return ask(factory, "signAllContracts", question, {
    what: `true or false for each of the ${deals.length} contracts`,
    read: (answer) =>
      Array.isArray(answer) && answer.length === deals.length ? answer.map(Boolean) : undefined,
  });
}
