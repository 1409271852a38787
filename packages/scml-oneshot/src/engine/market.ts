import { floorDivide } from "@haggle/core";
import { BulletinBoard } from "@haggle/world";
import { Agenda, type Range } from "../agenda.js";
import type { ExogenousSummary } from "../events.js";
import type { Lot } from "../profit/profit.js";
import { RULES, type Rules } from "../rules.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Settings } from "../scenario/settings.js";

/** One product's trading price: a mean of past trade, in which older days weigh less. */
export class TradingPrice {
  price: number;
  weight: number;
  /** Today's deliveries. */
  quantity = 0;
  meanPrice = 0;

  constructor(price: number, weight: number) {
    this.price = price;
    this.weight = weight;
  }

  // Agendas round this price up with no tolerance, so the order of operations is the league's.
  record({ quantity, unitPrice }: Lot): void {
    if (quantity === 0) return;
    this.meanPrice =
      (this.meanPrice * this.quantity + quantity * unitPrice) / (this.quantity + quantity);
    this.quantity += quantity;
  }

  close(discount: number): void {
    if (this.quantity === 0) return;
    const value = this.price * this.weight * discount + this.meanPrice * this.quantity;
    this.weight = this.weight * discount + this.quantity;
    this.price = value / this.weight;
    this.quantity = 0;
    this.meanPrice = 0;
  }
}

/** What all factories have in common: the day, the prices, the agendas and the public record. */
export class Market {
  readonly scenario: Scenario;
  readonly settings: Settings;
  readonly rules: Rules;
  /** The settings and the rules together. Agents may hold it, and it is one object in a world. */
  readonly terms: Readonly<Settings & Rules>;
  readonly maxLines: number;
  readonly board = new BulletinBoard();
  /** By product, as are the agendas and the summary. */
  readonly tradingPrices: readonly TradingPrice[];
  agendas: readonly Agenda[];
  /** Empty until the first morning. */
  exogenousSummary: readonly ExogenousSummary[] = [];
  day = 0;
  /** Negotiations stand still while a seat that is steered from outside awaits its decision. */
  paused = false;

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.settings = scenario.settings;
    this.rules = RULES[scenario.rules];
    this.terms = Object.freeze({ ...this.settings, ...this.rules });
    this.maxLines = Math.max(...scenario.factories.map((factory) => factory.nLines));
    this.tradingPrices = scenario.catalogPrices.map(
      (price) => new TradingPrice(price, this.settings.catalogQuantity),
    );
    this.agendas = scenario.catalogPrices.map((_, product) => this.#agenda(product));
  }

  get nLevels(): number {
    return this.tradingPrices.length - 1;
  }

  /** Turns to a new day. The raw material is never negotiated, and keeps its first agenda. */
  open(day: number): void {
    this.day = day;
    this.agendas = this.agendas.map((agenda, product) =>
      product ? this.#agenda(product) : agenda,
    );
  }

  /** The trading price, or the catalog price where that is not published. */
  publicPrice(product: number): number {
    return this.settings.publishTradingPrices
      ? this.tradingPrices[product].price
      : this.scenario.catalogPrices[product];
  }

  /** What a penalty rate on this product multiplies; `null` for the mean contracted price. */
  penaltyScale(product: number): number | null {
    switch (this.settings.penaltiesScale) {
      case "trading":
        return this.publicPrice(product);
      case "catalog":
        return this.scenario.catalogPrices[product];
      case "unit":
        return null;
      case "none":
        return 1;
    }
  }

  #agenda(product: number): Agenda {
    const { allowZeroQuantity, quantityMultiplier, horizon } = this.settings;
    const ranges = {
      quantity: {
        min: allowZeroQuantity ? 0 : 1,
        max: Math.max(1, Math.trunc(this.maxLines * quantityMultiplier + 0.5)),
      },
      time: { min: this.day, max: Math.min(this.day + horizon, this.scenario.nDays - 1) },
      unitPrice: this.#priceRange(product),
    };
    return new Agenda(ranges, this.rules.offersTruncateFractions);
  }

  #priceRange(product: number): Range {
    const { widePriceRange, priceRangeFraction: fraction, priceMultiplier: factor } = this.settings;
    const price = this.publicPrice(product);
    const previous = product === 0 ? 0 : this.publicPrice(product - 1);
    const base = widePriceRange ? previous : price;
    if (fraction > 0)
      return between(Math.trunc(base * (1 - fraction)), Math.trunc((1 + fraction) * price));
    if (factor > 0) return between(floorDivide(base, factor), Math.trunc(factor * price));
    return between(Math.ceil(price) - 1, Math.max(1, Math.ceil(price)));
  }
}

/** Prices that compound for thousands of days must stay exact integers. */
const MAX_PRICE = 2 ** 40;

function between(low: number, high: number): Range {
  const ends = [Math.min(Math.max(1, low), MAX_PRICE), Math.min(high, MAX_PRICE)];
  return { min: Math.min(...ends), max: Math.max(...ends) };
}
