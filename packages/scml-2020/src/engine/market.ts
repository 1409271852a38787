import type { Publisher } from "@haggle/bus";
import type { ExogenousSummary } from "@haggle/scml-oneshot";
import { sum, TradingPrice, times } from "@haggle/scml-oneshot/family";
import { BulletinBoard } from "@haggle/world";
import type { SCML2020Event } from "../events.js";
import { RULES, type Rules } from "../rules.js";
import type { SCML2020Scenario } from "../scenario/scenario.js";
import type { Settings } from "../scenario/settings.js";
import type { Factory } from "./factory.js";
import { blankTally } from "./tally.js";

/** What all factories have in common: the day, the terms of play, the prices and the public record. */
export class Market {
  readonly settings: Settings;
  readonly rules: Rules;
  readonly nDays: number;
  readonly nLevels: number;
  readonly processes: NonNullable<SCML2020Scenario["processes"]>;
  /** The lowest balance that a factory may have. */
  readonly minBalance: number;
  readonly scoresAreRelative: boolean;
  /** By product. */
  readonly tradingPrices: readonly TradingPrice[];
  readonly board = new BulletinBoard();
  readonly tally = blankTally();
  /** By id, in seat order. */
  readonly factories = new Map<string, Factory>();
  day = 0;
  #exogenousSummary: readonly (readonly ExogenousSummary[])[] | undefined;

  constructor(
    readonly scenario: SCML2020Scenario,
    readonly bus: Publisher<SCML2020Event>,
  ) {
    const { settings, catalogPrices, factories } = scenario;
    const meanBalance = sum(factories.map((spec) => spec.initialBalance)) / factories.length;
    const credit = Math.trunc(0.5 + settings.bankruptcyLimitShare * meanBalance);
    this.settings = settings;
    this.rules = RULES[scenario.rules];
    this.nDays = scenario.nDays;
    this.nLevels = catalogPrices.length - 1;
    this.processes = scenario.processes ?? times(this.nLevels, () => ({ inputs: 1, outputs: 1 }));
    this.minBalance = 0 - (settings.bankruptcyLimit || credit);
    this.scoresAreRelative = factories.every((spec) => spec.initialBalance > 0);
    this.tradingPrices = catalogPrices.map(
      (price) => new TradingPrice(price, settings.catalogQuantity),
    );
  }

  /** By product and day. All agents share it, so it is frozen. */
  get exogenousSummary(): readonly (readonly ExogenousSummary[])[] {
    this.#exogenousSummary ??= this.#summarize();
    return this.#exogenousSummary;
  }

  /** The product of a factory's exogenous contracts. */
  exogenousProduct(factory: number): number {
    return this.scenario.factories[factory].level === 0 ? 0 : this.nLevels;
  }

  /** Folds today's deliveries into the trading prices. */
  close(): void {
    for (const [product, trading] of this.tradingPrices.entries()) {
      const traded = { quantity: trading.quantity, meanPrice: trading.meanPrice };
      trading.close(this.settings.tradingPriceDiscount);
      const tradingPrice = trading.price;
      this.bus.publish({ type: "marketClosed", day: this.day, product, ...traded, tradingPrice });
    }
  }

  #summarize(): readonly (readonly ExogenousSummary[])[] {
    const table = this.tradingPrices.map(() =>
      times(this.nDays, () => ({ quantity: 0, totalPrice: 0 })),
    );
    for (const { factory, day, quantity, unitPrice } of this.scenario.exogenous) {
      const totals = table[this.exogenousProduct(factory)][day];
      totals.quantity += quantity;
      totals.totalPrice += quantity * unitPrice;
    }
    return Object.freeze(table.map((days) => Object.freeze(days.map((day) => Object.freeze(day)))));
  }
}
