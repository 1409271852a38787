import { SyncController, type SyncStrategy } from "@haggle/mechanisms";
import { AGENT_KIND, type AgentKind, currentSeating } from "@haggle/world";
import type { z } from "zod";
import type { Offer } from "../agenda.js";
import type { NegotiationState } from "../events.js";
import { type OfferState, OneShotAgent, type Reply } from "./agent.js";
import type { View } from "./view.js";

/**
 * An agent that sees its partners' offers together. It waits until each unfinished negotiation
 * has an offer in, and hands its answers out as those negotiations take their turns.
 */
export abstract class OneShotSyncAgent<
  Params extends z.ZodType = z.ZodType,
> extends OneShotAgent<Params> {
  static override readonly [AGENT_KIND]: AgentKind = {
    game: "oneshot",
    required: ["firstProposals", "counterAll"],
  };

  readonly #controller: SyncController<Offer>;

  constructor() {
    super();
    const { view } = currentSeating<View>();
    const strategy: SyncStrategy<Offer> = {
      firstProposals: () => this.firstProposals(),
      counterAll: (offers, states) => this.counterAll(offers, states),
      onStrayEntry: view.strayEntry,
    };
    this.#controller = new SyncController(strategy);
    view.follow(this.#controller);
  }

  /** The opening offer to each partner; `null` ends that negotiation. Only openers' are used. */
  abstract firstProposals(): ReadonlyMap<string, Offer | null>;

  /** The reply to each partner's offer. A partner left out, or mapped to `null`, is ended. */
  abstract counterAll(
    offers: ReadonlyMap<string, Offer>,
    states: ReadonlyMap<string, NegotiationState>,
  ): ReadonlyMap<string, Reply | null>;

  propose(partner: string, _state: NegotiationState): Offer | null {
    return this.#controller.propose(partner);
  }

  override respond(partner: string, state: OfferState): Reply {
    return this.#controller.respond(partner, state);
  }
}
