import type { UFun } from "@haggle/preferences";
import type { NegotiationView } from "../base/participant.js";
import type { SAOListener, SAOOfferState, SAOState } from "../sao/negotiator.js";
import type { Ladder } from "./ladder.js";

export const CALLBACKS = [
  "onNegotiationStart",
  "onRoundStart",
  "onPartnerResponse",
  "onPartnerProposal",
  "onRoundEnd",
  "onNegotiationEnd",
  "onNotification",
] as const;

/** What a part may hear: all that its negotiator hears, and each offer that it makes. */
export interface Callbacks<Outcome extends object>
  extends Pick<SAOListener<Outcome>, (typeof CALLBACKS)[number]> {
  onOwnProposal?(offer: Outcome, state: SAOState<Outcome>): void;
}

/** What a part knows of its negotiator, in one negotiation. */
export interface Standpoint<Outcome extends object> {
  readonly ufun: UFun<Outcome>;
  readonly negotiation: NegotiationView<Outcome>;
  readonly ladder: Ladder<Outcome>;
  /** What it will offer in this step. The offering policy is asked once a step. */
  nextOffer(state: SAOState<Outcome>): Outcome | null;
  /** The opponent model's guess, from 0 to 1. Without a model, the partner is taken as zero-sum. */
  partnerUtility(outcome: Outcome): number;
  /** Whether an outcome is now worth at least the reserved value. */
  isRational(outcome: Outcome, state: SAOState<Outcome>): boolean;
  /** Call it while the part is being set up. */
  listen(callbacks: Callbacks<Outcome>): void;
}

// Each part is set up anew for every negotiation, so one value can serve many negotiators.

/** Chooses the next offer. */
export type OfferingPolicy<Outcome extends object> = (
  self: Standpoint<Outcome>,
) => (state: SAOState<Outcome>) => Outcome | null;

/** Says whether to accept the offer on the table, or to end the negotiation. */
export type AcceptancePolicy<Outcome extends object> = (
  self: Standpoint<Outcome>,
) => (state: SAOOfferState<Outcome>) => boolean | "end";

/** Guesses what an outcome is worth to the partner, from 0 to 1. */
export type OpponentModel<Outcome extends object> = (
  self: Standpoint<Outcome>,
) => (outcome: Outcome) => number;
