import { HaggleError, show } from "@haggle/core";
import { AGENT_KIND, type AgentKind, currentSeating } from "@haggle/world";
import type { z } from "zod";
import type { Agenda, Offer } from "../../agenda.js";
import type { NegotiationState } from "../../events.js";
import { type OfferState, OneShotAgent, type Reply } from "../agent.js";
import type { View } from "../view.js";
import {
  EndingNegotiator,
  type Negotiator,
  type OfferUtility,
  type Ranking,
  RankingNegotiator,
  rank,
} from "./negotiators.js";

type Ufuns = ReadonlyMap<string, OfferUtility | null>;

/** An agent that gives each negotiation to a negotiator of its own. Write `generateUfuns`. */
export abstract class OneShotIndNegotiatorsAgent<
  Params extends z.ZodType = z.ZodType,
> extends OneShotAgent<Params> {
  static override readonly [AGENT_KIND]: AgentKind = {
    game: "oneshot",
    required: ["generateUfuns"],
  };

  #ufuns: Ufuns | undefined;
  readonly #negotiators = new Map<string, Negotiator>();
  /** Partners often share a function, and ranking an agenda is the dear part. */
  #ranked: { ufun: OfferUtility; agenda: Agenda; ranking: Ranking }[] = [];

  constructor() {
    super();
    const { view } = currentSeating<View>();
    view.follow({
      reset: () => {
        this.#ufuns = undefined;
        this.#negotiators.clear();
        this.#ranked = [];
      },
      finish: (partner) =>
        view.guarded("onNegotiationEnd", () =>
          this.#negotiators.get(partner)?.onNegotiationEnd?.(this.getNmi(partner).state),
        ),
    });
  }

  /** Asked once a day, after `beforeStep`. A partner left out, or mapped to `null`, is ended. */
  abstract generateUfuns(): Ufuns;

  /** Today's negotiator for a partner. By default, one that concedes near the deadline. */
  generateNegotiator(partner: string, ufun: OfferUtility): Negotiator {
    const agenda = this.getNmi(partner).issues;
    let ranking = this.#ranked.find(
      (each) => each.ufun === ufun && each.agenda === agenda,
    )?.ranking;
    if (!ranking) {
      ranking = rank(agenda, ufun, this.random);
      this.#ranked.push({ ufun, agenda, ranking });
    }
    return ranking.length > 0 ? new RankingNegotiator(ranking, ufun) : new EndingNegotiator();
  }

  propose(partner: string, state: NegotiationState): Offer | null {
    return this.#negotiator(partner, state).propose(state);
  }

  override respond(partner: string, state: OfferState): Reply {
    return this.#negotiator(partner, state).respond(state);
  }

  #negotiator(partner: string, state: NegotiationState): Negotiator {
    let negotiator = this.#negotiators.get(partner);
    if (negotiator) return negotiator;
    this.#ufuns ??= this.generateUfuns();
    if (!(this.#ufuns instanceof Map)) {
      throw new HaggleError(
        "controller/return",
        `generateUfuns must return a Map by partner id, got ${show(this.#ufuns)}`,
      );
    }
    const ufun = this.#ufuns.get(partner);
    negotiator = ufun ? this.generateNegotiator(partner, ufun) : new EndingNegotiator();
    this.#negotiators.set(partner, negotiator);
    negotiator.onNegotiationStart?.(state);
    return negotiator;
  }
}
