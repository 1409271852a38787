import { didYouMean, show } from "@haggle/core";
import { end, type SAOParty } from "@haggle/mechanisms";
import type { NMI, Offer } from "@haggle/scml-oneshot";
import { BUYER, guarded, SELLER } from "@haggle/world";
import { isNegotiator, type Negotiator } from "../agent/negotiator.js";
import { type Refusal, refuse } from "../verdict.js";
import { ask } from "./ask.js";
import type { Factory } from "./factory.js";
import type { Market } from "./market.js";
import { Negotiation, type Subject } from "./negotiation.js";
import type { Negotiations } from "./negotiations.js";

/** Takes the place of a caller that has no negotiator after all, so that its partner hears the end. */
const QUITTER: SAOParty<Offer> = { propose: () => null, respond: end };

/** Passes agents' requests on to their partners, within the quotas. */
export class Requests {
  readonly #market: Market;
  readonly #negotiations: Negotiations;
  readonly #dailyQuota: number;
  /** By the two ids, the lower first. */
  readonly #pairs = new Map<string, Map<string, number>>();
  /** The callers whose request is being answered. */
  readonly #waiting: Factory[] = [];

  constructor(market: Market, negotiations: Negotiations) {
    const { settings, scenario, nDays } = market;
    this.#market = market;
    this.#negotiations = negotiations;
    this.#dailyQuota =
      settings.negotiationQuotaPerStep ?? Math.floor((scenario.factories.length * nDays) / 2);
  }

  /** As in the league, the pairs start afresh in the morning, and again after the agents' `step`. */
  resetPairs(): void {
    this.#pairs.clear();
  }

  /** Returns the caller's view of the new negotiation. */
  send(
    caller: Factory,
    partnerId: string,
    subject: Subject,
    makeNegotiator: (nmi: NMI) => Negotiator | null,
  ): NMI | Refusal {
    const partner = this.#market.factories.get(partnerId);
    if (!partner || partner === caller) return this.#unknown(caller, partnerId);
    const refusal = this.#obstacle(caller, partner);
    if (refusal) return refusal;

    const negotiation = new Negotiation(caller, partner, subject, this.#negotiations.firstDay);
    const theirs = negotiation.viewFor(partner);
    this.#countPair(caller, partner, 1);
    const responder = this.#await(caller, partner, theirs);
    if (!responder) {
      this.#countPair(caller, partner, -1);
      this.#announce(negotiation, null);
      return refuse("declined", `${partnerId} declined.`);
    }

    caller.requestsToday++;
    caller.requestsInAll++;
    const own = negotiation.viewFor(caller);
    const opener = negotiatorOf(caller, "negotiator", () => makeNegotiator(own)) ?? QUITTER;
    const id = this.#negotiations.add(negotiation, opener, responder);
    caller.negotiations.set(id, own);
    partner.negotiations.set(id, theirs);
    this.#announce(negotiation, id);
    return own;
  }

  #await(caller: Factory, partner: Factory, nmi: NMI): SAOParty<Offer> | undefined {
    this.#waiting.push(caller);
    try {
      return answerOf(partner, nmi);
    } finally {
      this.#waiting.pop();
    }
  }

  #unknown(caller: Factory, id: string): Refusal {
    if (id === caller.id)
      return refuse("unknown-partner", "An agent cannot negotiate with itself.");
    if (id === SELLER || id === BUYER)
      return refuse("unknown-partner", `${id} is the world itself, which never negotiates.`);
    const hint = typeof id === "string" ? didYouMean(id, this.#market.factories.keys()) : "";
    return refuse("unknown-partner", `There is no factory ${show(id)}.${hint}`);
  }

  #obstacle(caller: Factory, partner: Factory): Refusal | undefined {
    const { negotiationQuotaPerSimulation: inAll, negotiationQuotaPerPair: perPair } =
      this.#market.settings;
    if (caller.bankrupt || partner.bankrupt)
      return refuse("bankrupt", `${caller.bankrupt ? caller.id : partner.id} is bankrupt.`);
    // Two agents that answer a request with a request would go on for ever.
    if (this.#waiting.includes(caller))
      return refuse("busy", "Another request of this agent is still being answered.");
    if (caller.requestsToday >= this.#dailyQuota)
      return refuse("quota", `Today's quota of ${this.#dailyQuota} negotiations is used up.`);
    if (inAll !== null && caller.requestsInAll >= inAll)
      return refuse("quota", `The game's quota of ${inAll} negotiations is used up.`);
    if (perPair !== null && this.#countPair(caller, partner, 0) >= perPair)
      return refuse(
        "pair-limit",
        `Today's ${perPair} negotiations with ${partner.id} are used up.`,
      );
    return undefined;
  }

  /** Returns the count after the change. */
  #countPair({ id: a }: Factory, { id: b }: Factory, change: number): number {
    if (this.#market.settings.negotiationQuotaPerPair === null) return 0;
    const [low, high] = a < b ? [a, b] : [b, a];
    const counts = this.#pairs.get(low) ?? new Map<string, number>();
    const count = (counts.get(high) ?? 0) + change;
    if (change !== 0) this.#pairs.set(low, counts.set(high, count));
    return count;
  }

  #announce({ caller, partner, agenda }: Negotiation, negotiation: number | null): void {
    const { bus, day } = this.#market;
    if (!bus.wants("requestAnswered")) return;
    const answer = { day, caller: caller.id, partner: partner.id, agenda, negotiation };
    bus.publish({ type: "requestAnswered", ...answer }, [caller.id]);
  }
}

/** An agent that is asked during another's `init` has its own first. */
function answerOf(partner: Factory, nmi: NMI): SAOParty<Offer> | undefined {
  const { agent } = partner.seat;
  if (!agent) return undefined;
  partner.initialize();
  const question = (): unknown => agent.respondToNegotiationRequest(nmi.partner, nmi);
  return negotiatorOf(partner, "respondToNegotiationRequest", question);
}

function negotiatorOf(
  owner: Factory,
  during: string,
  question: () => unknown,
): SAOParty<Offer> | undefined {
  const negotiator = ask(owner, during, question, {
    what: "a negotiator, with propose() and respond(), or null",
    read: (answer) => {
      if (answer === null) return null;
      return isNegotiator(answer) ? guarded(answer, owner.seat) : undefined;
    },
  });
  return negotiator ?? undefined;
}
