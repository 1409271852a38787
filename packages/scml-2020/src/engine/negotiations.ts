import { type NegotiationResult, SAOMechanism, type SAOParty } from "@haggle/mechanisms";
import type { Offer } from "@haggle/scml-oneshot";
import { chargeResult } from "@haggle/world";
import type { Market } from "./market.js";
import type { Negotiation } from "./negotiation.js";
import type { Signing } from "./signing.js";

/** A controller waits once for each of its other negotiations, so this only stops one that is stuck. */
const MAX_WAITS = 500;

type Open = Negotiation & { readonly mechanism: SAOMechanism<Offer> };

/** Steps the open negotiations in turn. Those that do not finish go on the next day. */
export class Negotiations {
  nextId = 0;
  /** The day on which one that is requested now starts. */
  firstDay = 0;
  readonly #market: Market;
  readonly #signing: Signing;
  #queued: Open[] = [];
  #running: Open[] = [];

  constructor(market: Market, signing: Signing) {
    this.#market = market;
    this.#signing = signing;
  }

  get open(): readonly Open[] {
    return [...this.#running, ...this.#queued];
  }

  /** Seats the caller's negotiator and the partner's, and returns the negotiation's id. */
  add(negotiation: Negotiation, opener: SAOParty<Offer>, responder: SAOParty<Offer>): number {
    const { bus, settings } = this.#market;
    const mechanism = new SAOMechanism<Offer>({
      outcomeSpace: negotiation.agenda,
      nSteps: settings.nRounds,
      maxWait: MAX_WAITS,
      ignoreNegotiatorExceptions: true,
      bus,
      id: this.nextId++,
    });
    negotiation.mechanism = mechanism;
    this.#queued.push(negotiation as Open);
    mechanism.add(opener, negotiation.caller.id).add(responder, negotiation.partner.id);
    return mechanism.id;
  }

  /** A pass in which a negotiator only waits is no round. */
  play(day: number): void {
    const { bus, settings } = this.#market;
    this.firstDay = day + 1;
    for (const negotiation of this.#queued.splice(0)) {
      const { mechanism, annotation } = negotiation;
      this.#running.push(negotiation);
      if (bus.wants("negotiationOpened"))
        bus.publish({ type: "negotiationOpened", negotiation: mechanism.id, annotation });
    }
    for (const each of this.#running)
      each.lastRound = each.mechanism.steps + settings.negotiationSpeed;

    const active = [...this.#running];
    while (active.length > 0) {
      let kept = 0;
      for (const negotiation of active) {
        const { mechanism, caller, partner, lastRound } = negotiation;
        const result = caller.bankrupt || partner.bankrupt ? mechanism.abort() : mechanism.step();
        if (result) this.#conclude(negotiation, result);
        else if (mechanism.steps < lastRound) active[kept++] = negotiation;
      }
      active.length = kept;
    }
    this.#running = this.#running.filter(({ mechanism }) => mechanism.result === null);
  }

  /** Fails those that the end of the game cuts off. */
  abortRunning(): void {
    for (const each of this.#running.splice(0)) this.#conclude(each, each.mechanism.abort());
  }

  /** Forgets them all, with nobody told. */
  clear(): void {
    this.#queued = [];
    this.#running = [];
    for (const factory of this.#market.factories.values()) factory.negotiations.clear();
  }

  #conclude(negotiation: Open, result: NegotiationResult<Offer>): void {
    const { bus, tally } = this.#market;
    const { caller, partner, annotation, mechanism } = negotiation;
    const { id, parties } = mechanism;
    const { agreement, steps, endedBy } = result;
    if (agreement) {
      tally.agreed++;
      tally.roundsAgreed += steps;
      const { seller, buyer, product } = annotation;
      const terms = { seller, buyer, product, caller: caller.id, agreement, negotiation: id };
      this.#signing.conclude(terms, id, parties);
    } else {
      tally.failed++;
      tally.roundsFailed += steps;
      const [last, other] = endedBy === caller.id ? [caller, partner] : [partner, caller];
      if (result.error !== undefined || result.reason === "exception")
        chargeResult(last.seat.guard, `the negotiation with ${other.id}`, result);
      bus.publish({ type: "negotiationFailed", negotiation: id }, parties);
    }
    caller.negotiations.delete(id);
    partner.negotiations.delete(id);
  }
}
