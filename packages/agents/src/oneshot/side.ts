import type { Agenda, Offer, OneShotAWI } from "@haggle/scml-oneshot";

/**
 * The one side on which a factory trades in a chain of two levels: the first sells its supply, and
 * the last buys for its orders. A factory in the middle has neither, and so no need.
 */
export class Side {
  readonly selling: boolean;
  readonly #awi: OneShotAWI;

  constructor(awi: OneShotAWI) {
    this.#awi = awi;
    this.selling = awi.isFirstLevel;
  }

  /** The units that it has yet to trade today. */
  get need(): number {
    const { neededSales, neededSupplies, nLines } = this.#awi;
    return Math.max(0, Math.min(nLines, this.selling ? neededSales : neededSupplies));
  }

  get agenda(): Agenda {
    return this.selling ? this.#awi.currentOutputIssues : this.#awi.currentInputIssues;
  }

  /** Today's best price for this factory, or if it concedes, the worst. */
  price(concedes: boolean): number {
    const { min, max } = this.agenda.unitPrice;
    return this.selling === concedes ? min : max;
  }

  /** An offer for today, cut to what the agenda allows; `null` for no units. */
  offer(quantity: number, concedes: boolean): Offer | null {
    if (quantity <= 0) return null;
    return {
      quantity: Math.min(quantity, this.agenda.quantity.max),
      time: this.#awi.currentStep,
      unitPrice: this.price(concedes),
    };
  }

  /** Whether an offer is for units delivered today. */
  isForToday({ quantity, time }: Offer): boolean {
    return quantity > 0 && time === this.#awi.currentStep;
  }
}
