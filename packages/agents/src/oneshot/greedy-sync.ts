import { accept, counter, end } from "@haggle/mechanisms";
import {
  type Contract,
  type NegotiationState,
  type NMI,
  type Offer,
  OneShotSyncAgent,
  type Reply,
} from "@haggle/scml-oneshot";
import { type GreedyMemory, GreedyTactics, greedyParams } from "../league/greedy-tactics.js";

/**
 * Takes the best-priced offers that stay below its need, once their profit is near enough to the
 * day's best. Like the league's, it then accepts that many partners, but the first to have arrived.
 */
export class GreedySyncAgent extends OneShotSyncAgent<typeof greedyParams> {
  static readonly params = greedyParams;

  readonly #tactics = new GreedyTactics(this.awi, this.random, this.params);

  override beforeStep(): void {
    this.#tactics.startDay();
  }

  firstProposals(): Map<string, Offer | null> {
    return new Map(
      this.negotiators.map((partner) => {
        const nmi = this.getNmi(partner);
        const { min, max } = nmi.issues.unitPrice;
        return [partner, this.#tactics.offerAt(nmi, nmi.isSelling ? max : min)];
      }),
    );
  }

  counterAll(
    offers: ReadonlyMap<string, Offer>,
    states: ReadonlyMap<string, NegotiationState>,
  ): Map<string, Reply> {
    const replies = new Map<string, Reply>();
    if (this.ufun.maxUtility < 0) return replies;

    let unmet = 0;
    for (const selling of [false, true]) {
      const side = [...offers].filter(([partner]) => this.getNmi(partner).isSelling === selling);
      const need = this.#need(selling);
      const { kept, added } = bestBelow(
        side.map(([, offer]) => offer),
        need,
        selling,
      );
      unmet += need - added;
      if (!this.#goodEnough(kept, selling)) continue;
      for (const [partner] of side.slice(0, kept.length)) replies.set(partner, accept());
    }

    for (const [partner, { step }] of states) {
      if (replies.has(partner)) continue;
      const nmi = this.getNmi(partner);
      const unitPrice = this.#tactics.price(nmi, step);
      const offer = nmi.issues.admit({
        quantity: Math.max(1, unmet),
        time: this.awi.currentStep,
        unitPrice,
      });
      replies.set(partner, offer ? counter(offer) : end());
    }
    return replies;
  }

  override onNegotiationSuccess(contract: Contract, nmi: NMI): void {
    this.#tactics.noteContract(contract, nmi);
  }

  override saveState(): GreedyMemory {
    return this.#tactics.memory;
  }

  override loadState(memory: GreedyMemory): void {
    this.#tactics.memory = memory;
  }

  #need(selling: boolean): number {
    const { awi } = this;
    if (awi.isMiddleLevel) return this.#tactics.throughput;
    return selling ? awi.currentExogenousInputQuantity : awi.currentExogenousOutputQuantity;
  }

  #goodEnough(offers: readonly Offer[], selling: boolean): boolean {
    const firmness = this.#tactics.firmness(this.awi.currentStep, this.awi.nSteps);
    return (
      this.ufun.fromOffers(
        offers,
        offers.map(() => selling),
      ) >=
      firmness * this.ufun.maxUtility
    );
  }
}

/** Adds offers, best price first, until one reaches the need; keeps those before that one. */
function bestBelow(
  offers: readonly Offer[],
  need: number,
  selling: boolean,
): { kept: Offer[]; added: number } {
  const kept: Offer[] = [];
  let added = 0;
  for (const offer of offers.toSorted((a, b) => (selling ? -1 : 1) * (a.unitPrice - b.unitPrice))) {
    added += offer.quantity;
    if (added >= need) break;
    kept.push(offer);
  }
  return { kept, added };
}
