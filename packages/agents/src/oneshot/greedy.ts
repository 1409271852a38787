import { accept, end, reject } from "@haggle/mechanisms";
import {
  type Contract,
  type NegotiationState,
  type NMI,
  type Offer,
  type OfferState,
  OneShotAgent,
  type Reply,
} from "@haggle/scml-oneshot";
import { type GreedyMemory, GreedyTactics, greedyParams } from "../league/greedy-tactics.js";

/**
 * Concedes on price round by round, towards the best prices it has seen. Like the league's, it
 * never counts the deals that it has made, so it often trades far more than it needs.
 */
export class GreedyOneShotAgent extends OneShotAgent<typeof greedyParams> {
  static readonly params = greedyParams;

  readonly #tactics = new GreedyTactics(this.awi, this.random, this.params);

  override beforeStep(): void {
    this.#tactics.startDay();
  }

  propose(partner: string, state: NegotiationState): Offer | null {
    const nmi = this.getNmi(partner);
    return this.#tactics.offerAt(nmi, this.#tactics.price(nmi, state.step));
  }

  override respond(partner: string, { step, currentOffer }: OfferState): Reply {
    const tactics = this.#tactics;
    if (tactics.need <= 0) return end();
    if (currentOffer.quantity > tactics.need) return reject();

    const nmi = this.getNmi(partner);
    const liked = tactics.likes(nmi, tactics.firmnessIn(nmi, step), currentOffer.unitPrice);
    tactics.noteOffer(nmi, currentOffer.unitPrice);
    return liked ? accept() : reject();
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
}
