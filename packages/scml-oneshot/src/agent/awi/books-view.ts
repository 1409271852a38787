import type { Deal } from "../../engine/book.js";
import type { Factory } from "../../engine/factory.js";
import { FactoryView } from "./factory-view.js";

type ByPartner = Map<string, number>;

/** The part of the AWI about the agent's negotiated contracts. Exogenous ones are not among them. */
export abstract class BooksView extends FactoryView {
  readonly #factory: Factory;

  /** @internal */
  constructor(factory: Factory, factories: readonly Factory[]) {
    super(factory, factories);
    this.#factory = factory;
  }

  /** The units still to sell today; negative once oversold. It is 0 in the last level. */
  get neededSales(): number {
    return this.#factory.neededSales;
  }

  /** The units still to buy today; negative once overbought. It is 0 in the first level. */
  get neededSupplies(): number {
    return this.#factory.neededSupplies;
  }

  /** The units sold for today, by buyer. */
  get sales(): ByPartner {
    return this.#today("sales", units);
  }

  /** The units bought for today, by seller. */
  get supplies(): ByPartner {
    return this.#today("supplies", units);
  }

  /** The value of `sales`. */
  get salesCost(): ByPartner {
    return this.#today("sales", value);
  }

  /** The value of `supplies`. */
  get suppliesCost(): ByPartner {
    return this.#today("supplies", value);
  }

  /** Like `sales`, for each later day that has any. */
  get futureSales(): Map<number, ByPartner> {
    return this.#later("sales", units);
  }

  /** Like `supplies`, for each later day that has any. */
  get futureSupplies(): Map<number, ByPartner> {
    return this.#later("supplies", units);
  }

  /** The value of `futureSales`. */
  get futureSalesCost(): Map<number, ByPartner> {
    return this.#later("sales", value);
  }

  /** The value of `futureSupplies`. */
  get futureSuppliesCost(): Map<number, ByPartner> {
    return this.#later("supplies", value);
  }

  /** The units sold for today. */
  get totalSales(): number {
    return this.#factory.sales.unitsOn(this.currentStep);
  }

  /** The units bought for today. */
  get totalSupplies(): number {
    return this.#factory.supplies.unitsOn(this.currentStep);
  }

  /** The units sold for later days. */
  get totalFutureSales(): number {
    return this.totalSalesFrom(this.currentStep + 1);
  }

  /** The units bought for later days. */
  get totalFutureSupplies(): number {
    return this.totalSuppliesFrom(this.currentStep + 1);
  }

  /** The units sold for these days, both included. In all of these totals a past day counts 0. */
  totalSalesBetween(firstDay: number, lastDay: number): number {
    return this.#factory.sales.unitsBetween(Math.max(firstDay, this.currentStep), lastDay);
  }

  totalSalesAt(day: number): number {
    return this.totalSalesBetween(day, day);
  }

  totalSalesFrom(firstDay: number): number {
    return this.totalSalesBetween(firstDay, Infinity);
  }

  totalSalesUntil(lastDay: number): number {
    return this.totalSalesBetween(0, lastDay);
  }

  /** The units bought for these days, both included. */
  totalSuppliesBetween(firstDay: number, lastDay: number): number {
    return this.#factory.supplies.unitsBetween(Math.max(firstDay, this.currentStep), lastDay);
  }

  totalSuppliesAt(day: number): number {
    return this.totalSuppliesBetween(day, day);
  }

  totalSuppliesFrom(firstDay: number): number {
    return this.totalSuppliesBetween(firstDay, Infinity);
  }

  totalSuppliesUntil(lastDay: number): number {
    return this.totalSuppliesBetween(0, lastDay);
  }

  #today(side: Side, amount: (deal: Deal) => number): ByPartner {
    const totals: ByPartner = new Map();
    for (const deal of this.#factory[side].dueOn(this.currentStep))
      tally(totals, side, deal, amount(deal));
    return totals;
  }

  #later(side: Side, amount: (deal: Deal) => number): Map<number, ByPartner> {
    const days = new Map<number, ByPartner>();
    for (const deal of this.#factory[side].dueFrom(this.currentStep + 1)) {
      const totals = days.get(deal.agreement.time) ?? new Map();
      days.set(deal.agreement.time, totals);
      tally(totals, side, deal, amount(deal));
    }
    return days;
  }
}

type Side = "sales" | "supplies";

function tally(totals: ByPartner, side: Side, deal: Deal, amount: number): void {
  const partner = side === "sales" ? deal.buyer : deal.seller;
  totals.set(partner, (totals.get(partner) ?? 0) + amount);
}

function units({ agreement }: Deal): number {
  return agreement.quantity;
}

function value({ agreement }: Deal): number {
  return agreement.quantity * agreement.unitPrice;
}
