// npm start -s -- tune oneshot examples/tunable-agent.ts
import { accept, end, type Offer, type OfferState, OneShotAgent, type Reply, reject } from "haggle";
import { z } from "zod";

const params = z.object({
  /** The share of its need that it asks of each partner. */
  share: z.number().min(0.1).max(1).default(1),
  /** The units over its need that it takes rather than go on. */
  excess: z.int().min(0).max(5).default(3),
  /** Whether it offers the price that is better for the partner. */
  generous: z.boolean().default(true),
});

/** Its defaults are guesses, for `haggle tune` to improve. */
export default class TunableAgent extends OneShotAgent<typeof params> {
  static readonly params = params;

  propose(partner: string): Offer | null {
    const { isSelling, issues } = this.getNmi(partner);
    const unitPrice =
      isSelling === this.params.generous ? issues.unitPrice.min : issues.unitPrice.max;
    const quantity = Math.ceil(this.need() * this.params.share);
    return quantity > 0 ? { quantity, time: this.awi.currentStep, unitPrice } : null;
  }

  override respond(_partner: string, { currentOffer }: OfferState): Reply {
    if (this.need() <= 0) return end();
    return currentOffer.quantity <= this.need() + this.params.excess ? accept() : reject();
  }

  private need(): number {
    return this.awi.isFirstLevel ? this.awi.neededSales : this.awi.neededSupplies;
  }
}
