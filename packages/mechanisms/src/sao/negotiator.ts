import type { MechanismState, Participant } from "../mechanism.js";
import type { Reply } from "../reply.js";

/** A snapshot of an alternating-offers negotiation. */
export interface SAOState<Outcome> extends MechanismState<Outcome> {
  /** The offer on the table; `null` before the first. */
  readonly currentOffer: Outcome | null;
  /** Who made it. */
  readonly currentProposer: string | null;
}

/** The state in which a negotiator is asked to respond: there is an offer on the table. */
export interface SAOOfferState<Outcome> extends SAOState<Outcome> {
  readonly currentOffer: Outcome;
  readonly currentProposer: string;
}

/** One party to an alternating-offers negotiation. */
export interface SAONegotiator<Outcome> extends Participant<SAOState<Outcome>> {
  /** Asked when the table is empty, and after `reject()`. `null` ends the negotiation. */
  propose(state: SAOState<Outcome>): Outcome | null;
  respond(state: SAOOfferState<Outcome>): Reply<Outcome>;
}
