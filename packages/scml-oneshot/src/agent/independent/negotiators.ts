import type { Random } from "@haggle/core";
import { accept, end, polynomialAspiration, reject, type SAONegotiator } from "@haggle/mechanisms";
import type { Agenda, Offer } from "../../agenda.js";
import type { NegotiationState } from "../../events.js";
import type { OfferState, Reply } from "../agent.js";

/** One side of one negotiation: `propose(state)` and `respond(state)`. */
export type Negotiator = SAONegotiator<Offer>;

/** What one partner's offers are worth. An agent's `ufun` is one, except in the middle. */
export interface OfferUtility {
  evaluate(offer: Offer): number;
  /** The worth of no deal. Default: below every offer's. */
  readonly reservedValue?: number;
}

/** Ends its negotiation at once. */
export class EndingNegotiator implements Negotiator {
  propose(): null {
    return null;
  }

  respond(): Reply {
    return end();
  }
}

/** Of a larger agenda than any in the league, a sample is ranked. */
const MOST_RANKED = 20_000;
const boulware = polynomialAspiration(4);

/** The offers that beat no deal, best first. */
export type Ranking = readonly { readonly offer: Offer; readonly worth: number }[];

export function rank(agenda: Agenda, ufun: OfferUtility, random: Random): Ranking {
  const offers =
    agenda.cardinality <= MOST_RANKED
      ? agenda.outcomes()
      : Array.from({ length: MOST_RANKED }, () => agenda.sample(random));
  const { reservedValue = -Infinity } = ufun;
  return Array.from(offers, (offer) => ({ offer, worth: ufun.evaluate(offer) }))
    .filter(({ worth }) => worth >= reservedValue && worth > -Infinity)
    .sort((a, b) => b.worth - a.worth);
}

/** Holds out for its best offer, and comes down to its worst near the deadline. */
export class RankingNegotiator implements Negotiator {
  readonly #ranking: Ranking;
  readonly #ufun: OfferUtility;
  #place = 0;

  /** `ranking` is not empty. */
  constructor(ranking: Ranking, ufun: OfferUtility) {
    this.#ranking = ranking;
    this.#ufun = ufun;
  }

  propose({ relativeTime }: NegotiationState): Offer {
    const level = this.#aspiration(relativeTime);
    while (this.#ranking[this.#place + 1]?.worth >= level) this.#place++;
    return this.#ranking[this.#place].offer;
  }

  respond({ currentOffer, relativeTime }: OfferState): Reply {
    return this.#ufun.evaluate(currentOffer) >= this.#aspiration(relativeTime)
      ? accept()
      : reject();
  }

  #aspiration(time: number): number {
    const best = this.#ranking[0].worth;
    const worst = this.#ranking[this.#ranking.length - 1].worth;
    return worst + (best - worst) * boulware(time);
  }
}
