import type { SAOMechanism } from "@haggle/mechanisms";
import type { Agenda, NegotiationState, NMI, Offer } from "@haggle/scml-oneshot";
import type { NegotiationAnnotation } from "@haggle/world";
import type { Factory } from "./factory.js";

/** What a request is about, known to be valid. */
export interface Subject {
  readonly isBuy: boolean;
  readonly product: number;
  readonly agenda: Agenda;
}

/** One negotiation, from its request on. */
export class Negotiation {
  readonly annotation: NegotiationAnnotation;
  readonly agenda: Agenda;
  /** Set once the partner has accepted. */
  mechanism: SAOMechanism<Offer> | undefined;
  /** The round at which it stops for today. */
  lastRound = 0;

  constructor(
    readonly caller: Factory,
    readonly partner: Factory,
    { isBuy, product, agenda }: Subject,
    firstDay: number,
  ) {
    this.agenda = agenda;
    this.annotation = {
      product,
      seller: isBuy ? partner.id : caller.id,
      buyer: isBuy ? caller.id : partner.id,
      caller: caller.id,
      isBuy,
      simStep: firstDay,
    };
  }

  viewFor(party: Factory): NMI {
    return new NegotiationView(this, party);
  }
}

class NegotiationView implements NMI {
  readonly partner: string;
  readonly isSelling: boolean;
  readonly issues: Agenda;
  readonly nSteps: number;
  readonly #negotiation: Negotiation;
  readonly #owner: Factory;

  constructor(negotiation: Negotiation, owner: Factory) {
    const { seller, buyer } = negotiation.annotation;
    this.isSelling = seller === owner.id;
    this.partner = this.isSelling ? buyer : seller;
    this.issues = negotiation.agenda;
    this.nSteps = owner.market.settings.nRounds;
    this.#negotiation = negotiation;
    this.#owner = owner;
  }

  get state(): NegotiationState {
    return (
      this.#negotiation.mechanism?.state ?? {
        status: "pending",
        step: 0,
        relativeTime: 1 / (this.nSteps + 1),
        agreement: null,
        currentOffer: null,
        currentProposer: null,
      }
    );
  }

  get annotation(): NegotiationAnnotation {
    return { ...this.#negotiation.annotation };
  }

  randomOutcome(): Offer {
    return this.issues.sample(this.#owner.seat.random);
  }
}
