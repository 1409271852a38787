import { accept, end, type Offer, type OfferState, type Reply, reject, StdAgent } from "haggle";

/** Trades for today only: asks each partner for a share of its need, and takes any offer that fits. */
export default class MyAgent extends StdAgent {
  /** Your offer to one partner. `null` ends the negotiation. */
  propose(partner: string): Offer | null {
    const { isSelling, issues } = this.getNmi(partner);
    const others = this.activeNegotiators.filter((id) => this.getNmi(id).isSelling === isSelling);
    const quantity = Math.min(Math.ceil(this.need(partner) / others.length), issues.quantity.max);
    if (quantity <= 0) return null;
    const unitPrice = isSelling ? issues.unitPrice.max : issues.unitPrice.min;
    return { quantity, time: this.awi.currentStep, unitPrice };
  }

  /** Your answer to a partner's offer. After `reject()` you are asked to propose. */
  override respond(partner: string, { currentOffer }: OfferState): Reply {
    const need = this.need(partner);
    if (need <= 0) return end();
    const { quantity, time } = currentOffer;
    return time === this.awi.currentStep && quantity <= need ? accept() : reject();
  }

  /** Each evening. Reports show what you log beside that day's negotiations. */
  override step(): void {
    this.log("Bought:", this.awi.totalSupplies, "Sold:", this.awi.totalSales);
  }

  /** The ends of the chain follow their exogenous contracts. The middle aims at half its lines. */
  private need(partner: string): number {
    const { awi } = this;
    if (awi.isFirstLevel) return Math.min(awi.neededSales, awi.nLines - awi.totalSales);
    if (awi.isLastLevel) return awi.neededSupplies;
    const { isSelling } = this.getNmi(partner);
    const secured = isSelling ? awi.totalSales : awi.totalSupplies + awi.currentInventoryInput;
    return Math.floor(awi.nLines / 2) - secured;
  }
}
