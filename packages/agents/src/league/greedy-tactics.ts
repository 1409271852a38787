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
  /** Beyond the best price ever agreed with anyone. It heeds that price only if this is given. */
  accPriceSlack: slack,
  /** The least that it will concede in all, as a share of its best price. */
  rangeSlack: slack,
});

type GreedyParams = z.output<typeof greedyParams>;

/** The best price agreed with each partner. */
export type GreedyMemory = readonly (readonly [partner: string, unitPrice: number])[];

interface PartnerPrices {
  readonly partner: string;
  /** Today's best price, as it stood at this partner's last offer. */
  seen: number | undefined;
  /** The best ever agreed with it. */
  agreed: number | undefined;
}

/** How the league's greedy agents choose quantities and prices. */
export class GreedyTactics {
  readonly #awi: OneShotAWI;
  readonly #random: Random;
  readonly #params: Required<Omit<GreedyParams, "accPriceSlack">>;
  readonly #accPriceSlack: number | undefined;
  readonly #byRound: number[] = [];
  readonly #partners = new Map<string, PartnerPrices>();
  /** One turn asks about its partner several times. */
  #latest: PartnerPrices | undefined;
  #bestSale = 0;
  #bestPurchase = Infinity;
  #need = 0;

  constructor(awi: OneShotAWI, random: Random, given: GreedyParams) {
    this.#accPriceSlack = given.accPriceSlack;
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
    return [...this.#partners].flatMap(([partner, { agreed }]) =>
      agreed === undefined ? [] : [[partner, agreed] as const],
    );
  }

  set memory(memory: GreedyMemory) {
    for (const [partner, agreed] of memory) this.#pricesOf(partner).agreed = agreed;
  }

  startDay(): void {
    for (const prices of this.#partners.values()) prices.seen = undefined;
    this.#bestSale = 0;
    this.#bestPurchase = Infinity;
    this.#need = this.throughput / (this.#awi.nCompetitors + 1);
  }

  noteOffer({ partner, isSelling }: NMI, unitPrice: number): void {
    if (isSelling) this.#bestSale = Math.max(this.#bestSale, unitPrice);
    else this.#bestPurchase = Math.min(this.#bestPurchase, unitPrice);
    this.#pricesOf(partner).seen = isSelling ? this.#bestSale : this.#bestPurchase;
  }

  noteContract({ agreement: { unitPrice } }: Contract, { partner, isSelling }: NMI): void {
    const prices = this.#pricesOf(partner);
    const before = prices.agreed ?? unitPrice;
    prices.agreed = isSelling ? Math.max(before, unitPrice) : Math.min(before, unitPrice);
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
    const quantity = this.quantityUpTo(clamp(need, issues.quantity.min, issues.quantity.max));
    // A concession past the agenda ends the negotiation in the league. Here it does so faultlessly.
    return issues.admit({ quantity, time: this.#awi.currentStep, unitPrice }) ?? null;
  }

  quantityUpTo(most: number): number {
    const { currentStep, nSteps } = this.#awi;
    const least = Math.max(1, Math.trunc(0.5 + (most * currentStep) / nSteps));
    return this.#random.integer(least, Math.max(least, Math.trunc(most)));
  }

  firmnessIn({ nSteps }: NMI, round: number): number {
    this.#byRound[round] ??= this.firmness(round, nSteps);
    return this.#byRound[round];
  }

  /** `min` stands in for the agenda's lowest price. */
  price(nmi: NMI, round: number, min: number = nmi.issues.unitPrice.min): number {
    const { max } = nmi.issues.unitPrice;
    const limit = this.#limit(nmi, min);
    const firmness = this.firmnessIn(nmi, round);
    return Math.trunc(
      nmi.isSelling ? limit + firmness * (max - limit) : limit - firmness * (limit - min),
    );
  }

  likes(
    nmi: NMI,
    firmness: number,
    unitPrice: number,
    min: number = nmi.issues.unitPrice.min,
  ): boolean {
    const { max } = nmi.issues.unitPrice;
    const limit = this.#limit(nmi, min);
    return nmi.isSelling
      ? unitPrice - limit >= firmness * (max - limit)
      : limit - unitPrice >= firmness * (limit - min);
  }

  #pricesOf(partner: string): PartnerPrices {
    if (this.#latest?.partner === partner) return this.#latest;
    let prices = this.#partners.get(partner);
    if (!prices) {
      prices = { partner, seen: undefined, agreed: undefined };
      this.#partners.set(partner, prices);
    }
    this.#latest = prices;
    return prices;
  }

  /** The best price ever agreed on one side, with its slack; of no weight unless that is given. */
  #everAgreed(isSelling: boolean): number {
    const slack = this.#accPriceSlack;
    if (slack === undefined) return isSelling ? 0 : Infinity;
    const partners = isSelling ? this.#awi.myConsumers : this.#awi.mySuppliers;
    const prices = partners.flatMap((partner) => this.#pricesOf(partner).agreed ?? []);
    return isSelling ? Math.max(0, ...prices) * (1 - slack) : Math.min(...prices) * (1 + slack);
  }

  /** The price that it concedes towards. */
  #limit({ partner, isSelling, issues }: NMI, min: number): number {
    const { stepPriceSlack, oppPriceSlack, oppAccPriceSlack, rangeSlack } = this.#params;
    const { max } = issues.unitPrice;
    const { seen, agreed } = this.#pricesOf(partner);
    if (isSelling) {
      const known = Math.max(
        min,
        this.#bestSale * (1 - stepPriceSlack),
        (seen ?? 0) * (1 - oppPriceSlack),
        (agreed ?? 0) * (1 - oppAccPriceSlack),
        this.#everAgreed(true),
      );
      return Math.trunc(Math.min(max * (1 - rangeSlack), known));
    }
    const known = Math.min(
      max,
      this.#bestPurchase * (1 + stepPriceSlack),
      (seen ?? Infinity) * (1 + oppPriceSlack),
      (agreed ?? Infinity) * (1 + oppAccPriceSlack),
      this.#everAgreed(false),
    );
    return Math.trunc(Math.max(min * (1 + rangeSlack), known));
  }
}
