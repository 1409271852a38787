// npm start -s -- tournament oneshot --agents examples/my-agent.ts greedy rand-dist equal-dist
import { accept, counter, end, type Offer, OneShotSyncAgent, type Reply } from "haggle";

/** OneShot has only two prices a day, so what pays is to trade exactly the quantity you need. */
export default class MyAgent extends OneShotSyncAgent {
  /** Buyers open. Ask every partner for a share of the need. */
  firstProposals(): Map<string, Offer | null> {
    return this.share(this.need(), this.negotiators);
  }

  /** Called once each round, with the offers of all partners. */
  counterAll(offers: ReadonlyMap<string, Offer>): Map<string, Reply> {
    const replies = new Map<string, Reply>();

    // Take the largest offers that fit. A sure part of the need beats hoping for all of it.
    let need = this.need();
    const largestFirst = [...offers].sort(([, a], [, b]) => b.quantity - a.quantity);
    for (const [partner, { quantity }] of largestFirst) {
      if (quantity > need) continue;
      replies.set(partner, accept());
      need -= quantity;
    }

    // Ask the others for what is left.
    const others = [...offers.keys()].filter((partner) => !replies.has(partner));
    for (const [partner, offer] of this.share(need, others)) {
      replies.set(partner, offer ? counter(offer) : end());
    }
    return replies;
  }

  /** The first level must sell its supply; the last must buy to fill its sales. */
  private need(): number {
    return this.awi.isFirstLevel ? this.awi.neededSales : this.awi.neededSupplies;
  }

  /** Splits a quantity evenly, at the price that is best for us. `null` ends a negotiation. */
  private share(total: number, partners: readonly string[]): Map<string, Offer | null> {
    const offers = new Map<string, Offer | null>();
    let left = total;
    for (const [place, partner] of partners.entries()) {
      const { issues, isSelling } = this.getNmi(partner);
      const quantity = Math.ceil(left / (partners.length - place));
      const unitPrice = isSelling ? issues.unitPrice.max : issues.unitPrice.min;
      offers.set(
        partner,
        quantity > 0 ? { quantity, time: this.awi.currentStep, unitPrice } : null,
      );
      left -= quantity;
    }
    return offers;
  }
}
