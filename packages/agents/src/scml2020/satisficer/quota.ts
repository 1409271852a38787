import { clamp } from "@haggle/core";
import type { SCML2020AWI } from "@haggle/scml-2020";
import { Tally } from "../components/tally.js";

/** What a satisficer means to buy or to sell from today on, laid out at a day's work each. */
export class Quota {
  /** The units of its offers that partners could still accept, and of today's agreements. */
  readonly tentative = new Tally();
  readonly #awi: SCML2020AWI;
  readonly #total: number;

  constructor(
    awi: SCML2020AWI,
    readonly isSelling: boolean,
    readonly firstDay: number,
    total: number,
  ) {
    this.#awi = awi;
    this.#total = total;
  }

  /** A day's share, less what has been signed for it. Today it can sell only what it has made. */
  room(day: number): number {
    const awi = this.#awi;
    const signed = this.isSelling ? awi.totalSalesAt(day) : awi.totalSuppliesAt(day);
    if (this.isSelling && day === awi.currentStep) return awi.currentInventoryOutput - signed;
    if (day < this.firstDay) return 0;
    return clamp(this.#total - (day - this.firstDay) * awi.nLines, 0, awi.nLines) - signed;
  }

  /** The room that no offer or agreement has a claim on. */
  free(day: number): number {
    return this.room(day) - this.tentative.on(day);
  }
}

/** It paces itself by the narrowest level, and buys no more than it can pay for and sell on. */
export function dailyQuotas(awi: SCML2020AWI): { readonly buying: Quota; readonly selling: Quota } {
  const { currentStep, nSteps, nLines, level, nProcesses } = awi;
  const sizes = awi.allConsumers.slice(0, -1).map((ids) => ids.length);
  const pace = Math.min(nLines, (nLines * Math.min(...sizes)) / sizes[level]);
  const firstSale = Math.max(currentStep, level) + 1;
  const lastSale = nSteps - nProcesses + level;
  const fresh = Math.trunc(pace * Math.max(0, lastSale - firstSale + 1));
  const affordable = Math.floor(awi.currentBalance / Math.max(1, awi.tradingPrices[level]));
  const stock = awi.currentInventoryInput + awi.currentInventoryOutput;
  return {
    buying: new Quota(awi, false, firstSale - 1, clamp(affordable, 0, fresh)),
    selling: new Quota(awi, true, firstSale, fresh + stock),
  };
}
