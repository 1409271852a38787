import { clamp } from "@haggle/core";
import { accept, counter, end } from "@haggle/mechanisms";
import type {
  Contract,
  NegotiationState,
  NMI,
  Offer,
  OfferState,
  Reply,
} from "@haggle/scml-oneshot";
import { StdAgent, type StdAWI } from "@haggle/scml-standard";
import { z } from "zod";
import { type GreedyMemory, GreedyTactics, greedyParams } from "../league/greedy-tactics.js";

const params = greedyParams.extend({
  /** For later days: the share of the top price that it reckons from, and how firm it stays. */
  futureThreshold: z.number().min(0).max(1).default(0.9),
  /** The share of its lines that it aims to use. */
  productionTarget: z.number().min(0).max(10).default(0.75),
});

/**
 * Concedes on price round by round. It trades for today while it needs to, and then for later days.
 * Like the league's, in the middle it never counts today's deals.
 */
export class GreedyStdAgent extends StdAgent<typeof params> {
  static readonly params = params;

  readonly #tactics = new GreedyTactics(this.awi, this.random, this.params);

  /** Buying, then selling. They stand until the next contract, or the next morning. */
  #plans: readonly Plan[] | undefined;

  override beforeStep(): void {
    this.#tactics.startDay();
    this.#plans = undefined;
  }

  propose(partner: string, { step }: NegotiationState): Offer | null {
    const nmi = this.getNmi(partner);
    const { today, needToday, needs, openDays } = this.#planFor(nmi);
    const { nLines } = this.awi;
    if (needToday >= 1) return this.#offer(nmi, step, today, Math.trunc(needToday), nLines);
    if (openDays.length === 0)
      return this.#offer(nmi, step, today, this.random.pick(needs), nLines);
    const ahead = this.random.pick(openDays);
    return this.#offer(nmi, step, today + ahead, needs[ahead], nLines * ahead);
  }

  override respond(partner: string, state: OfferState): Reply {
    if (this.#likes(this.getNmi(partner), state)) return accept();
    const offer = this.propose(partner, state);
    return offer ? counter(offer) : end();
  }

  override onNegotiationSuccess(contract: Contract, nmi: NMI): void {
    this.#tactics.noteContract(contract, nmi);
    this.#plans = undefined;
  }

  override saveState(): GreedyMemory {
    return this.#tactics.memory;
  }

  override loadState(memory: GreedyMemory): void {
    this.#tactics.memory = memory;
  }

  #planFor({ isSelling }: NMI): Plan {
    this.#plans ??= [false, true].map((selling) =>
      plan(this.awi, selling, this.params.productionTarget),
    );
    return this.#plans[isSelling ? 1 : 0];
  }

  #likes(nmi: NMI, { step, currentOffer: { quantity, time, unitPrice } }: OfferState): boolean {
    const tactics = this.#tactics;
    const { today, needToday, needs } = this.#planFor(nmi);
    if (time !== today) {
      return (
        quantity < needs[time - today] &&
        tactics.likes(nmi, this.params.futureThreshold, unitPrice, this.#lowestPrice(nmi, time))
      );
    }
    if (quantity > needToday) return false;
    const liked = tactics.likes(nmi, tactics.firmnessIn(nmi, step), unitPrice);
    tactics.noteOffer(nmi, unitPrice);
    return liked;
  }

  #lowestPrice({ issues: { time, unitPrice } }: NMI, day: number): number {
    if (day === time.min) return unitPrice.min;
    return Math.trunc(unitPrice.max * this.params.futureThreshold);
  }

  #offer(nmi: NMI, round: number, time: number, need: number, capacity: number): Offer | null {
    const { min, max } = nmi.issues.quantity;
    const quantity = this.#tactics.quantityUpTo(Math.min(clamp(need, min, max), capacity));
    const unitPrice = this.#tactics.price(nmi, round, this.#lowestPrice(nmi, time));
    return nmi.issues.unitPrice.contains(unitPrice) ? { quantity, time, unitPrice } : null;
  }
}

/** What it wants on one side. Later days are counted from today. */
interface Plan {
  readonly today: number;
  readonly needToday: number;
  /** For each day of the agenda. The first, as in the league, counts none of today's deals. */
  readonly needs: readonly number[];
  /** The later days that it can offer for. */
  readonly openDays: readonly number[];
}

function plan(awi: StdAWI, selling: boolean, target: number): Plan {
  const { currentStep: today, nLines } = awi;
  const { time, quantity } = selling ? awi.currentOutputIssues : awi.currentInputIssues;
  const needs = [target * nLines];
  const openDays: number[] = [];
  for (let day = today + 1; day <= time.max; day++) {
    const need = target * (nLines - (selling ? awi.totalSalesAt(day) : awi.totalSuppliesAt(day)));
    needs.push(need);
    if (need > 0 && Math.max(need, quantity.min) >= 1) openDays.push(day - today);
  }
  const needAtEnd = selling ? awi.neededSales : awi.neededSupplies;
  return { today, needToday: awi.isMiddleLevel ? needs[0] : needAtEnd, needs, openDays };
}
