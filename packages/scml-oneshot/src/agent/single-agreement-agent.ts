import { HaggleError, show } from "@haggle/core";
import { accept, counter, end } from "@haggle/mechanisms";
import { AGENT_KIND, type AgentKind, currentSeating } from "@haggle/world";
import type { z } from "zod";
import type { Offer } from "../agenda.js";
import type { NegotiationState } from "../events.js";
import type { Reply } from "./agent.js";
import { OneShotSyncAgent } from "./sync-agent.js";
import type { View } from "./view.js";

/**
 * An agent that looks for one deal a day. It accepts the best offer if that is good enough and ends
 * the rest; otherwise it counters them all. Write `bestOffer` and `isAcceptable`.
 */
export abstract class OneShotSingleAgreementAgent<
  Params extends z.ZodType = z.ZodType,
> extends OneShotSyncAgent<Params> {
  static override readonly [AGENT_KIND]: AgentKind = {
    game: "oneshot",
    required: ["bestOffer", "isAcceptable"],
  };

  /** Several partners can accept its offers at once. If true, it offers to one and ends the rest. */
  protected readonly strict: boolean = false;
  #agreedToday = false;
  #ideal: Offer | undefined;

  constructor() {
    super();
    currentSeating<View>().view.follow({
      reset: () => {
        this.#agreedToday = false;
        this.#ideal = undefined;
      },
      finish: (partner) => {
        this.#agreedToday ||= this.getNmi(partner).state.agreement !== null;
      },
    });
  }

  /** The partner whose offer is best, or `null` if none is worth a thought. */
  abstract bestOffer(offers: ReadonlyMap<string, Offer>): string | null;

  abstract isAcceptable(offer: Offer, partner: string, state: NegotiationState): boolean;

  /** Whether to ask a partner for `a`, another's offer, rather than `b`, its own. By default, by profit. */
  isBetter(a: Offer, b: Offer | null, _partner: string): boolean {
    return this.ufun.evaluate(a) > this.ufun.evaluate(b);
  }

  /** Its own offer: by default the most profitable. A middle factory has none, and ends. */
  bestOutcome(partner: string): Offer | null {
    if (this.awi.isMiddleLevel) return null;
    this.#ideal ??= this.ufun.extremeOutcomes()[1];
    return this.getNmi(partner).issues.admit(this.#ideal) ?? null;
  }

  /** Whether it has its deal, and so ends whatever is left. */
  protected isSatisfied(): boolean {
    return this.#agreedToday;
  }

  firstProposals(): Map<string, Offer | null> {
    const offers = new Map<string, Offer | null>(
      this.negotiators.map((partner) => [partner, null]),
    );
    for (const partner of this.#addressees(this.negotiators))
      offers.set(partner, this.bestOutcome(partner));
    return offers;
  }

  counterAll(
    offers: ReadonlyMap<string, Offer>,
    states: ReadonlyMap<string, NegotiationState>,
  ): Map<string, Reply> {
    if (this.isSatisfied()) return new Map();
    const leader = this.bestOffer(offers);
    const best = leader === null ? undefined : offers.get(leader);
    if (leader !== null) {
      if (!best) {
        throw new HaggleError(
          "controller/return",
          `bestOffer must return the id of a partner with an offer, or null, got ${show(leader)}`,
        );
      }
      if (this.isAcceptable(best, leader, states.get(leader) as NegotiationState))
        return new Map([[leader, accept()]]);
    }

    const replies = new Map<string, Reply>();
    for (const partner of this.#addressees([...offers.keys()])) {
      const own = this.bestOutcome(partner);
      const rival = partner === leader ? undefined : this.getNmi(partner).issues.admit(best);
      const offer = rival && this.isBetter(rival, own, partner) ? rival : own;
      replies.set(partner, offer ? counter(offer) : end());
    }
    return replies;
  }

  #addressees(partners: readonly string[]): readonly string[] {
    return this.strict && partners.length > 0 ? [this.random.pick(partners)] : partners;
  }
}
