import { type CFP, Consumer, type Contract, demandOn, type Negotiator } from "@haggle/scml-2019";
import { z } from "zod";
import { PriceConceder, SHAPES } from "./conceder.js";
import { ShoppingList } from "./shopping-list.js";
import { consumerValuation } from "./tastes.js";

const params = z.object({ shape: z.enum(SHAPES).default("boulware") });

/** Calls for each day's demand, `horizon` days ahead, and buys no more than that. */
export class JustInTimeConsumer extends Consumer<typeof params> {
  static readonly params = params;

  readonly #list = new ShoppingList(this.awi);
  /** The first day whose demand has not been called for. */
  #uncalled = 0;

  override step(): void {
    const { currentStep, nSteps } = this.awi;
    this.#list.turnPage();
    const last = Math.min(currentStep + this.spec.horizon, nSteps - 1);
    for (let day = Math.max(this.#uncalled, currentStep); day <= last; day++) {
      for (const profile of this.spec.profiles)
        this.#list.add(profile.product, day, demandOn(profile, day));
    }
    this.#uncalled = last + 1;
  }

  override respondToNegotiationRequest(cfp: CFP, partner: string): Negotiator | null {
    const profile = this.spec.profiles.find(({ product }) => product === cfp.product);
    const wanted = this.#list.wantedUnder(cfp, partner);
    if (!profile || wanted === 0) return null;
    return new PriceConceder(
      cfp,
      consumerValuation(profile, wanted, this.random),
      this.params.shape,
    );
  }

  override signContract(contract: Contract): boolean {
    return !this.awi.isBankrupt(contract.seller) && this.#list.covers(contract);
  }

  override onContractSigned(contract: Contract): void {
    if (contract.buyer === this.id) this.#list.tickOff(contract);
  }

  override saveState(): number {
    return this.#uncalled;
  }

  override loadState(uncalled: number): void {
    this.#uncalled = uncalled;
    this.#list.recall(this.id);
  }
}

/** The league's other name for the same consumer. */
export const ScheduleDrivenConsumer = JustInTimeConsumer;
