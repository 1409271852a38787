import { accept, counter, polynomialAspiration } from "@haggle/mechanisms";
import {
  type NegotiationState,
  type Offer,
  OneShotSyncAgent,
  type Reply,
} from "@haggle/scml-oneshot";
import { earliestTime } from "../league/earliest.js";

const SMALLEST_RANGE = 1e-5;
/** Of a larger agenda than any in the league, it ranks a sample. */
const MOST_RANKED = 20_000;

/**
 * Looks for one deal a day whose profit meets an aspiration that falls with time. Like the
 * league's, it draws its offers from its output agenda even as a buyer, so it buys poorly.
 */
export class SingleAgreementAspirationAgent extends OneShotSyncAgent {
  #done = true;
  #aspiration = polynomialAspiration(1);
  #noDeal = 0;
  #range = 1;
  /** Best first. */
  #ranking: { readonly offer: Offer; readonly worth: number }[] = [];
  #position = 0;

  override beforeStep(): void {
    const { awi, ufun, random } = this;
    this.#done = awi.isMiddleLevel;
    if (this.#done) return;

    this.#aspiration = polynomialAspiration(
      random.chance(0.7) ? random.integer(1, 4) : random.next(),
    );
    this.#noDeal = ufun.fromOffers([]);
    this.#range = Math.max(SMALLEST_RANGE, ufun.minmax()[1] - this.#noDeal);
    this.#ranking = Array.from(this.#candidates(), (offer) => ({
      offer,
      worth: this.#worth(offer),
    })).sort((a, b) => b.worth - a.worth);
    this.#position = 0;
  }

  firstProposals(): Map<string, Offer | null> {
    if (this.#done) return new Map();
    const [{ offer }] = this.#ranking;
    return new Map(this.negotiators.map((partner) => [partner, this.#valid(partner, offer)]));
  }

  counterAll(
    offers: ReadonlyMap<string, Offer>,
    states: ReadonlyMap<string, NegotiationState>,
  ): Map<string, Reply> {
    if (this.#done) return new Map();
    const level = this.#aspiration(earliestTime(states));
    const [partner, best] = leastBy(offers, (offer) => -this.#worth(offer));
    if (this.#worth(best) >= level) {
      this.#done = true;
      return new Map([[partner, accept()]]);
    }

    const { offer: own } = this.#ranking[this.#concede(level)];
    const [nearest] = leastBy(offers, (offer) => squaredDistance(offer, own));
    const valid = this.#valid(nearest, own);
    return new Map(valid ? [[nearest, counter(valid)]] : []);
  }

  override saveState(): null {
    return null;
  }

  #candidates(): Iterable<Offer> {
    const agenda = this.awi.currentOutputIssues;
    if (agenda.cardinality <= MOST_RANKED) return agenda.outcomes();
    return Array.from({ length: MOST_RANKED }, () => agenda.sample(this.random));
  }

  /** 0 for no deal, and 1 for the best single one. */
  #worth(offer: Offer): number {
    return (this.ufun.evaluate(offer) - this.#noDeal) / this.#range;
  }

  /** The league's rule: the number of places moved becomes the new position, not an offset. */
  #concede(level: number): number {
    const ahead = this.#ranking.slice(this.#position);
    const moved = ahead.findIndex(({ worth }) => worth < level);
    this.#position = Math.max(0, (moved < 0 ? ahead.length : moved) - 1);
    return this.#position;
  }

  #valid(partner: string, offer: Offer): Offer | null {
    return this.getNmi(partner).issues.admit(offer) ?? null;
  }
}

/** The first entry with the lowest cost. */
function leastBy(
  offers: ReadonlyMap<string, Offer>,
  cost: (offer: Offer) => number,
): [string, Offer] {
  return [...offers].reduce((least, entry) => (cost(entry[1]) < cost(least[1]) ? entry : least));
}

function squaredDistance(a: Offer, b: Offer): number {
  return (a.quantity - b.quantity) ** 2 + (a.time - b.time) ** 2 + (a.unitPrice - b.unitPrice) ** 2;
}
