import type { MechanismState, Participant } from "../base/participant.js";
import type { Reply } from "../reply.js";

/** Towards role -1, or away from it. */
export type Side = "left" | "right";

/** An offer to a neighbour. To its addressee, `side` and `partner` say where it came from. */
export interface ChainOffer<Outcome> {
  readonly outcome: Outcome;
  readonly side: Side;
  /** If so, an acceptance binds only once the proposer confirms it. Default false. */
  readonly provisional?: boolean;
  /** The neighbour. It may be left out where that side has only one. */
  readonly partner?: string;
}

/** What two neighbours have agreed. */
export interface ChainAgreement<Outcome> {
  readonly outcome: Outcome;
  /** The left party, then the right. */
  readonly negotiators: readonly [string, string];
  /** The number of the link, from 0. */
  readonly level: number;
}

/** One of a negotiator's two links, as it may see it. */
export interface LinkView<Outcome> {
  /** Those to whom it may make an offer. None, once the link is firm. */
  readonly partners: readonly string[];
  /** `held` is a provisional agreement that it may confirm; `pledged`, one that its partner may. */
  readonly status: "open" | "held" | "pledged" | "firm";
  /** The outcome of its own agreement on this link, if it has one. */
  readonly outcome: Outcome | null;
}

/** A negotiator's place in the chain, during its turn. An end of the chain has one link. */
export interface ChainView<Outcome> {
  readonly role: number;
  readonly left: LinkView<Outcome> | null;
  readonly right: LinkView<Outcome> | null;
  /** Makes the provisional agreement that it holds on that side firm. */
  confirm(side: Side): void;
}

/** A snapshot of a chain. What other links have agreed stays private until all are firm. */
export interface ChainState<Agreement = unknown> extends MechanismState<Agreement> {
  readonly firmLinks: number;
}

/** A party to a chain or a multi-chain. */
export interface ChainNegotiator<Outcome extends object> extends Participant<ChainState, Outcome> {
  /** Its next offer, to either side. `null` is right only once it has no link left to settle. */
  propose(state: ChainState, chain: ChainView<Outcome>): ChainOffer<Outcome> | null;
  /** `accept()`, `end()`, `counter(offer)`, or `reject()` and then `propose`. */
  respond(
    offer: Required<ChainOffer<Outcome>>,
    state: ChainState,
    chain: ChainView<Outcome>,
  ): Reply<ChainOffer<Outcome>>;
  /** Its offer was accepted, so the next is its own too. Default: `propose`. */
  onAcceptance?(state: ChainState, chain: ChainView<Outcome>): ChainOffer<Outcome> | null;
}
