import type { Random } from "@haggle/core";
import { wait } from "@haggle/mechanisms";
import { currentSeating, type WorldSetup } from "@haggle/world";
import { z } from "zod";
import type { Offer } from "./agenda.js";
import type { OfferState, OneShotAgent, Reply } from "./agent/agent.js";
import type { OneShotAWI } from "./agent/awi/awi.js";
import { openingOffers } from "./agent/policy.js";
import { OneShotSyncAgent } from "./agent/sync-agent.js";
import type { View } from "./agent/view.js";
import type { NegotiationState } from "./events.js";
import type { Scenario } from "./scenario/scenario.js";
import { ChainWorld } from "./world.js";

/** A moment at which a synchronous agent decides. There are no offers when it is to open. */
export interface Decision {
  readonly awi: OneShotAWI;
  /** The partners whose negotiation has not finished. */
  readonly partners: readonly string[];
  /** The offers to answer, and the states of their negotiations. */
  readonly offers: ReadonlyMap<string, Offer>;
  readonly states: ReadonlyMap<string, NegotiationState>;
  /** The seat's own stream. */
  readonly random: Random;
}

type Replies = ReadonlyMap<string, Reply | null>;

/** Unwinds `counterAll` until its answer is known. It is no `Error`, which would cost a stack. */
const UNDECIDED = Symbol("undecided");

const params = z.object({ onSeated: z.custom<(agent: unknown) => void>() });

/** Where it would decide, it pauses the world. Asked again, it gives the answer that it was handed. */
class SteeredAgent extends OneShotSyncAgent<typeof params> {
  static readonly params = params;

  readonly #view = currentSeating<View>().view;
  #replies: Replies | undefined;
  pending: Decision | undefined;

  override init(): void {
    this.params.onSeated(this);
  }

  decision(
    offers: Decision["offers"] = new Map(),
    states: Decision["states"] = new Map(),
  ): Decision {
    return { awi: this.awi, partners: this.activeNegotiators, offers, states, random: this.random };
  }

  answer(replies: Replies): void {
    this.#replies = replies;
    this.pending = undefined;
    this.#view.setPaused(false);
  }

  /** An opener cannot wait, so it is asked before the first pass. Nothing that it sees changes. */
  override beforeStep(): void {
    if (this.#view.opens()) this.#ask(this.decision());
  }

  firstProposals(): Map<string, Offer | null> {
    return this.#view.opens() ? openingOffers(this.negotiators, this.#takeReplies()) : new Map();
  }

  counterAll(offers: Decision["offers"], states: Decision["states"]): Replies {
    if (this.#replies) return this.#takeReplies();
    this.#ask(this.decision(offers, states));
    throw UNDECIDED;
  }

  override respond(partner: string, state: OfferState): Reply {
    try {
      return super.respond(partner, state);
    } catch (error) {
      if (error === UNDECIDED) return wait();
      throw error;
    }
  }

  #ask(decision: Decision): void {
    this.pending = decision;
    this.#view.setPaused(true);
  }

  #takeReplies(): Replies {
    const replies = this.#replies ?? new Map();
    this.#replies = undefined;
    return replies;
  }
}

/** A world that stops whenever the agent in one seat has to decide, and goes on with the answer. */
export class SteeredWorld extends ChainWorld {
  readonly #seated: readonly SteeredAgent[];

  /** `setup` has a valid scenario and an entrant for every seat. The one at `seat` is replaced. */
  constructor(setup: WorldSetup<Scenario, OneShotAgent>, seat: number) {
    const seated: SteeredAgent[] = [];
    const onSeated = (agent: SteeredAgent): number => seated.push(agent);
    const learner = { agent: SteeredAgent, name: "learner", params: { onSeated } };
    super({ ...setup, agents: setup.agents.with(seat, learner) });
    this.#seated = seated;
  }

  /** Answers the last decision, and plays on to the next. Once the world has finished, it is empty. */
  playOn(replies?: Replies): Decision {
    if (replies) this.#seated[0].answer(replies);
    while (!this.finished && this.advance() !== "paused");
    const [agent] = this.#seated;
    return agent.pending ?? agent.decision();
  }
}
