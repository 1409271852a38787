import { BUYER, PublicView, SELLER } from "@haggle/world";
import type { Factory } from "../../engine/factory.js";
import type { Market } from "../../engine/market.js";
import type { ExogenousSummary } from "../../events.js";
import type { Settings } from "../../scenario/settings.js";

/** The part of the AWI that is the same for every agent. Each has its own copy of every list. */
export abstract class WorldView extends PublicView {
  /** The number of days. */
  readonly nSteps: number;
  readonly nProducts: number;
  /** The number of levels. */
  readonly nProcesses: number;
  /** How many days ahead a delivery may be agreed. */
  readonly horizon: number;
  readonly isPerishable: boolean;
  /** By product. */
  readonly catalogPrices: readonly number[];
  readonly priceMultiplier: number;
  readonly penaltiesScale: Settings["penaltiesScale"];
  readonly allowZeroQuantity: boolean;
  /** Exogenous contracts cannot be refused. */
  readonly isExogenousForced: boolean = true;
  /** The most lines that any factory has. */
  readonly maxNLines: number;
  /** The same as `maxNLines`. */
  readonly quantityRange: number;
  /** Always 2, as in the league. The agendas give the real range. */
  readonly priceRange: number = 2;
  /** The lines in each level; empty if they are not published. */
  readonly productionCapacities: readonly number[];
  /** Who sells each product. `SELLER` sells the first. */
  readonly allSuppliers: readonly (readonly string[])[];
  /** Who buys each product. `BUYER` buys the last. */
  readonly allConsumers: readonly (readonly string[])[];
  readonly #market: Market;

  /** @internal */
  constructor({ id, market }: Factory, factories: readonly Factory[]) {
    super(id, market.board, new Map(factories.map((factory) => [factory.id, factory])));
    const { scenario, settings, nLevels } = market;
    const levels = Array.from({ length: nLevels }, (): Factory[] => []);
    for (const factory of factories) levels[factory.level].push(factory);
    const ids = (): string[][] => levels.map((level) => level.map((factory) => factory.id));
    const lines = levels.map((level) => level.reduce((sum, { spec }) => sum + spec.nLines, 0));

    this.#market = market;
    this.nSteps = scenario.nDays;
    this.nProducts = nLevels + 1;
    this.nProcesses = nLevels;
    this.horizon = settings.horizon;
    this.isPerishable = settings.perishable;
    this.catalogPrices = [...scenario.catalogPrices];
    this.priceMultiplier = settings.priceMultiplier;
    this.penaltiesScale = settings.penaltiesScale;
    this.allowZeroQuantity = settings.allowZeroQuantity;
    this.maxNLines = this.quantityRange = market.maxLines;
    this.productionCapacities = settings.publishProductionCapacity ? lines : [];
    this.allSuppliers = [[SELLER], ...ids()];
    this.allConsumers = [...ids(), [BUYER]];
  }

  /** Today, from 0. */
  get currentStep(): number {
    return this.#market.day;
  }

  /** The share of the days that have passed. */
  get relativeTime(): number {
    return this.#market.day / this.nSteps;
  }

  /** This morning's, by product. */
  get tradingPrices(): number[] {
    return this.#market.tradingPrices.map((_, product) => this.#market.publicPrice(product));
  }

  /** Today's exogenous totals, by product. Empty during `init`, or if they are not published. */
  get exogenousContractSummary(): ExogenousSummary[] {
    const { settings, exogenousSummary } = this.#market;
    if (!settings.publishExogenousSummary) return [];
    return exogenousSummary.map(({ quantity, totalPrice }) => ({ quantity, totalPrice }));
  }
}
