import { HaggleError, show } from "@haggle/core";
import { AGENT_KIND, type AgentKind, currentSeating } from "@haggle/world";
import type { z } from "zod";
import type { Offer } from "../agenda.js";
import type { NegotiationState } from "../events.js";
import type { Reply } from "./agent.js";
import type { OneShotState } from "./awi/snapshot.js";
import { OneShotSyncAgent } from "./sync-agent.js";
import type { View } from "./view.js";

type Replies = ReadonlyMap<string, Reply | null>;

/**
 * An agent that decides by `decodeAction(act(encodeState()))`, for opening offers too. Write `act`,
 * and the other two if your policy has a state or an action of its own.
 */
export abstract class OneShotPolicy<
  State = OneShotState,
  Action = Replies,
  Params extends z.ZodType = z.ZodType,
> extends OneShotSyncAgent<Params> {
  static override readonly [AGENT_KIND]: AgentKind = { game: "oneshot", required: ["act"] };

  readonly #view = currentSeating<View>().view;

  /** What `act` sees: by default `awi.state`. Both maps are empty when the agent is to open. */
  encodeState(
    _offers: ReadonlyMap<string, Offer>,
    _states: ReadonlyMap<string, NegotiationState>,
  ): State {
    return this.awi.state as State;
  }

  abstract act(state: State): Action;

  /** The reply to each partner: by default the action itself. To open, reply `counter(offer)`. */
  decodeAction(action: Action, _offers: ReadonlyMap<string, Offer>): Replies {
    return action as Replies;
  }

  /** In a seat that does not open, the policy is not asked for offers that nobody would hear. */
  firstProposals(): Map<string, Offer | null> {
    if (!this.#view.opens()) return new Map();
    return openingOffers(this.negotiators, this.counterAll(new Map(), new Map()));
  }

  counterAll(
    offers: ReadonlyMap<string, Offer>,
    states: ReadonlyMap<string, NegotiationState>,
  ): Replies {
    const replies = this.decodeAction(this.act(this.encodeState(offers, states)), offers);
    if (replies instanceof Map) return replies;
    throw new HaggleError(
      "controller/return",
      `act, or decodeAction if you write it, must return a Map by partner id, got ${show(replies)}`,
    );
  }
}

/** Before any offer is made, every reply but a counter-offer ends its negotiation. */
export function openingOffers(
  partners: readonly string[],
  replies: Replies,
): Map<string, Offer | null> {
  const offers = new Map<string, Offer | null>(partners.map((partner) => [partner, null]));
  for (const [partner, reply] of replies)
    offers.set(partner, reply?.type === "counter" ? reply.offer : null);
  return offers;
}
