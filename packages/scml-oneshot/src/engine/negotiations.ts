import type { Publisher } from "@haggle/bus";
import { type NegotiationResult, SAOMechanism } from "@haggle/mechanisms";
import { chargeResult } from "@haggle/world";
import type { Agenda, Offer } from "../agenda.js";
import type { OneShotEvent } from "../events.js";
import type { Contracts } from "./contracts.js";
import type { Factory } from "./factory.js";
import { Link } from "./link.js";
import type { Market } from "./market.js";

export type Failure = Extract<OneShotEvent, { type: "negotiationFailed" }>;

/** A seller and a buyer of adjacent levels. */
interface Pair {
  readonly opener: Link;
  readonly responder: Link;
}

/** Opens each day's negotiations, and steps them in turn until they finish. */
export class Negotiations {
  nextId = 0;
  /** Those that the pass limit cut off yesterday. Their parties have yet to hear of it. */
  cutOff: Failure[] = [];
  readonly #market: Market;
  readonly #factories: readonly Factory[];
  readonly #contracts: Contracts;
  readonly #bus: Publisher<OneShotEvent>;
  readonly #pairs: readonly Pair[];
  #unfinished: Pair[] = [];
  /** Where play stands: the passes done, the next pair, and how many before it go on. */
  #passes = 0;
  #next = 0;
  #kept = 0;

  constructor(
    market: Market,
    factories: readonly Factory[],
    contracts: Contracts,
    bus: Publisher<OneShotEvent>,
  ) {
    this.#market = market;
    this.#factories = factories;
    this.#contracts = contracts;
    this.#bus = bus;
    this.#pairs = pairUp(factories, market.nLevels);
  }

  /** One negotiation for each pair in which neither is bankrupt. */
  open(): void {
    this.#passes = 0;
    for (const factory of this.#factories) factory.today = [];
    for (const pair of this.#pairs) {
      const { opener, responder } = pair;
      const trading = !opener.owner.bankrupt && !responder.owner.bankrupt;
      opener.mechanism = responder.mechanism = trading ? this.#create(pair) : undefined;
      opener.nmi = responder.nmi = undefined;
      if (!trading) continue;
      opener.owner.today.push(opener);
      responder.owner.today.push(responder);
      this.#unfinished.push(pair);
    }
    for (const { followers, today } of this.#factories) {
      for (const follower of followers) follower.reset(today.map((link) => link.partnerId));
    }
  }

  /** Plays until all have finished, or until an agent pauses the market. */
  play(): void {
    if (this.cutOff.length > 0)
      for (const failure of this.cutOff.splice(0)) this.#announce(failure);
    while (!this.#market.paused && this.#unfinished.length > 0 && this.#mayGoOn()) this.#playPass();
  }

  /** The negotiation in which play paused is the first to be stepped when it goes on. */
  #playPass(): void {
    const unfinished = this.#unfinished;
    for (; this.#next < unfinished.length; this.#next++) {
      const pair = unfinished[this.#next];
      const mechanism = mechanismOf(pair);
      const result = mechanism.step();
      if (result !== null) this.#conclude(pair, mechanism, result);
      else if (this.#market.paused) return;
      else unfinished[this.#kept++] = pair;
    }
    unfinished.length = this.#kept;
    this.#next = this.#kept = 0;
    this.#passes++;
  }

  /** Aborts whatever the pass limit left open. */
  close(): void {
    for (const pair of this.#unfinished.splice(0)) {
      mechanismOf(pair).abort();
      this.cutOff.push(this.#failure(pair));
    }
  }

  #create({ opener, responder }: Pair): SAOMechanism<Offer> {
    const { agendas, settings } = this.#market;
    const bus = this.#bus;
    const mechanism = new SAOMechanism<Offer>({
      outcomeSpace: agendas[opener.buyer.level],
      nSteps: settings.nRounds,
      maxWait: this.#factories.length,
      ignoreNegotiatorExceptions: true,
      bus,
      id: this.nextId++,
    });
    mechanism.add(opener, opener.owner.id).add(responder, responder.owner.id);
    if (bus.wants("negotiationOpened")) {
      bus.publish({
        type: "negotiationOpened",
        negotiation: mechanism.id,
        annotation: opener.annotation(),
      });
    }
    return mechanism;
  }

  /** A pass that has begun is played to its end. */
  #mayGoOn(): boolean {
    const { settings, rules } = this.#market;
    const limit = settings.passLimit;
    if (limit === null || this.#next > 0) return true;
    if (rules.waitsUseUpPasses) return this.#passes < limit;
    return this.#unfinished.some((pair) => mechanismOf(pair).steps < limit);
  }

  #conclude(pair: Pair, mechanism: SAOMechanism<Offer>, result: NegotiationResult<Offer>): void {
    const { opener, responder } = pair;
    for (const follower of opener.owner.followers) follower.finish(responder.owner.id);
    for (const follower of responder.owner.followers) follower.finish(opener.owner.id);
    if (result.agreement) {
      this.#contracts.sign(opener.seller, opener.buyer, result.agreement, mechanism);
      return;
    }
    chargeFault(result.endedBy === opener.owner.id ? opener : responder, result);
    if (this.#bus.wants("negotiationFailed")) this.#announce(this.#failure(pair));
  }

  #failure(pair: Pair): Failure {
    const { id, outcomeSpace, state } = mechanismOf(pair);
    const annotation = pair.opener.annotation();
    return {
      type: "negotiationFailed",
      negotiation: id,
      annotation,
      agenda: outcomeSpace as Agenda,
      state,
    };
  }

  #announce(failure: Failure): void {
    const { isBuy, buyer, seller } = failure.annotation;
    this.#bus.publish(failure, isBuy ? [buyer, seller] : [seller, buyer]);
  }
}

function mechanismOf({ opener }: Pair): SAOMechanism<Offer> {
  return opener.mechanism as SAOMechanism<Offer>;
}

/** Every second level opens, counting back from the last: to its suppliers, then its consumers. */
function pairUp(factories: readonly Factory[], nLevels: number): Pair[] {
  const inLevel = (level: number): Factory[] =>
    factories.filter((factory) => factory.level === level);
  const pairs: Pair[] = [];
  for (let level = nLevels - 1; level >= 0; level -= 2) {
    const partners = [...inLevel(level - 1), ...inLevel(level + 1)];
    for (const factory of inLevel(level)) {
      for (const partner of partners) {
        const pair = {
          opener: new Link(factory, partner, true),
          responder: new Link(partner, factory, false),
        };
        factory.links.set(partner.id, pair.opener);
        partner.links.set(factory.id, pair.responder);
        pairs.push(pair);
      }
    }
  }
  return pairs;
}

function chargeFault({ owner, partner }: Link, result: NegotiationResult<Offer>): void {
  if (result.reason === "ended" || result.endedBy === null) return;
  chargeResult(owner.seat.guard, `the negotiation with ${partner.id}`, result);
}
