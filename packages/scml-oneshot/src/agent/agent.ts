import { accept, type Reply as GeneralReply, reject, type SAOOfferState } from "@haggle/mechanisms";
import {
  AGENT_KIND,
  Agent,
  type AgentKind,
  currentSeating,
  type Contract as GeneralContract,
} from "@haggle/world";
import type { z } from "zod";
import type { Offer } from "../agenda.js";
import type { NegotiationState } from "../events.js";
import type { OneShotUFun } from "../profit/ufun.js";
import type { OneShotAWI } from "./awi/awi.js";
import type { NMI } from "./nmi.js";
import type { View } from "./view.js";

/** `accept()`, `counter(offer)`, `reject()`, `end()` or `wait()`. */
export type Reply = GeneralReply<Offer>;
/** A negotiation's state when there is an offer on the table. */
export type OfferState = SAOOfferState<Offer>;
/** A signed agreement between a seller and a buyer. */
export type Contract = GeneralContract<Offer>;

/** An agent that takes its negotiations one at a time. Write `propose`, and usually `respond`. */
export abstract class OneShotAgent<Params extends z.ZodType = z.ZodType> extends Agent<Params> {
  static readonly [AGENT_KIND]: AgentKind = { game: "oneshot", required: ["propose"] };

  readonly #view = currentSeating<View>().view;
  /** What this agent may know of the world: the agent-world interface. */
  readonly awi: OneShotAWI = this.#view.awi;

  /** Today's profit function, as it stood this morning. */
  get ufun(): OneShotUFun {
    return this.#view.ufun();
  }

  /** Today's partners, whether or not their negotiation has finished. */
  get negotiators(): string[] {
    return this.#view.partners(false);
  }

  /** The partners whose negotiation has not finished. */
  get activeNegotiators(): string[] {
    return this.#view.partners(true);
  }

  /** Today's negotiation with a partner. */
  getNmi(partner: string): NMI {
    return this.#view.nmi(partner);
  }

  /** The next offer to a partner. `null` ends the negotiation. */
  abstract propose(partner: string, state: NegotiationState): Offer | null;

  /** The answer to `state.currentOffer`. By default, accepts only what `propose` would offer. */
  respond(partner: string, state: OfferState): Reply {
    const { quantity, time, unitPrice } = state.currentOffer;
    const own = this.propose(partner, state);
    const same = own?.quantity === quantity && own.time === time && own.unitPrice === unitPrice;
    return same ? accept() : reject();
  }

  /** A negotiation is about to see its first offer. */
  onNegotiationStart(_partner: string, _state: NegotiationState): void {}

  /** A negotiation has finished, one way or the other. `awi` does not count its contract yet. */
  onNegotiationEnd(_partner: string, _state: NegotiationState): void {}

  /** A negotiation has become a contract, and `awi` counts it. */
  onNegotiationSuccess(_contract: Contract, _nmi: NMI): void {}

  /** A negotiation has finished without agreement. */
  onNegotiationFailure(_partner: string, _nmi: NMI): void {}
}
