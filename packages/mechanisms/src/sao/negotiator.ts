import type { MechanismState, Participant } from "../base/participant.js";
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

/** What a party to alternating offers is told. */
export interface SAOListener<Outcome extends object>
  extends Participant<SAOState<Outcome>, Outcome> {
  /** Another party has replied. The state is the one that it replied to. */
  onPartnerResponse?(
    partner: string,
    reply: Reply<Outcome>["type"],
    state: SAOState<Outcome>,
  ): void;
  /** Another party has put an offer on the table. */
  onPartnerProposal?(state: SAOOfferState<Outcome>): void;
}

/** Whatever an `SAOMechanism` can seat. Only `runAsync` waits for a promise. */
export interface SAOParty<Outcome extends object> extends SAOListener<Outcome> {
  /** Asked when the table is empty, and after `reject()`. Without it, a rejection clears the table. */
  propose?(state: SAOState<Outcome>): Outcome | null | PromiseLike<Outcome | null>;
  respond(state: SAOOfferState<Outcome>): Reply<Outcome> | PromiseLike<Reply<Outcome>>;
  /** Asked first when the table is empty, for a party that may want to wait, skip or leave. */
  open?(state: SAOState<Outcome>): Reply<Outcome> | PromiseLike<Reply<Outcome>>;
}

/** A party to alternating offers that proposes, and answers at once. */
export interface SAONegotiator<Outcome extends object> extends SAOParty<Outcome> {
  /** Asked when the table is empty, and after `reject()`. `null` ends the negotiation. */
  propose(state: SAOState<Outcome>): Outcome | null;
  respond(state: SAOOfferState<Outcome>): Reply<Outcome>;
  open?(state: SAOState<Outcome>): Reply<Outcome>;
}
