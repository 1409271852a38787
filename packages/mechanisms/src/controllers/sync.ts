import { explainPromise, HaggleError, show } from "@haggle/core";
import type { UFun } from "@haggle/preferences";
import { end, type Reply, reject, wait } from "../reply.js";
import type { SAONegotiator, SAOOfferState, SAOState } from "../sao/negotiator.js";

/** Decides for several negotiations at once. Maps are keyed by partner. */
export interface SyncStrategy<Outcome extends object> {
  /** What offers are worth to it. Only needed in place of `firstProposals`. */
  readonly ufun?: UFun<Outcome>;
  /**
   * The opening offers. It is asked again for a partner that it leaves out. By default they are
   * all the best outcome of `ufun`.
   */
  firstProposals?(): ReadonlyMap<string, Outcome | null>;
  /** Answers the offers received. A partner left out is answered with `end()`. */
  counterAll(
    offers: ReadonlyMap<string, Outcome>,
    states: ReadonlyMap<string, SAOState<Outcome>>,
  ): ReadonlyMap<string, Reply<Outcome> | null>;
  /** Hears of an entry whose key is no partner, or whose value is `undefined`. */
  onStrayEntry?(key: unknown, method: "firstProposals" | "counterAll"): void;
}

/** What the controller holds for one partner. `undefined` is "nothing stored". */
class Tray<Outcome> {
  finished = false;
  received: SAOOfferState<Outcome> | undefined;
  answer: Reply<Outcome> | undefined;
  bid: Outcome | null | undefined;
  waits = 0;

  constructor(readonly partner: string) {}
}

/**
 * Answers `wait()` until every unfinished negotiation has an offer in, then asks the strategy
 * once and hands out its answers as each negotiation comes to ask. A negotiation that has waited
 * as many times as there are unfinished ones forces the decision, which breaks deadlocks.
 * The caller steps the mechanisms in turn.
 */
export class SyncController<Outcome extends object> {
  readonly #strategy: SyncStrategy<Outcome>;
  #trays: readonly Tray<Outcome>[] = [];
  #byPartner = new Map<string, Tray<Outcome>>();
  /** The first `#received` are the trays with an offer, in order of arrival. It is never regrown. */
  readonly #inbox: Tray<Outcome>[] = [];
  #received = 0;
  #unfinished = 0;
  #opened = false;
  #strayBids = false;

  constructor(strategy: SyncStrategy<Outcome>, partners: readonly string[] = []) {
    if (!strategy.firstProposals && !strategy.ufun) {
      throw new HaggleError(
        "controller/strategy",
        "A strategy needs firstProposals, or a ufun whose best outcome it can open with.",
      );
    }
    this.#strategy = strategy;
    this.reset(partners);
  }

  /** Forgets everything, and starts on a new set of negotiations. */
  reset(partners: readonly string[]): void {
    const same =
      partners.length === this.#trays.length &&
      this.#trays.every((tray, place) => tray.partner === partners[place]);
    if (!same) {
      this.#trays = [...new Set(partners)].map((partner) => new Tray(partner));
      this.#byPartner = new Map(this.#trays.map((tray) => [tray.partner, tray]));
    }
    for (const tray of this.#trays) {
      this.#empty(tray);
      tray.finished = false;
    }
    this.#received = 0;
    this.#unfinished = this.#trays.length;
    this.#opened = false;
    this.#strayBids = false;
  }

  /** The negotiator to add to the mechanism shared with `partner`. */
  negotiator(partner: string): SAONegotiator<Outcome> {
    this.#tray(partner);
    return {
      ufun: this.#strategy.ufun,
      propose: () => this.propose(partner),
      respond: (state) => this.respond(partner, state),
      onNegotiationEnd: () => this.finish(partner),
    };
  }

  propose(partner: string): Outcome | null {
    const tray = this.#tray(partner);
    if (tray.bid === undefined && !this.#holdsBids()) this.#collectBids();
    if (tray.bid === undefined) this.#collectBids();
    const bid = tray.bid ?? null;
    this.#empty(tray);
    return bid;
  }

  respond(partner: string, state: SAOOfferState<Outcome>): Reply<Outcome> {
    const tray = this.#tray(partner);
    const stored = tray.answer;
    tray.answer = undefined;
    if (stored !== undefined && stored.type !== "wait") {
      tray.waits = 0;
      return stored;
    }

    if (tray.received === undefined) this.#inbox[this.#received++] = tray;
    tray.received = state;
    if (this.#received < this.#unfinished && tray.waits < this.#unfinished) {
      tray.waits++;
      return wait();
    }

    if (!this.#opened) this.#collectBids();
    this.#collectAnswers();
    const answer = tray.answer ?? reject();
    tray.answer = undefined;
    return answer;
  }

  /** Stops waiting for `partner`, whose negotiation is over. */
  finish(partner: string): void {
    const tray = this.#tray(partner);
    if (!tray.finished) this.#unfinished--;
    tray.finished = true;
    this.#empty(tray);
  }

  #tray(partner: string): Tray<Outcome> {
    const tray = this.#byPartner.get(partner);
    if (tray) return tray;
    throw new HaggleError("controller/partner", `There is no negotiation with ${show(partner)}.`);
  }

  #empty(tray: Tray<Outcome>): void {
    if (tray.received !== undefined) {
      const place = this.#inbox.indexOf(tray);
      this.#inbox.copyWithin(place, place + 1, this.#received--);
    }
    tray.received = undefined;
    tray.answer = undefined;
    tray.bid = undefined;
    tray.waits = 0;
  }

  #holdsBids(): boolean {
    for (const tray of this.#trays) if (tray.bid !== undefined) return true;
    return this.#strayBids;
  }

  #collectBids(): void {
    const bids = this.#strategy.firstProposals
      ? requireMap(this.#strategy.firstProposals(), "firstProposals")
      : this.#bestForAll();
    let used = 0;
    for (const tray of this.#trays) {
      const bid = bids.get(tray.partner);
      const named = bid !== undefined || bids.has(tray.partner);
      tray.bid = named || bids.size === 0 ? (bid ?? null) : undefined;
      if (bid !== undefined) used++;
    }
    this.#opened = true;
    this.#strayBids = used < bids.size;
    if (this.#strayBids) this.#reportStrays(bids, "firstProposals");
  }

  #bestForAll(): Map<string, Outcome | null> {
    const best = this.#strategy.ufun?.extremeOutcomes()[1] ?? null;
    return new Map(this.#trays.map(({ partner }) => [partner, best]));
  }

  #collectAnswers(): void {
    const offers = new Map<string, Outcome>();
    const states = new Map<string, SAOState<Outcome>>();
    for (let place = 0; place < this.#received; place++) {
      const { partner, received } = this.#inbox[place];
      const state = received as SAOOfferState<Outcome>;
      offers.set(partner, state.currentOffer);
      states.set(partner, state);
    }
    const replies = requireMap(this.#strategy.counterAll(offers, states), "counterAll");

    let used = 0;
    for (const tray of this.#trays) {
      if (tray.finished && tray.received === undefined) continue;
      const reply = replies.get(tray.partner);
      if (reply !== undefined) used++;
      if (reply !== null) tray.waits = 0;
      // A counter-offer is handed out in two halves, as the mechanism asks: reject, then propose.
      const counters = reply?.type === "counter" && reply.offer !== undefined;
      tray.answer = reply === undefined ? end() : reply === null || counters ? reject() : reply;
      tray.bid = counters ? reply.offer : null;
      tray.received = undefined;
    }
    this.#received = 0;
    if (used < replies.size) this.#reportStrays(replies, "counterAll");
  }

  #reportStrays(map: ReadonlyMap<string, unknown>, method: "firstProposals" | "counterAll"): void {
    map.forEach((value, key) => {
      if (value === undefined || !this.#byPartner.has(key))
        this.#strategy.onStrayEntry?.(key, method);
    });
  }
}

function requireMap<T>(value: ReadonlyMap<string, T>, method: string): ReadonlyMap<string, T> {
  if (value instanceof Map) return value;
  const problem = explainPromise(value) ?? `got ${show(value)}`;
  throw new HaggleError(
    "controller/return",
    `${method} must return a Map by partner id, ${problem}`,
  );
}
