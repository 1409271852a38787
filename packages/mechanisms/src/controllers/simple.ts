import { HaggleError } from "@haggle/core";
import { z } from "zod";
import { gapBetween } from "../base/joining.js";
import type { NegotiationView } from "../base/participant.js";
import { readOptions, share } from "../components/options.js";
import { CALLBACKS } from "../components/parts.js";
import { LimitedOutcomesNegotiator } from "../negotiators/careless.js";
import type { SAONegotiator } from "../sao/negotiator.js";

const METHODS = ["propose", "respond", "open", ...CALLBACKS] as const;

/** Lets one ordinary negotiator answer in several negotiations over the same outcome space. */
export class MetaController<Outcome extends object> {
  readonly #inner: SAONegotiator<Outcome>;
  /** The negotiation that is being answered, which is the one that the negotiator sees. */
  #current: NegotiationView<Outcome> | undefined;

  constructor(negotiator: SAONegotiator<Outcome>) {
    this.#inner = negotiator;
  }

  /** A negotiator to add to one more mechanism. */
  negotiator(): SAONegotiator<Outcome> {
    const inner = this.#inner;
    const proxy = { ufun: inner.ufun, capabilities: inner.capabilities } as SAONegotiator<Outcome>;
    proxy.onJoin = (negotiation) => {
      this.#enter(negotiation);
      for (const name of METHODS.filter((each) => inner[each])) {
        const relay = (...args: unknown[]): unknown => {
          this.#current = negotiation;
          return (inner[name] as (...args: unknown[]) => unknown)(...args);
        };
        Object.assign(proxy, { [name]: relay });
      }
    };
    proxy.propose = (state) => inner.propose(state);
    proxy.respond = (state) => inner.respond(state);
    return proxy;
  }

  #enter(negotiation: NegotiationView<Outcome>): void {
    const earlier = this.#current?.outcomeSpace;
    const { outcomeSpace } = negotiation;
    const gap = earlier && (gapBetween(earlier, outcomeSpace) ?? gapBetween(outcomeSpace, earlier));
    if (gap) {
      const message = `A meta controller needs one outcome space, and these differ: ${gap}.`;
      throw new HaggleError("controller/space", message);
    }
    this.#current = negotiation;
    if (earlier) return;
    const get = (_: unknown, key: PropertyKey): unknown => Reflect.get(this.#current ?? {}, key);
    this.#inner.onJoin?.(new Proxy<NegotiationView<Outcome>>(negotiation, { get }));
  }
}

const randomSchema = z.strictObject({ pAccept: share.default(0.15) });

/** Offers at random in each of its negotiations, and accepts with probability `pAccept` (0.15). */
export class RandomController<Outcome extends object> {
  readonly #pAccept: number;

  constructor(options: { readonly pAccept?: number } = {}) {
    this.#pAccept = readOptions(randomSchema, options, new.target.name).pAccept;
  }

  /** A negotiator to add to one more mechanism. It draws from that mechanism's seed. */
  negotiator(): SAONegotiator<Outcome> {
    return new LimitedOutcomesNegotiator({ probabilities: this.#pAccept });
  }
}
