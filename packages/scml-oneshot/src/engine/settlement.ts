import type { Publisher } from "@haggle/bus";
import type { OneShotEvent } from "../events.js";
import { breachLevel, type Conditions, computeProfit, type ProfitTerms } from "../profit/profit.js";
import type { Contracts } from "./contracts.js";
import type { Factory } from "./factory.js";
import type { Market } from "./market.js";
import { publishSettlement } from "./transfers.js";

type Bus = Publisher<OneShotEvent>;

/** Works out one factory's day: profit, stock, breach and bankruptcy. */
export function settle(factory: Factory, contracts: Contracts, bus: Bus): void {
  const { id: seat, market } = factory;
  const { day, settings } = market;
  const conditions = factory.conditions();
  const terms = computeProfit(
    conditions,
    factory.supplies.standingOn(day),
    factory.sales.standingOn(day),
  );
  const level = publishedBreachLevel(market, conditions, terms);

  factory.earned += terms.profit;
  factory.inventory = stockAfter(market, conditions.inventory, terms);
  factory.supplies.clear(day);
  factory.sales.clear(day);
  if (bus.wants("transfer")) publishSettlement(bus, day, factory, terms);

  if (level > 0) {
    const breach = { day, perpetrator: seat, kind: "product", level } as const;
    factory.breachDays++;
    factory.breachLevelSum += level;
    market.board.postBreach(breach);
    bus.publish({ type: "breachRecorded", breach });
  }
  if (!factory.bankrupt && factory.balance < settings.bankruptcyLimit) {
    factory.bankrupt = true;
    bus.publish({ type: "seatBankrupted", day, seat });
    contracts.voidAfter(day, factory);
  }
  if (bus.wants("seatSettled")) {
    const { balance, score, inventory } = factory;
    const productivity = terms.produced / conditions.nLines;
    const bankrupt = Number(factory.bankrupt);
    const figures = {
      ...terms,
      balance,
      score,
      inventory,
      productivity,
      breachLevel: level,
      bankrupt,
    };
    bus.publish({ type: "seatSettled", day, seat, figures });
  }
}

function stockAfter(
  { settings, rules }: Market,
  morning: number,
  { leftover }: ProfitTerms,
): number {
  if (settings.perishable) return 0;
  return rules.stockNeverFalls ? Math.max(morning, leftover) : leftover;
}

function publishedBreachLevel({ rules }: Market, day: Conditions, terms: ProfitTerms): number {
  const received = terms.totalInput - day.inventory;
  const delivered = terms.totalOutput;
  // `breachLevel` adds the exogenous units itself, and these totals already include them.
  return rules.breachesCountExogenousTwice
    ? breachLevel(day, received, delivered)
    : breachLevel(
        day,
        received - day.exogenousInputQuantity,
        delivered - day.exogenousOutputQuantity,
      );
}

export function closeMarket({ day, tradingPrices, settings }: Market, bus: Bus): void {
  for (const [product, trading] of tradingPrices.entries()) {
    const { quantity, meanPrice } = trading;
    trading.close(settings.tradingPriceDiscount);
    bus.publish({
      type: "marketClosed",
      day,
      product,
      quantity,
      meanPrice,
      tradingPrice: trading.price,
    });
  }
}

export function publishReport(factory: Factory, bus: Bus): void {
  const { day, settings, board, tradingPrices } = factory.market;
  const report = {
    day,
    seat: factory.id,
    cash: factory.balance,
    assets: settings.publishAssets ? factory.inventory * tradingPrices[factory.level].price : 0,
    breachProb: factory.breachDays / (day + 1),
    breachLevel: factory.breachLevelSum / (day + 1),
    isBankrupt: factory.bankrupt,
  };
  board.postReport(report);
  bus.publish({ type: "reportPublished", report });
}
