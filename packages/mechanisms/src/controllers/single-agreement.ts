import { Random, type Seed } from "@haggle/core";
import type { UFun } from "@haggle/preferences";
import { requireUFun } from "../base/joining.js";
import type { AspirationOptions } from "../components/aspiration.js";
import { aspirationSchema } from "../components/aspiration.js";
import { Ladder } from "../components/ladder.js";
import { timeThreshold } from "../components/levels.js";
import { readOptions } from "../components/options.js";
import { accept, counter, end, type Reply, skip, wait } from "../reply.js";
import type { SAONegotiator, SAOState } from "../sao/negotiator.js";
import { SyncController } from "./sync.js";

/** What a `SingleAgreementController` offers and accepts. */
export interface SingleAgreementOptions<Outcome> extends AspirationOptions {
  /** Whether it has only one offer out at a time, so that two partners cannot both accept. */
  readonly strict?: boolean;
  /** For a strict controller's choice of partner. Default 0. */
  readonly seed?: Seed;
  /** Default: whether the offer reaches the aspiration curve. */
  readonly isAcceptable?: (offer: Outcome, state: SAOState<Outcome>) => boolean;
  /** Default: the least that reaches the curve. */
  readonly makeOffer?: (state: SAOState<Outcome>) => Outcome | null;
}

/**
 * Wants one agreement out of several negotiations. It accepts the best offer if that will do, and
 * otherwise counters. After any agreement it ends the rest. Step the mechanisms in turn.
 */
export class SingleAgreementController<Outcome extends object> {
  readonly #ufun: UFun<Outcome>;
  readonly #sync: SyncController<Outcome>;
  readonly #open: Set<string>;
  readonly #random: Random | undefined;
  readonly #isAcceptable: (offer: Outcome, state: SAOState<Outcome>) => boolean;
  readonly #makeOffer: (state: SAOState<Outcome>) => Outcome | null;
  /** The partner who could close a deal now. Only a strict controller keeps it to one. */
  #exposedTo: string | undefined;
  #agreed = false;

  constructor(
    ufun: UFun<Outcome>,
    partners: readonly string[],
    {
      strict = false,
      seed = 0,
      isAcceptable,
      makeOffer,
      ...curve
    }: SingleAgreementOptions<Outcome> = {},
  ) {
    const ladder = Ladder.of(requireUFun(ufun), ufun.outcomeSpace);
    const given = readOptions(aspirationSchema, curve, new.target.name);
    const threshold = timeThreshold(ladder, { ...given, eps: 0 });
    const reaches = (offer: Outcome, state: SAOState<Outcome>): boolean =>
      ufun.evaluate(offer) >= threshold(state) && ufun.isRational(offer, state);
    const least = (state: SAOState<Outcome>): Outcome | null => {
      const count = ladder.countWhile((rank) => reaches(ladder.at(rank), state));
      return count === 0 ? null : ladder.at(count - 1);
    };
    this.#ufun = ufun;
    this.#isAcceptable = isAcceptable ?? reaches;
    this.#makeOffer = makeOffer ?? least;
    this.#random = strict ? new Random(seed) : undefined;
    this.#open = new Set(partners);
    this.#sync = new SyncController(
      { ufun, counterAll: (offers, states) => this.#counterAll(offers, states) },
      partners,
    );
  }

  /** The negotiator to add to the mechanism shared with `partner`. */
  negotiator(partner: string): SAONegotiator<Outcome> {
    const inner = this.#sync.negotiator(partner);
    return {
      ...inner,
      open: (state) => {
        if (this.#agreed) return end();
        if (this.#exposedTo === partner) this.#exposedTo = undefined;
        return this.#exposedTo === undefined ? this.#offerTo(partner, state) : skip();
      },
      respond: (state) => (this.#agreed ? end() : inner.respond(state)),
      onNegotiationEnd: (state) => {
        this.#agreed ||= state.agreement !== null;
        this.#open.delete(partner);
        if (this.#exposedTo === partner) this.#exposedTo = undefined;
        inner.onNegotiationEnd?.(state);
      },
    };
  }

  #counterAll(
    offers: ReadonlyMap<string, Outcome>,
    states: ReadonlyMap<string, SAOState<Outcome>>,
  ): Map<string, Reply<Outcome>> {
    const stateOf = (partner: string): SAOState<Outcome> =>
      states.get(partner) as SAOState<Outcome>;
    const replies = (reply: (partner: string) => Reply<Outcome>): Map<string, Reply<Outcome>> =>
      new Map([...this.#open].map((each) => [each, offers.has(each) ? reply(each) : wait()]));
    if (this.#exposedTo !== undefined && !offers.has(this.#exposedTo)) return replies(skip);
    this.#exposedTo = undefined;

    const utility = (partner: string): number => this.#ufun.evaluate(offers.get(partner) ?? null);
    const best = [...offers.keys()].reduce((a, b) => (utility(b) > utility(a) ? b : a));
    if (this.#isAcceptable(offers.get(best) as Outcome, stateOf(best))) {
      if (this.#random) this.#exposedTo = best;
      return new Map([[best, accept()]]);
    }
    const chosen = this.#random?.pick([...offers.keys()]);
    return replies((each) =>
      (chosen ?? each) === each ? this.#offerTo(each, stateOf(each)) : skip(),
    );
  }

  #offerTo(partner: string, state: SAOState<Outcome>): Reply<Outcome> {
    const offer = this.#makeOffer(state);
    if (offer === null) return end();
    if (this.#random) this.#exposedTo = partner;
    return counter(offer);
  }
}
