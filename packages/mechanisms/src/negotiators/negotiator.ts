import { HaggleError } from "@haggle/core";
import type { UFun } from "@haggle/preferences";
import type { z } from "zod";
import type { NegotiationView } from "../base/participant.js";
import { Ladder } from "../components/ladder.js";
import { Voter } from "../mediated/voter.js";
import { accept, counter, end, type Reply, reject } from "../reply.js";
import type { SAONegotiator, SAOOfferState, SAOState } from "../sao/negotiator.js";

/** A negotiator with a utility function. Only `propose` is left to write. */
export abstract class Negotiator<Outcome extends object>
  extends Voter<Outcome>
  implements SAONegotiator<Outcome>
{
  #negotiation: NegotiationView<Outcome> | undefined;
  #ladder: Ladder<Outcome> | undefined;

  abstract propose(state: SAOState<Outcome>): Outcome | null;

  /** The negotiation that it has joined. */
  get negotiation(): NegotiationView<Outcome> {
    if (this.#negotiation) return this.#negotiation;
    throw new HaggleError(
      "negotiator/not-joined",
      "This negotiator has not joined a negotiation. If it overrides onJoin, call super.onJoin(negotiation) first.",
    );
  }

  /** The negotiation's outcomes, best first. They are sorted on first use. */
  get ladder(): Ladder<Outcome> {
    this.#ladder ??= Ladder.of(this.ufun, this.negotiation.outcomeSpace);
    return this.#ladder;
  }

  onJoin(negotiation: NegotiationView<Outcome>): void {
    this.#negotiation = negotiation;
    this.#ladder = undefined;
  }

  /** Accepts a rational offer at least as good as its own latest, making one first if need be. */
  respond(state: SAOOfferState<Outcome>): Reply<Outcome> {
    const made = this.negotiation.lastOffer;
    const own = made ?? this.propose(state);
    const { currentOffer: offer } = state;
    const good = this.ufun.evaluate(offer) >= this.ufun.evaluate(own);
    if (good && this.isRational(offer, state)) return accept();
    if (made) return reject();
    return own === null ? end() : counter(own);
  }
}

/** What a tournament makes its negotiators from. It may declare its parameters as a zod schema. */
export interface NegotiatorClass<Outcome extends object = Readonly<Record<string, unknown>>> {
  new (ufun: UFun<Outcome>, params: never): SAONegotiator<Outcome>;
  readonly params?: z.ZodType;
}
