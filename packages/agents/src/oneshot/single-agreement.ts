import {
  type NegotiationState,
  type Offer,
  OneShotSingleAgreementAgent,
} from "@haggle/scml-oneshot";
import { z } from "zod";
import { randomParams } from "./simple.js";

const params = z.object({
  /** Whether to offer to one partner at a time, so that no two can accept. */
  strict: z.boolean().default(false),
  /** The league's accept nothing for the rest of the game after one deal. If true, each day is new. */
  daily: z.boolean().default(false),
});

/** Takes the most profitable offer, once it has come far enough up from the worst day to the best. */
export class GreedySingleAgreementAgent extends OneShotSingleAgreementAgent<typeof params> {
  static readonly params = params;

  protected override readonly strict = this.params.strict;
  #hasDealt = false;

  bestOffer(offers: ReadonlyMap<string, Offer>): string | null {
    let leader: string | null = null;
    let most = -Infinity;
    for (const [partner, offer] of offers) {
      const profit = this.ufun.evaluate(offer);
      if (profit >= most) [leader, most] = [partner, profit];
    }
    return leader;
  }

  isAcceptable(offer: Offer, _partner: string, { relativeTime }: NegotiationState): boolean {
    const { minUtility, maxUtility } = this.ufun;
    return this.ufun.evaluate(offer) - minUtility >= (1 - relativeTime) * (maxUtility - minUtility);
  }

  override onNegotiationSuccess(): void {
    this.#hasDealt = true;
  }

  override saveState(): boolean {
    return this.#hasDealt;
  }

  override loadState(hasDealt: boolean): void {
    this.#hasDealt = hasDealt;
  }

  protected override isSatisfied(): boolean {
    return this.params.daily ? super.isSatisfied() : this.#hasDealt;
  }
}

const paramsOfRandom = params.extend({ pAccept: randomParams.shape.pAccept });

/** The same search for one deal, with every judgement made by chance. */
export class SingleAgreementRandomAgent extends GreedySingleAgreementAgent {
  static override readonly params = paramsOfRandom;

  declare readonly params: z.output<typeof paramsOfRandom>;

  override bestOffer(offers: ReadonlyMap<string, Offer>): string {
    return this.random.pick([...offers.keys()]);
  }

  override isAcceptable(): boolean {
    return this.random.chance(this.params.pAccept);
  }

  override isBetter(): boolean {
    return this.random.chance(0.5);
  }

  override saveState(): boolean {
    return super.saveState();
  }
}
