// A factory of this game, as a OneShot agent is told of it.
import { clamp } from "@haggle/core";
import type { AgendaRanges } from "@haggle/scml-oneshot";
import {
  type AgendaEnds,
  type Introduction,
  type Morning,
  settingsSchema,
} from "@haggle/scml-oneshot/family";
import type { SCML2020AWI } from "../agent/awi/awi.js";

const PRICE_MULTIPLIER = 1.2;

/** What is bought for today can be sold for tomorrow. A delayed signing puts off both. */
export function agendaFor(awi: SCML2020AWI, isBuy: boolean): AgendaRanges {
  const prices = awi.tradingPrices;
  const product = isBuy ? awi.myInputProduct : awi.myOutputProduct;
  const day = awi.currentStep + awi.settings.signingDelay + Number(!isBuy);
  const low = Math.max(1, Math.trunc((prices[product - 1] ?? 0) / PRICE_MULTIPLIER));
  const high = Math.max(1, Math.trunc(PRICE_MULTIPLIER * prices[product]));
  return {
    quantity: { min: 1, max: awi.nLines },
    time: { min: day, max: day },
    unitPrice: { min: Math.min(low, high), max: Math.max(low, high) },
  };
}

export function introductionOf(id: string, awi: SCML2020AWI): Introduction {
  const { level, nLines, cost, initialBalance } = awi.profile;
  const rates = { disposalCostMean: 0, disposalCostDev: 0, storageCostMean: 0, storageCostDev: 0 };
  return {
    id,
    levels: awi.allConsumers.slice(0, -1),
    nDays: awi.nSteps,
    settings: settingsSchema.parse({
      priceMultiplier: PRICE_MULTIPLIER,
      widePriceRange: true,
      nRounds: awi.settings.nRounds,
      publishExogenousSummary: awi.settings.publishExogenousSummary,
    }),
    catalogPrices: awi.catalogPrices,
    profile: { level, nLines, cost, ...rates, shortfallPenaltyMean: 1, shortfallPenaltyDev: 0 },
    initialBalance,
    maxLines: nLines,
    productionCapacities: [],
  };
}

/** Writes each morning's news, and remembers how much of the public record it has passed on. */
export class Newsdesk {
  readonly #awi: SCML2020AWI;
  #breachesTold = 0;

  constructor(awi: SCML2020AWI) {
    this.#awi = awi;
  }

  /** The last day whose sales are provided for: another adapter's goods come a day after the deal. */
  get horizon(): number {
    return this.#awi.currentStep + this.#awi.settings.signingDelay + 2;
  }

  morning(): Morning {
    const awi = this.#awi;
    const { currentStep: day, tradingPrices, breaches } = awi;
    const { toSell, toBuy } = this.#needs();
    const ends = (isBuy: boolean): AgendaEnds => {
      const { quantity, unitPrice } = agendaFor(awi, isBuy);
      return [
        [quantity.min, quantity.max],
        [day, day],
        [unitPrice.min, unitPrice.max],
      ];
    };
    const [inputPrice, outputPrice] = tradingPrices.slice(awi.level);
    const news = breaches.slice(this.#breachesTold);
    this.#breachesTold = breaches.length;
    return {
      day,
      balance: awi.currentBalance,
      inventory: 0,
      exogenous: [toSell, Math.round(toSell * inputPrice), toBuy, Math.round(toBuy * outputPrice)],
      rates: [0, 0, 1],
      agendas: [ends(true), ends(false)],
      tradingPrices,
      summary: awi.exogenousContractSummary.map((days, product) => {
        const { quantity, totalPrice } = days[Math.min(day + product, days.length - 1)];
        return [quantity, totalPrice];
      }),
      bankrupt: awi.allConsumers.flat().filter((id) => awi.isBankrupt(id)),
      reports: [...awi.reportsAtStep(day - 1).values()].filter((report) => report.day === day - 1),
      breaches: news,
    };
  }

  /**
   * The guest takes goods that are unsold for an exogenous supply, and sales that are uncovered for
   * an exogenous demand. A middle factory with neither is shown the demand for a day's work.
   */
  #needs(): { readonly toSell: number; readonly toBuy: number } {
    const awi = this.#awi;
    const { currentStep: day, nLines, level } = awi;
    const until = awi.isLastLevel ? this.horizon : this.horizon - 1;
    const [inputs, outputs] = [awi.inputs[level], awi.outputs[level]];
    let incoming = awi.totalSuppliesBetween(day, until - 1);
    let outgoing = awi.totalSalesBetween(day, until);
    for (const { isSelling, agreement } of awi.unsignedContracts) {
      if (isSelling && agreement.time <= until) outgoing += agreement.quantity;
      if (!isSelling && agreement.time < until) incoming += agreement.quantity;
    }
    const runs = Math.floor((awi.currentInventoryInput + incoming) / inputs);
    const surplus = awi.currentInventoryOutput + runs * outputs - outgoing;
    const toSell = awi.isLastLevel ? 0 : clamp(surplus, 0, nLines);
    if (awi.isFirstLevel || toSell > 0) return { toSell, toBuy: 0 };
    const canResell = day + awi.nProcesses - level < awi.nSteps;
    const short =
      awi.isMiddleLevel && canResell ? nLines : Math.ceil((-surplus * inputs) / outputs);
    return { toSell, toBuy: clamp(short, 0, nLines) };
  }
}
