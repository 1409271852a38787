import { accept, counter, end } from "@haggle/mechanisms";
import type { Offer, Reply } from "@haggle/scml-oneshot";
import { StdSyncAgent } from "@haggle/scml-standard";
import { z } from "zod";
import { priceAfter } from "../../blocks/concession.js";
import { splitQuantity } from "../../blocks/split.js";
import { bestSubsetByQuantity } from "../../blocks/subset.js";

const params = z.object({
  /** In the middle, the share of its lines that it aims to use. */
  productionTarget: z.number().min(0).max(1).default(0.65),
  /** The share of its partners that it asks for today. The rest are offered later days. */
  todayShare: z.number().min(0).max(1).default(0.6),
  /** The furthest ahead that it offers. */
  daysAhead: z.number().int().min(1).max(10).default(4),
});

/**
 * A sparring partner in the style of the 2024 winner. It aims below its capacity, fills today
 * first, and offers spare partners small lots for the next days. It takes any price.
 */
export class TodayFirstStdAgent extends StdSyncAgent<typeof params> {
  static readonly params = params;

  firstProposals(): Map<string, Offer | null> {
    const proposals = new Map<string, Offer | null>();
    for (const selling of [false, true]) {
      const partners = this.#onSide(this.negotiators, selling);
      for (const [partner, offer] of this.#offers(partners, selling, this.#needs(selling)))
        proposals.set(partner, offer);
    }
    return proposals;
  }

  counterAll(offers: ReadonlyMap<string, Offer>): Map<string, Reply> {
    const today = this.awi.currentStep;
    const replies = new Map<string, Reply>();
    for (const selling of [false, true]) {
      const partners = this.#onSide([...offers.keys()], selling);
      if (partners.length === 0) continue;
      const needs = this.#needs(selling);
      const byDay = new Map<number, Map<string, Offer>>();
      for (const partner of partners) {
        const offer = offers.get(partner) as Offer;
        const ahead = offer.time - today;
        if (offer.quantity <= needs[ahead])
          byDay.set(ahead, (byDay.get(ahead) ?? new Map()).set(partner, offer));
      }
      for (const [ahead, fitting] of byDay) {
        const taken = bestSubsetByQuantity(fitting, needs[ahead], { maxExcess: 0 });
        for (const [partner, { quantity }] of taken) {
          replies.set(partner, accept());
          needs[ahead] -= quantity;
        }
      }
      const others = partners.filter((partner) => !replies.has(partner));
      for (const [partner, offer] of this.#offers(others, selling, needs))
        replies.set(partner, offer ? counter(offer) : end());
    }
    return replies;
  }

  override saveState(): unknown {
    return null;
  }

  /** The units that it aims to trade on one side, on a day. */
  protected dailyTarget(_selling: boolean): number {
    return this.params.productionTarget * this.awi.nLines;
  }

  /** The partners in the order that it turns to them. */
  protected ranked(partners: readonly string[]): string[] {
    return this.random.shuffled(partners);
  }

  /** The share of the price range that it gives up to a partner. */
  protected conceded(_partner: string): number {
    return this.random.next() ** 2;
  }

  #onSide(partners: readonly string[], selling: boolean): string[] {
    return partners.filter((partner) => this.getNmi(partner).isSelling === selling);
  }

  /** The units still wanted on each day of the agenda, from today. */
  #needs(selling: boolean): number[] {
    const { awi } = this;
    const { currentStep: today, currentInventoryInput: stock, nLines } = awi;
    const { time } = selling ? awi.currentOutputIssues : awi.currentInputIssues;
    const target = this.dailyTarget(selling);
    const needs: number[] = [];
    for (let day = today; day <= time.max; day++) {
      const wanted = selling
        ? target - awi.totalSalesAt(day)
        : target - stock - awi.totalSuppliesAt(day);
      needs.push(Math.max(0, Math.floor(wanted)));
    }
    const gap = selling
      ? Math.min(awi.neededSales, nLines - awi.totalSales)
      : Math.min(awi.neededSupplies, nLines);
    needs[0] = Math.max(0, gap, awi.isMiddleLevel && !selling ? needs[0] : 0);
    return needs;
  }

  #offers(
    partners: readonly string[],
    selling: boolean,
    needs: readonly number[],
  ): Map<string, Offer | null> {
    const { awi, params } = this;
    const { quantity: range } = selling ? awi.currentOutputIssues : awi.currentInputIssues;
    const ranked = this.ranked(partners);
    const asked = ranked.slice(0, Math.ceil(params.todayShare * ranked.length));
    const shares = splitQuantity(needs[0], asked, { max: range.max });
    const reach = Math.min(params.daysAhead, needs.length - 1);
    const offers = new Map<string, Offer | null>();
    for (const partner of ranked) {
      const share = shares.get(partner) ?? 0;
      const ahead = share > 0 || reach === 0 ? 0 : this.random.integer(1, reach);
      const quantity = ahead === 0 ? share : Math.min(Math.ceil(needs[ahead] / 2), range.max);
      const unitPrice = priceAfter(this.getNmi(partner), this.conceded(partner));
      const time = awi.currentStep + ahead;
      offers.set(partner, quantity > 0 ? { quantity, time, unitPrice } : null);
    }
    return offers;
  }
}
