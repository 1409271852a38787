import { accept, counter, end } from "@haggle/mechanisms";
import type { Offer, Reply } from "@haggle/scml-oneshot";
import type { Side } from "../side.js";

/** How a sparring agent asks its partners for a quantity. */
export type Asking = (need: number, partners: readonly string[]) => Map<string, Offer | null>;

export function offersForToday(side: Side, offers: ReadonlyMap<string, Offer>): Map<string, Offer> {
  return new Map([...offers].filter(([, offer]) => side.isForToday(offer)));
}

export function totalQuantity(offers: ReadonlyMap<string, Offer>): number {
  let total = 0;
  for (const { quantity } of offers.values()) total += quantity;
  return total;
}

/** Turns shares into offers at one price. */
export function offersOf(
  side: Side,
  shares: ReadonlyMap<string, number>,
  concedes: boolean,
): Map<string, Offer | null> {
  return new Map(Array.from(shares, ([partner, share]) => [partner, side.offer(share, concedes)]));
}

/** What the league's winners since 2024 share: accept a subset, and ask the others for the rest. */
export function acceptAndAsk(
  side: Side,
  offers: ReadonlyMap<string, Offer>,
  accepted: ReadonlyMap<string, Offer>,
  ask: Asking,
): Map<string, Reply> {
  const others = [...offers.keys()].filter((partner) => !accepted.has(partner));
  const asks = ask(Math.max(0, side.need - totalQuantity(accepted)), others);
  const replies = new Map<string, Reply>();
  for (const partner of offers.keys()) {
    const offer = asks.get(partner);
    replies.set(partner, accepted.has(partner) ? accept() : offer ? counter(offer) : end());
  }
  return replies;
}
