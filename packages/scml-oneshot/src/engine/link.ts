import { end, type Reply, type SAOMechanism, type SAONegotiator } from "@haggle/mechanisms";
import type { FaultGuard, NegotiationAnnotation } from "@haggle/world";
import type { Offer } from "../agenda.js";
import type { OfferState } from "../agent/agent.js";
import type { NMI } from "../agent/nmi.js";
import type { NegotiationState } from "../events.js";
import type { Factory } from "./factory.js";

/** One factory's side of its dealings with another. In a negotiation it speaks for the agent. */
export class Link implements SAONegotiator<Offer> {
  /** Today's negotiation, if there is one. */
  mechanism: SAOMechanism<Offer> | undefined;
  /** Its agent's view of that negotiation, once it has asked for one. */
  nmi: NMI | undefined;
  /** Only where the agent may want to pass: it is asked in place of `propose` at an empty table. */
  open: ((state: NegotiationState) => Reply<Offer>) | undefined;
  readonly isSelling: boolean;
  // Every turn needs these, and reaching them through the factories misses the cache.
  readonly partnerId: string;
  readonly #seat: Factory["seat"];
  readonly #guard: FaultGuard;

  constructor(
    readonly owner: Factory,
    readonly partner: Factory,
    readonly opens: boolean,
  ) {
    this.isSelling = owner.level < partner.level;
    this.partnerId = partner.id;
    this.#seat = owner.seat;
    this.#guard = owner.seat.guard;
  }

  get seller(): Factory {
    return this.isSelling ? this.owner : this.partner;
  }

  get buyer(): Factory {
    return this.isSelling ? this.partner : this.owner;
  }

  /** Whether today's negotiation has yet to finish. */
  get active(): boolean {
    return this.mechanism?.result === null;
  }

  annotation(): NegotiationAnnotation {
    const { seller, buyer } = this;
    const caller = this.opens ? this.owner : this.partner;
    return {
      product: buyer.level,
      seller: seller.id,
      buyer: buyer.id,
      caller: caller.id,
      isBuy: caller === buyer,
      simStep: this.owner.market.day,
    };
  }

  propose(state: NegotiationState): Offer | null {
    const { agent } = this.#seat;
    this.owner.latest = this;
    const outer = this.#guard.enter();
    try {
      return agent ? agent.propose(this.partnerId, state) : null;
    } finally {
      this.#guard.leave(outer);
    }
  }

  respond(state: OfferState): Reply<Offer> {
    const { agent } = this.#seat;
    this.owner.latest = this;
    const outer = this.#guard.enter();
    try {
      return agent ? agent.respond(this.partnerId, state) : end();
    } finally {
      this.#guard.leave(outer);
    }
  }
}
