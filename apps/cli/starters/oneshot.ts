import { accept, end, type Offer, type OfferState, OneShotAgent, type Reply, reject } from "haggle";

/** Asks each partner for all that it needs today, and takes any offer that fits. */
export default class MyAgent extends OneShotAgent {
  /** Your offer to one partner. `null` ends the negotiation. */
  propose(partner: string): Offer | null {
    const { isSelling, issues } = this.getNmi(partner);
    const quantity = Math.min(this.need(partner), issues.quantity.max);
    if (quantity <= 0) return null;
    const unitPrice = isSelling ? issues.unitPrice.max : issues.unitPrice.min;
    return { quantity, time: this.awi.currentStep, unitPrice };
  }

  /** Your answer to a partner's offer. After `reject()` you are asked to propose. */
  override respond(partner: string, { currentOffer }: OfferState): Reply {
    const need = this.need(partner);
    if (need <= 0) return end();
    return currentOffer.quantity <= need ? accept() : reject();
  }

  /** Each evening. Reports show what you log beside that day's negotiations. */
  override step(): void {
    this.log("Left to sell:", this.awi.neededSales, "Left to buy:", this.awi.neededSupplies);
  }

  /** It falls with every deal. Input that you do not sell perishes, and a shortfall is fined. */
  private need(partner: string): number {
    return this.getNmi(partner).isSelling ? this.awi.neededSales : this.awi.neededSupplies;
  }
}
