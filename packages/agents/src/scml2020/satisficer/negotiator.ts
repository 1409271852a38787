import { clamp } from "@haggle/core";
import { accept, counter, end } from "@haggle/mechanisms";
import type { Negotiator } from "@haggle/scml-2020";
import type { Agenda, NegotiationState, Offer, OfferState, Reply } from "@haggle/scml-oneshot";
import type { Quota } from "./quota.js";

/** Concedes at an even pace in price, day and quantity, and never offers units twice. */
export class SatisficingNegotiator implements Negotiator {
  readonly #issues: Agenda;
  readonly #quota: () => Quota;
  readonly #lastPrice: number;
  readonly #nDays: number;
  /** Its claim on a quota: its latest offer, or the agreement. */
  #claim: { readonly quota: Quota; readonly offer: Offer } | undefined;

  /** `quota` gives today's. It looks at the first `nDays` of the agenda. */
  constructor(issues: Agenda, quota: () => Quota, lastPrice: number, nDays: number) {
    this.#issues = issues;
    this.#quota = quota;
    this.#lastPrice = clamp(lastPrice, issues.unitPrice.min, issues.unitPrice.max);
    this.#nDays = Math.min(nDays, issues.time.cardinality);
  }

  /** A seller starts with the last day and a buyer with the first, and both work inwards. */
  propose({ relativeTime }: NegotiationState): Offer | null {
    const { quantity: sizes, time: days } = this.#issues;
    const quota = this.#quota();
    const start = Math.floor((this.#nDays * relativeTime) / 2);
    this.#hold(null);
    for (let tried = 0; tried < this.#nDays; tried++) {
      const offset = (start + tried) % this.#nDays;
      const time = days.min + (quota.isSelling ? this.#nDays - 1 - offset : offset);
      const most = Math.min(quota.free(time), sizes.max);
      if (most < Math.max(1, sizes.min)) continue;
      const quantity = Math.ceil(most - ((most - sizes.min) * relativeTime) / 2);
      return this.#hold({ quantity, time, unitPrice: this.#price(quota, relativeTime) });
    }
    return null;
  }

  respond(state: OfferState): Reply {
    const { quantity, time, unitPrice } = state.currentOffer;
    const quota = this.#quota();
    const price = this.#price(quota, state.relativeTime);
    this.#hold(null);
    const isFair = quota.isSelling ? unitPrice >= price : unitPrice <= price;
    if (isFair && quantity <= quota.free(time)) return accept();
    const offer = this.propose(state);
    return offer ? counter(offer) : end();
  }

  onNegotiationEnd({ agreement }: NegotiationState): void {
    this.#hold(agreement);
  }

  #price({ isSelling }: Quota, relativeTime: number): number {
    const first = this.#issues.unitPrice[isSelling ? "max" : "min"];
    const price = first + (this.#lastPrice - first) * relativeTime;
    return isSelling ? Math.floor(price) : Math.ceil(price);
  }

  #hold(offer: Offer | null): Offer | null {
    const claim = this.#claim;
    claim?.quota.tentative.add(claim.offer.time, -claim.offer.quantity);
    this.#claim = offer ? { quota: this.#quota(), offer } : undefined;
    if (offer) this.#claim?.quota.tentative.add(offer.time, offer.quantity);
    return offer;
  }
}
