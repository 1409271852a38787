import type { ExogenousSummary } from "@haggle/scml-oneshot";
import { times } from "@haggle/scml-oneshot/family";
import { BUYER, PublicView, SELLER } from "@haggle/world";
import type { Factory } from "../../engine/factory.js";
import type { Market } from "../../engine/market.js";
import type { RuleName } from "../../rules.js";
import type { Settings } from "../../scenario/settings.js";

/** The part of the AWI that is the same for every agent. Each has its own copy of every list. */
export abstract class WorldView extends PublicView {
  /** The number of days. */
  readonly nSteps: number;
  readonly nProducts: number;
  /** The number of levels. */
  readonly nProcesses: number;
  readonly rules: RuleName;
  /** The lowest balance that a factory may have. */
  readonly minBalance: number;
  /** By product. */
  readonly catalogPrices: readonly number[];
  /** By process, the units that a run takes. */
  readonly inputs: readonly number[];
  /** By process, the units that a run gives. */
  readonly outputs: readonly number[];
  /** Who sells each product. `SELLER` sells the first. */
  readonly allSuppliers: readonly (readonly string[])[];
  /** Who buys each product. `BUYER` buys the last. */
  readonly allConsumers: readonly (readonly string[])[];
  readonly #market: Market;
  #settings: Settings | undefined;

  /** @internal */
  constructor({ id, market }: Factory) {
    const { scenario, nLevels, processes, factories } = market;
    super(id, market.board, factories);
    const levels = (): string[][] => {
      const ids = times(nLevels, (): string[] => []);
      for (const factory of factories.values()) ids[factory.level].push(factory.id);
      return ids;
    };
    this.#market = market;
    this.nSteps = market.nDays;
    this.nProducts = nLevels + 1;
    this.nProcesses = nLevels;
    this.rules = scenario.rules;
    this.minBalance = market.minBalance;
    this.catalogPrices = [...scenario.catalogPrices];
    this.inputs = processes.map(({ inputs }) => inputs);
    this.outputs = processes.map(({ outputs }) => outputs);
    this.allSuppliers = [[SELLER], ...levels()];
    this.allConsumers = [...levels(), [BUYER]];
  }

  /** The terms of play. */
  get settings(): Readonly<Settings> {
    this.#settings ??= structuredClone(this.#market.settings);
    return this.#settings;
  }

  /** Today, from 0. */
  get currentStep(): number {
    return this.#market.day;
  }

  /** The share of the days that have passed. */
  get relativeTime(): number {
    return this.#market.day / this.nSteps;
  }

  /** By product, as of last night. Where they are not published, the catalog prices. */
  get tradingPrices(): number[] {
    const { settings, scenario, tradingPrices } = this.#market;
    if (!settings.publishTradingPrices) return [...scenario.catalogPrices];
    return tradingPrices.map(({ price }) => price);
  }

  /** What the world offers in the whole game, by product and day. Empty if it is not published. */
  get exogenousContractSummary(): readonly (readonly ExogenousSummary[])[] {
    return this.#market.settings.publishExogenousSummary ? this.#market.exogenousSummary : [];
  }
}
