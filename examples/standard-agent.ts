// npm start -s -- tournament standard --agents examples/standard-agent.ts greedy sync-random --configs 10
import {
  accept,
  bestSubsetByQuantity,
  concessionCurve,
  counter,
  end,
  type NegotiationState,
  type Offer,
  PartnerStatistics,
  priceAfter,
  type Reply,
  StdSyncAgent,
  splitQuantity,
} from "haggle";

const conceded = concessionCurve("boulware");

/** Trades for today only, and tries to match what it buys to what it sells. */
export default class Lean extends StdSyncAgent {
  private readonly partners = new PartnerStatistics({ discount: 0.9 });

  firstProposals(): Map<string, Offer | null> {
    return new Map(
      [false, true].flatMap((selling) => [
        ...this.ask(this.need(selling), this.onSide(selling, this.negotiators), 0),
      ]),
    );
  }

  counterAll(
    offers: ReadonlyMap<string, Offer>,
    states: ReadonlyMap<string, NegotiationState>,
  ): Map<string, Reply> {
    const time = Math.min(...[...states.values()].map((state) => state.relativeTime));
    const replies = new Map<string, Reply>();
    for (const selling of [false, true]) {
      const side = this.onSide(selling, [...offers.keys()]);
      const forToday = [...offers].filter(
        ([partner, offer]) => side.includes(partner) && offer.time === this.awi.currentStep,
      );

      // Take what comes nearest to the need without passing it, and ask the others for the rest.
      let need = this.need(selling);
      const prefer = selling ? "high-prices" : "low-prices";
      const taken = bestSubsetByQuantity(new Map(forToday), need, { maxExcess: 0, prefer });
      for (const [partner, { quantity }] of taken) {
        replies.set(partner, accept());
        need -= quantity;
      }
      const others = side.filter((partner) => !taken.has(partner));
      for (const [partner, offer] of this.ask(need, others, time)) {
        replies.set(partner, offer ? counter(offer) : end());
      }
    }
    return replies;
  }

  override onNegotiationEnd(partner: string, { agreement }: NegotiationState): void {
    this.partners.record(partner, agreement);
  }

  /** The ends of the chain follow their exogenous contracts. The middle aims at half its lines. */
  private need(selling: boolean): number {
    const { awi } = this;
    const traded = selling ? awi.totalSales : awi.totalSupplies;
    if (awi.isMiddleLevel)
      return Math.floor(awi.nLines / 2) - (selling ? 0 : awi.currentInventoryInput) - traded;
    return Math.min(selling ? awi.neededSales : awi.neededSupplies, awi.nLines - traded);
  }

  private onSide(selling: boolean, partners: readonly string[]): string[] {
    return partners.filter((partner) => this.getNmi(partner).isSelling === selling);
  }

  /** Asks more of the partners that tend to agree. */
  private ask(need: number, partners: readonly string[], time: number): Map<string, Offer | null> {
    const weight = (partner: string): number => this.partners.of(partner).agreementRate;
    const offers = new Map<string, Offer | null>();
    for (const [partner, quantity] of splitQuantity(need, partners, { weight })) {
      const unitPrice = priceAfter(this.getNmi(partner), conceded(time));
      offers.set(
        partner,
        quantity > 0 ? { quantity, time: this.awi.currentStep, unitPrice } : null,
      );
    }
    return offers;
  }
}
