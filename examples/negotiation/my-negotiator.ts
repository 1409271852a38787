import {
  accept,
  Negotiator,
  type Reply,
  reject,
  type SAOOfferState,
  type SAOState,
} from "haggle/mechanisms";
import type { AnyOutcome } from "haggle/preferences";

/** Concedes late, but never below the best that the partner has already offered. */
export default class MyNegotiator extends Negotiator<AnyOutcome> {
  #bestReceived = -Infinity;

  propose({ relativeTime }: SAOState<AnyOutcome>): AnyOutcome | null {
    const count = this.ladder.countFrom(this.#demand(relativeTime));
    return count === 0 ? null : this.ladder.at(count - 1);
  }

  override respond({ currentOffer, relativeTime }: SAOOfferState<AnyOutcome>): Reply<AnyOutcome> {
    const utility = this.ufun.evaluate(currentOffer);
    this.#bestReceived = Math.max(this.#bestReceived, utility);
    return utility >= this.#demand(relativeTime) ? accept() : reject();
  }

  #demand(time: number): number {
    return Math.max(this.#bestReceived, this.ladder.utilityOf(1 - time ** 6));
  }
}
