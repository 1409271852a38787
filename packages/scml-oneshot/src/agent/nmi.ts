import type { SAOMechanism } from "@haggle/mechanisms";
import type { NegotiationAnnotation } from "@haggle/world";
import type { Agenda, Offer } from "../agenda.js";
import type { Link } from "../engine/link.js";
import type { Failure } from "../engine/negotiations.js";
import type { NegotiationState } from "../events.js";

/** An agent's view of one negotiation: the league's negotiator-mechanism interface. */
export interface NMI {
  readonly partner: string;
  /** Whether this agent is the seller. */
  readonly isSelling: boolean;
  /** What may be offered, as in `nmi.issues.unitPrice.max`. */
  readonly issues: Agenda;
  /** The most rounds that it can last. */
  readonly nSteps: number;
  /** A new snapshot on every read. */
  readonly state: NegotiationState;
  readonly annotation: NegotiationAnnotation;
  /** A uniformly drawn offer, from the agent's own stream. */
  randomOutcome(): Offer;
}

class NegotiationView implements NMI {
  readonly partner: string;
  readonly isSelling: boolean;
  readonly issues: Agenda;
  readonly nSteps: number;
  readonly #link: Link;
  readonly #source: { readonly state: NegotiationState };

  constructor(link: Link, agenda: Agenda, source: { readonly state: NegotiationState }) {
    this.partner = link.partnerId;
    this.isSelling = link.isSelling;
    this.issues = agenda;
    this.nSteps = link.owner.market.settings.nRounds;
    this.#link = link;
    this.#source = source;
  }

  get state(): NegotiationState {
    return this.#source.state;
  }

  get annotation(): NegotiationAnnotation {
    return { ...this.#link.annotation(), simStep: this.issues.time.min };
  }

  randomOutcome(): Offer {
    return this.issues.sample(this.#link.owner.seat.random);
  }
}

/** The view of a link's negotiation of today. */
export function liveNMI(link: Link): NMI {
  const mechanism = link.mechanism as SAOMechanism<Offer>;
  link.nmi ??= new NegotiationView(link, mechanism.outcomeSpace as Agenda, mechanism);
  return link.nmi;
}

/** The view of one that failed, perhaps yesterday. */
export function failedNMI(link: Link, { agenda, state }: Failure): NMI {
  return new NegotiationView(link, agenda, {
    get state() {
      return { ...state, currentOffer: state.currentOffer && { ...state.currentOffer } };
    },
  });
}
