import { accept, end } from "@haggle/mechanisms";
import type { NegotiationState, Offer, Reply } from "@haggle/scml-oneshot";
import { StdSyncAgent } from "@haggle/scml-standard";
import { z } from "zod";
import { concentrateQuantity, type Floor, scatterQuantity } from "../league/scatter.js";
import { TradingSide } from "./trading-side.js";

const share = z.number().min(0).max(1);

const params = z.object({
  /** In the middle, the share of its lines that it will always trade for today. */
  todayTargetProductivity: share.default(0.3),
  /** The units a day that it counts on trading later, at the least. */
  futureTargetProductivity: z.number().min(0).default(0.3),
  /** The chance that it asks a few partners for everything, rather than many for a little. */
  todayConcentration: share.default(0.25),
  futureConcentration: share.default(0.75),
  /** Higher holds out for longer. */
  todayConcessionExp: z.number().positive().default(2),
  futureConcessionExp: z.number().positive().default(4),
  /** The share of the price range that it withholds for later days. */
  futureMinPrice: share.default(0.25),
  /** Which later day it offers for, of those with a need. */
  futureDay: z.enum(["random", "nearest", "farthest"]).default("random"),
  /** The share of its partners that it keeps for later days. */
  pFuture: share.default(0.15),
});

type States = ReadonlyMap<string, NegotiationState>;

/**
 * Splits today's need among most of its partners at random, and offers the others one later day.
 * It accepts what is less than it needs, at a price that cannot lose on the other side.
 */
export class SyncRandomStdAgent extends StdSyncAgent<typeof params> {
  static readonly params = params;

  readonly #consumers = new Set(this.awi.myConsumers);
  #sides: readonly TradingSide[] = [];

  override beforeStep(): void {
    this.#sides = [false, true].map((selling) => new TradingSide(this.awi, selling, this.params));
  }

  firstProposals(): Map<string, Offer | null> {
    const replies = new Map<string, Reply>();
    const proposals = new Map<string, Offer | null>();
    this.#offer(this.negotiators, undefined, replies);
    for (const [partner, reply] of replies)
      proposals.set(partner, reply.type === "counter" ? reply.offer : null);
    return proposals;
  }

  counterAll(offers: ReadonlyMap<string, Offer>, states: States): Map<string, Reply> {
    const { currentStep: today, nSteps } = this.awi;
    const replies = new Map<string, Reply>();
    const accepted: { readonly side: TradingSide; readonly offer: Offer }[] = [];
    const others: string[] = [];
    offers.forEach((offer, partner) => {
      const { quantity, time, unitPrice } = offer;
      const side = this.#sideOf(partner);
      const ahead = time - today;
      let need = side.needs.byDay[ahead] ?? 0;
      for (const taken of accepted)
        if (taken.side === side && taken.offer.time === time) need -= taken.offer.quantity;
      if (
        quantity > 0 &&
        quantity < need &&
        side.likes(
          unitPrice,
          ahead === 0,
          ahead === 0 ? timeWith(partner, states) : ahead / (nSteps - today),
        )
      ) {
        accepted.push({ side, offer });
        replies.set(partner, accept());
      } else {
        others.push(partner);
      }
    });
    this.#offer(others, states, replies);
    return replies;
  }

  override onNegotiationSuccess(): void {
    for (const side of this.#sides) side.reconsider();
  }

  override saveState(): null {
    return null;
  }

  #sideOf(partner: string): TradingSide {
    const { isMiddleLevel, isFirstLevel } = this.awi;
    return this.#sides[(isMiddleLevel ? this.#consumers.has(partner) : isFirstLevel) ? 1 : 0];
  }

  /** With no `states` these are opening offers, at its best price. */
  #offer(
    partners: readonly string[],
    states: States | undefined,
    replies: Map<string, Reply>,
  ): void {
    const { pFuture, todayConcentration } = this.params;
    const shuffled = this.random.shuffled(partners);
    const nToday = Math.max(1, Math.trunc((1 - pFuture) * partners.length));
    const sides = shuffled.map((partner) => this.#sideOf(partner));
    for (const side of this.#sides) {
      const own: string[] = [];
      let nAsked = 0;
      for (let place = 0; place < shuffled.length; place++) {
        if (sides[place] !== side) continue;
        own.push(shuffled[place]);
        if (place < nToday) nAsked++;
      }
      if (own.length === 0) continue;

      const shares = this.#split(side, side.needs.asked, nAsked, todayConcentration, true);
      let nSpare = 0;
      for (let place = 0; place < own.length; place++) {
        const partner = own[place];
        if (place >= shares.length || shares[place] === 0) {
          own[nSpare++] = partner;
          continue;
        }
        const unitPrice = states
          ? side.asks(side.agenda.unitPrice, timeWith(partner, states))
          : side.bestPrice;
        replies.set(partner, side.reply(shares[place], 0, unitPrice));
      }
      if (nSpare > 0) this.#offerLater(side, own.slice(0, nSpare), replies);
    }
  }

  #offerLater(side: TradingSide, partners: readonly string[], replies: Map<string, Reply>): void {
    const { currentStep: today, nSteps, allowZeroQuantity } = this.awi;
    const { futureDay, futureConcentration } = this.params;
    const {
      safe,
      needs: { byDay, laterDays },
    } = side;
    if (!safe || laterDays.length === 0) {
      for (const partner of partners) replies.set(partner, end());
      return;
    }
    const ahead =
      futureDay === "random"
        ? this.random.pick(laterDays)
        : laterDays[futureDay === "nearest" ? 0 : laterDays.length - 1];
    const shares = this.#split(
      side,
      byDay[ahead],
      partners.length,
      futureConcentration,
      allowZeroQuantity,
    );
    const unitPrice = side.asks(safe, 1 - ahead / (nSteps - today));
    for (let place = 0; place < partners.length; place++)
      replies.set(partners[place], side.reply(shares.at(place) ?? 0, ahead, unitPrice));
  }

  /** Empty if there is nothing to split. */
  #split(
    side: TradingSide,
    need: number,
    count: number,
    concentration: number,
    zeros: boolean,
  ): number[] {
    if (need < 1 || count === 0) return [];
    const { random } = this;
    const most = side.agenda.quantity.max;
    const quantity = Math.min(need, count * most);
    if (random.chance(concentration))
      return concentrateQuantity(quantity, count, zeros ? 0 : 1, most, random);
    const floor: Floor = zeros ? "none" : random.chance(0.5) ? "equal" : "one";
    return scatterQuantity(quantity, count, floor, random);
  }
}

function timeWith(partner: string, states: States): number {
  return (states.get(partner) as NegotiationState).relativeTime;
}
