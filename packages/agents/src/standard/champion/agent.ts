import { accept, counter, end } from "@haggle/mechanisms";
import type {
  Contract,
  NegotiationState,
  NMI,
  Offer,
  OfferState,
  Reply,
} from "@haggle/scml-oneshot";
import { StdAgent } from "@haggle/scml-standard";
import { afterEvening, afterMorning, type Experience, firstImpression } from "./experience.js";
import { Outlook } from "./outlook.js";
import { championParams } from "./params.js";
import { fade, PartnerModel, strangerTallies, type Tallies } from "./partner.js";
import { type Bid, Talk } from "./talk.js";

interface Memory {
  readonly experience: Experience;
  readonly tallies: readonly (readonly [partner: string, tallies: Tallies])[];
}

/**
 * Haggle's strongest Standard agent. It values each deal by playing its order book forward, learns
 * which offers each partner takes, and accepts, counters or leaves, whichever it expects most from.
 */
export class ChampionStdAgent extends StdAgent<typeof championParams> {
  static readonly params = championParams;

  #experience = firstImpression(this.awi);
  #tallies = new Map<string, Tallies>();
  #outlook!: Outlook;
  /** Today's unfinished negotiations. */
  readonly #talks = new Map<string, Talk>();

  override beforeStep(): void {
    const { awi, params } = this;
    const past = awi.currentStep === 0 ? firstImpression(awi) : this.#experience;
    this.#experience = afterMorning(past, awi);
    this.#outlook = new Outlook(awi, this.#experience, params);
    this.#talks.clear();
    for (const partner of this.negotiators) {
      const nmi = this.getNmi(partner);
      // The last offer of the side that does not open goes unanswered.
      const nOffers = nmi.nSteps - (nmi.annotation.caller === this.id ? 0 : 1);
      const tallies = this.#tallies.get(partner) ?? strangerTallies(nOffers);
      this.#tallies.set(partner, tallies);
      fade(tallies, params.memory);
      const model = new PartnerModel(tallies, params);
      this.#talks.set(partner, new Talk(nmi, model, this.#outlook, awi, params));
    }
  }

  propose(partner: string, { step }: NegotiationState): Offer | null {
    const talk = this.#talks.get(partner) as Talk;
    const bid = talk.bestBid(step, this.#pendingBeside(talk));
    return bid ? talk.offer(bid) : null;
  }

  override respond(partner: string, { step, currentOffer }: OfferState): Reply {
    const talk = this.#talks.get(partner) as Talk;
    talk.hear("countered");
    const pending = this.#pendingBeside(talk);
    const gain = talk.appraisal.gain(currentOffer, pending);
    const bid = talk.bestBid(step, pending);
    if (gain > this.params.patience * (bid?.prospect ?? 0)) return accept();
    return bid ? counter(talk.offer(bid)) : end();
  }

  override onNegotiationEnd(partner: string, { agreement }: NegotiationState): void {
    this.#talks.get(partner)?.hear(agreement ? "accepted" : "left");
    this.#talks.delete(partner);
  }

  override onNegotiationSuccess({ agreement }: Contract, { isSelling }: NMI): void {
    const { time, quantity } = agreement;
    this.#outlook.book(time - this.awi.currentStep, isSelling ? -quantity : quantity);
  }

  override step(): void {
    this.#experience = afterEvening(this.#experience, this.#outlook.busy, this.params.busyShare);
  }

  override saveState(): unknown {
    return { experience: this.#experience, tallies: [...this.#tallies] } satisfies Memory;
  }

  override loadState(state: unknown): void {
    const { experience, tallies } = state as Memory;
    this.#experience = experience;
    this.#tallies = new Map(tallies);
  }

  /** Its bids that still lie on other tables on the same side. */
  #pendingBeside(talk: Talk): Bid[] {
    const pending: Bid[] = [];
    for (const { bid, nmi } of this.#talks.values()) {
      if (bid && nmi.isSelling === talk.nmi.isSelling && nmi.state.currentProposer === this.id)
        pending.push(bid);
    }
    return pending;
  }
}
