import { HaggleError } from "@haggle/core";
import type { UFun } from "@haggle/preferences";
import { checkCoverage, requireUFun } from "../base/joining.js";
import type { NegotiationView } from "../base/participant.js";
import { Ladder } from "../components/ladder.js";
import { type ThresholdOptions, thresholdSchema, timeThreshold } from "../components/levels.js";
import { readOptions } from "../components/options.js";
import { accept, counter, type Reply, reject } from "../reply.js";
import type {
  ChainNegotiator,
  ChainOffer,
  ChainState,
  ChainView,
  LinkView,
  Side,
} from "./negotiator.js";

/** Haggles over one link, conceding with time. It takes the partners there in turn. */
class Haggler<Outcome extends object> {
  /** Gets the next offer, out of turn. */
  favourite: string | undefined;
  readonly #ufun: UFun<Outcome>;
  readonly #options: Required<ThresholdOptions>;
  #ladder!: Ladder<Outcome>;
  #threshold!: (state: ChainState) => number;
  #offers = 0;

  constructor(ufun: UFun<Outcome>, options: ThresholdOptions) {
    this.#ufun = requireUFun(ufun);
    // A chain has several links to settle, so holding out until late seldom leaves time for all.
    this.#options = readOptions(
      thresholdSchema,
      { shape: "linear", ...options },
      "a chain negotiator",
    );
  }

  join({ outcomeSpace, name }: NegotiationView<Outcome>): void {
    checkCoverage(this.#ufun.outcomeSpace, outcomeSpace, name);
    this.#ladder = Ladder.of(this.#ufun, outcomeSpace);
    this.#threshold = timeThreshold(this.#ladder, this.#options);
    this.#offers = 0;
    this.favourite = undefined;
  }

  likes(outcome: Outcome, state: ChainState): boolean {
    const reaches = this.#ufun.evaluate(outcome) >= this.#threshold(state);
    return reaches && this.#ufun.isRational(outcome, state);
  }

  offer(side: Side, state: ChainState, chain: ChainView<Outcome>): ChainOffer<Outcome> | null {
    const count = this.#ladder.countWhile((rank) => this.likes(this.#ladder.at(rank), state));
    const partners = chain[side]?.partners ?? [];
    if (count === 0 || partners.length === 0) return null;
    const favourite = partners.find((name) => name === this.favourite);
    const partner = favourite ?? partners[this.#offers++ % partners.length];
    this.favourite = undefined;
    return { outcome: this.#ladder.at(count - 1), side, partner };
  }
}

/** A party at either end of a chain. It concedes with time, and its offers are firm. */
export class ChainTrader<Outcome extends object> implements ChainNegotiator<Outcome> {
  readonly #haggler: Haggler<Outcome>;

  /** The default `shape` is `linear`. */
  constructor(
    readonly ufun: UFun<Outcome>,
    options: ThresholdOptions = {},
  ) {
    this.#haggler = new Haggler(ufun, options);
  }

  onJoin(negotiation: NegotiationView<Outcome>): void {
    this.#haggler.join(negotiation);
  }

  propose(state: ChainState, chain: ChainView<Outcome>): ChainOffer<Outcome> | null {
    requirePlace(!(chain.left && chain.right), "A ChainTrader belongs at an end", chain);
    return this.#haggler.offer(chain.left ? "left" : "right", state, chain);
  }

  respond(
    { outcome }: ChainOffer<Outcome>,
    state: ChainState,
    chain: ChainView<Outcome>,
  ): Reply<never> {
    requirePlace(!(chain.left && chain.right), "A ChainTrader belongs at an end", chain);
    return this.#haggler.likes(outcome, state) ? accept() : reject();
  }
}

/**
 * A party between two others, which is never bound on one side alone. It makes only provisional
 * offers, accepts only when its other side is secure, and confirms once both are.
 */
export class Middleman<Outcome extends object> implements ChainNegotiator<Outcome> {
  readonly #hagglers: Readonly<Record<Side, Haggler<Outcome>>>;

  /** It has a utility function for each link. The default `shape` is `linear`. */
  constructor(ufuns: Readonly<Record<Side, UFun<Outcome>>>, options: ThresholdOptions = {}) {
    this.#hagglers = {
      left: new Haggler(ufuns?.left, options),
      right: new Haggler(ufuns?.right, options),
    };
  }

  onJoin(negotiation: NegotiationView<Outcome>): void {
    this.#hagglers.left.join(negotiation);
    this.#hagglers.right.join(negotiation);
  }

  propose(state: ChainState, chain: ChainView<Outcome>): ChainOffer<Outcome> | null {
    if (this.#settle(chain)) return null;
    return this.#offer(isSecure(chain.left) ? "right" : "left", state, chain);
  }

  respond(
    offer: Required<ChainOffer<Outcome>>,
    state: ChainState,
    chain: ChainView<Outcome>,
  ): Reply<ChainOffer<Outcome>> {
    if (this.#settle(chain) || isSecure(chain[offer.side])) return reject();
    const far = offer.side === "left" ? "right" : "left";
    const liked = this.#hagglers[offer.side].likes(offer.outcome, state);
    if (isSecure(chain[far])) {
      if (!liked) return reject();
      if (!offer.provisional && chain[far]?.status === "held") chain.confirm(far);
      return accept();
    }
    // A firm offer that it likes goes back as a provisional one, to be held. A provisional one
    // comes from another middleman, who can only be served once the far side is secure.
    if (liked && !offer.provisional) return counter({ ...offer, provisional: true });
    if (liked) this.#hagglers[offer.side].favourite = offer.partner;
    const next = this.#offer(offer.provisional ? far : offer.side, state, chain);
    return next ? counter(next) : reject();
  }

  onAcceptance(state: ChainState, chain: ChainView<Outcome>): ChainOffer<Outcome> | null {
    return this.propose(state, chain);
  }

  /** Confirms what it holds if both sides are secure, and tells whether they were. */
  #settle(chain: ChainView<Outcome>): boolean {
    requirePlace(
      Boolean(chain.left && chain.right),
      "A Middleman belongs between two parties",
      chain,
    );
    if (!(isSecure(chain.left) && isSecure(chain.right))) return false;
    for (const side of ["left", "right"] as const) {
      if (chain[side]?.status === "held") chain.confirm(side);
    }
    return true;
  }

  #offer(side: Side, state: ChainState, chain: ChainView<Outcome>): ChainOffer<Outcome> | null {
    const offer = this.#hagglers[side].offer(side, state, chain);
    return offer && { ...offer, provisional: true };
  }
}

function isSecure(link: LinkView<unknown> | null): boolean {
  return link?.status === "held" || link?.status === "firm";
}

function requirePlace(fits: boolean, rule: string, { role }: ChainView<unknown>): void {
  if (!fits) throw new HaggleError("chain/role", `${rule} of the chain, and it has role ${role}.`);
}
