import { clamp, type Random } from "@haggle/core";
import type { Contract, NMI, Offer, OneShotAWI } from "@haggle/scml-oneshot";
import { z } from "zod";

const slack = z.number().min(0).max(1).optional();

/** Each is drawn once when it is not given. */
export const greedyParams = z.object({
  /** Lower holds out for longer. */
  concessionExponent: z.number().positive().optional(),
  /** How far it will go beyond the best price offered today by anyone. */
  stepPriceSlack: slack,
  /** Beyond that best price as it stood at this partner's last offer. */
  oppPriceSlack: slack,
  /** Beyond the best price ever agreed with this partner. */
  oppAccPriceSlack: slack,
  /** The least that it will concede in all, as a share of its best price. */
  rangeSlack: slack,
});

/** The best price agreed with each partner. */
export type GreedyMemory = readonly (readonly [partner: string, unitPrice: number])[];

/** How the league's greedy agents choose quantities and prices. */
export class GreedyTactics {
  readonly #awi: OneShotAWI;
  readonly #random: Random;
  readonly #params: Required<z.output<typeof greedyParams>>;
  readonly #seen = new Map<string, number>();
  readonly #byRound: number[] = [];
  #agreed = new Map<string, number>();
  #bestSale = 0;
  #bestPurchase = Infinity;
  #need = 0;

  constructor(awi: OneShotAWI, random: Random, given: z.output<typeof greedyParams>) {
    this.#awi = awi;
    this.#random = random;
    this.#params = {
      concessionExponent: given.concessionExponent ?? random.uniform(0.2, 1),
      stepPriceSlack: given.stepPriceSlack ?? random.uniform(0.05, 0.15),
      oppPriceSlack: given.oppPriceSlack ?? random.uniform(0.05, 0.15),
      oppAccPriceSlack: given.oppAccPriceSlack ?? random.uniform(0.05, 0.15),
      rangeSlack: given.rangeSlack ?? random.uniform(0.05, 0.25),
    };
  }

  /** An even share of what the market can pass through today. Its own deals never lower it. */
  get need(): number {
    return this.#need;
  }

  /** What the market can pass through today; its level's lines, if that is not published. */
  get throughput(): number {
    const { exogenousContractSummary: summary, nLines, nCompetitors } = this.#awi;
    if (summary.length === 0) return nLines * (nCompetitors + 1);
    return Math.min(summary[0].quantity, summary[summary.length - 1].quantity);
  }

  get memory(): GreedyMemory {
    return [...this.#agreed];
  }

  set memory(memory: GreedyMemory) {
    this.#agreed = new Map(memory);
  }

  startDay(): void {
    this.#seen.clear();
    this.#bestSale = 0;
    this.#bestPurchase = Infinity;
    this.#need = this.throughput / (this.#awi.nCompetitors + 1);
  }

  noteOffer({ partner, isSelling }: NMI, unitPrice: number): void {
    if (isSelling) this.#bestSale = Math.max(this.#bestSale, unitPrice);
    else this.#bestPurchase = Math.min(this.#bestPurchase, unitPrice);
    this.#seen.set(partner, isSelling ? this.#bestSale : this.#bestPurchase);
  }

  noteContract({ agreement: { unitPrice } }: Contract, { partner, isSelling }: NMI): void {
    const before = this.#agreed.get(partner) ?? unitPrice;
    this.#agreed.set(
      partner,
      isSelling ? Math.max(before, unitPrice) : Math.min(before, unitPrice),
    );
  }

  /** From 1 at the first of `count` steps down to 0 at the last. */
  firmness(step: number, count: number): number {
    if (step === 0) return 1;
    return ((count - step - 1) / (count - 1)) ** this.#params.concessionExponent;
  }

  /** A random quantity, nearer to its whole need as the game goes on; `null` if it needs none. */
  offerAt({ issues }: NMI, unitPrice: number): Offer | null {
    const need = Math.trunc(this.#need);
    if (need <= 0) return null;
    const { currentStep, nSteps } = this.#awi;
    const most = clamp(need, issues.quantity.min, issues.quantity.max);
    const least = Math.max(1, Math.trunc(0.5 + (most * currentStep) / nSteps));
    const offer = { quantity: this.#random.integer(least, most), time: currentStep, unitPrice };
    // A concession past the agenda ends the negotiation in the league. Here it does so faultlessly.
    return issues.admit(offer) ?? null;
  }

  #firmnessIn({ nSteps }: NMI, round: number): number {
    this.#byRound[round] ??= this.firmness(round, nSteps);
    return this.#byRound[round];
  }

  price(nmi: NMI, round: number): number {
    const { min, max } = nmi.issues.unitPrice;
    const limit = this.#limit(nmi);
    const firmness = this.#firmnessIn(nmi, round);
    return Math.trunc(
      nmi.isSelling ? limit + firmness * (max - limit) : limit - firmness * (limit - min),
    );
  }

  likes(nmi: NMI, round: number, unitPrice: number): boolean {
    const { min, max } = nmi.issues.unitPrice;
    const limit = this.#limit(nmi);
    const firmness = this.#firmnessIn(nmi, round);
    return nmi.isSelling
      ? unitPrice - limit >= firmness * (max - limit)
      : limit - unitPrice >= firmness * (limit - min);
  }

  /** The price that it concedes towards. */
  #limit({ partner, isSelling, issues }: NMI): number {
    const { stepPriceSlack, oppPriceSlack, oppAccPriceSlack, rangeSlack } = this.#params;
    const { min, max } = issues.unitPrice;
    const seen = this.#seen.get(partner);
    const agreed = this.#agreed.get(partner);
    if (isSelling) {
      const known = Math.max(
        min,
        this.#bestSale * (1 - stepPriceSlack),
        (seen ?? 0) * (1 - oppPriceSlack),
        (agreed ?? 0) * (1 - oppAccPriceSlack),
      );
      return Math.trunc(Math.min(max * (1 - rangeSlack), known));
    }
    const known = Math.min(
      max,
      this.#bestPurchase * (1 + stepPriceSlack),
      (seen ?? Infinity) * (1 + oppPriceSlack),
      (agreed ?? Infinity) * (1 + oppAccPriceSlack),
    );
    return Math.trunc(Math.max(min * (1 + rangeSlack), known));
  }
}
