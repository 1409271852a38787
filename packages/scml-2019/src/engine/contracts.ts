import type { Offer } from "../market/agenda.js";
import { CFP } from "../market/cfp.js";
import { Deal } from "./deal.js";
import type { Economy } from "./economy.js";
import type { Party } from "./party.js";

/** Deals by day, each day's in the order in which they were filed. */
class Calendar extends Map<number, Deal[]> {
  file(day: number, deal: Deal): void {
    const deals = this.get(day);
    if (deals) deals.push(deal);
    else this.set(day, [deal]);
  }

  /** The days come in the order in which each got its first deal. */
  all(): Deal[] {
    return [...this.values()].flat();
  }
}

/** Contracts from their agreement to the day on which they fall due. */
export class Contracts {
  nextId = 0;
  /** By signing day. */
  readonly unsigned = new Calendar();
  /** By delivery day, from today on. */
  readonly signed = new Calendar();
  /** Once today's execution has begun, agreements wait for the evening's signing. */
  executing = false;
  readonly #economy: Economy;

  constructor(economy: Economy) {
    this.#economy = economy;
  }

  /** The deal that a negotiation has come to. It is yet to be submitted. */
  draft(seller: Party, buyer: Party, cfp: CFP, agreement: Offer, negotiation: number): Deal {
    const { day, settings } = this.#economy;
    const signingDay = day + (agreement.signingDelay ?? settings.defaultSigningDelay);
    return new Deal(agreement, { seller, buyer, cfp, negotiation, concludedAt: day, signingDay });
  }

  /** A deal for today that comes from no call for proposals, with one that fits it. */
  draftDirect(seller: Party, buyer: Party, product: number, agreement: Offer): Deal {
    const { day, marketplace } = this.#economy;
    const cfp = new CFP(-1, buyer.id, { isBuy: true, product, ...agreement }, marketplace);
    const dates = { concludedAt: day, signingDay: day };
    return new Deal(agreement, { seller, buyer, cfp, negotiation: null, ...dates });
  }

  /** Puts a deal to its parties at once if it can be, or else on its signing day. */
  submit(deal: Deal): void {
    const { signingDay } = deal.backing;
    if (signingDay === this.#economy.day && !this.executing) this.#putToParties(deal);
    else this.unsigned.file(signingDay, deal);
  }

  /** A party may conclude more while it is asked, and those are put too. */
  signDue(day: number): void {
    for (const deal of this.unsigned.get(day) ?? []) this.#putToParties(deal);
    this.unsigned.delete(day);
  }

  /** Makes a deal binding. */
  sign(deal: Deal): void {
    const { bus, day, today } = this.#economy;
    deal.id = this.nextId++;
    deal.signedAt = day;
    this.signed.file(deal.agreement.time, deal);
    today.contractsSigned++;
    const { negotiation } = deal.backing;
    bus.publish({ type: "contractSigned", contract: deal, negotiation }, deal.audience);
  }

  /** Today's deals that stand, the lower levels first. */
  dueOn(day: number): Deal[] {
    const { products } = this.#economy.catalog;
    return (this.signed.get(day) ?? [])
      .filter((deal) => !deal.voided)
      .sort((a, b) => products[a.product].level - products[b.product].level);
  }

  #putToParties(deal: Deal): void {
    const { bus, day, today } = this.#economy;
    const tooLate = deal.agreement.time < day + Number(this.executing);
    const refuses = (party: Party): boolean =>
      !party.confirm("signContract", false, (agent) => agent.signContract(deal.copyFor(party)));
    const rejectors = tooLate ? [] : deal.parties.filter(refuses).map(({ id }) => id);
    if (!tooLate && rejectors.length === 0) {
      this.sign(deal);
      return;
    }
    today.contractsCancelled++;
    if (bus.wants("contractCancelled"))
      bus.publish({ type: "contractCancelled", contract: deal, rejectors }, deal.audience);
  }
}
