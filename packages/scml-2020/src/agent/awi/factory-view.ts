import type { NMI } from "@haggle/scml-oneshot";
import type { Books } from "../../engine/books.js";
import type { Factory } from "../../engine/factory.js";
import type { Contract } from "../contract.js";
import { WorldView } from "./world-view.js";

/** What is fixed about a factory. */
export interface Profile {
  /** The one process that it can run. */
  readonly level: number;
  readonly nLines: number;
  /** What a run costs on each line. */
  readonly lineCosts: readonly number[];
  /** The highest of them. */
  readonly cost: number;
  readonly initialBalance: number;
}

/** A factory at one moment. */
export interface FactoryState {
  readonly balance: number;
  /** By product. */
  readonly inventory: readonly number[];
  /** By day and line. */
  readonly commands: readonly (readonly number[])[];
  /** The signed ones that are yet to run, by day and then in signing order. */
  readonly contracts: readonly Contract[];
  /** Over the last whole day, as are `inventoryChanges`. */
  readonly balanceChange: number;
  readonly inventoryChanges: readonly number[];
}

/** The part of the AWI about the agent's own factory and contracts. */
export abstract class FactoryView extends WorldView {
  readonly profile: Profile;
  readonly level: number;
  readonly nLines: number;
  readonly isFirstLevel: boolean;
  readonly isMiddleLevel: boolean;
  readonly isLastLevel: boolean;
  readonly myInputProduct: number;
  readonly myOutputProduct: number;
  /** The same two as lists, as the league has them. */
  readonly myInputProducts: readonly number[];
  readonly myOutputProducts: readonly number[];
  /** Who sells its input, the bankrupt included. In the first level that is `SELLER`. */
  readonly mySuppliers: readonly string[];
  /** Who buys its output, the bankrupt included. In the last level that is `BUYER`. */
  readonly myConsumers: readonly string[];
  /** The others in its level. */
  readonly myCompetitors: readonly string[];
  readonly nCompetitors: number;
  readonly #factory: Factory;
  readonly #books: Books;

  /** @internal */
  constructor(factory: Factory, books: Books) {
    super(factory);
    const { id, level } = factory;
    const { lineCosts, initialBalance } = factory.spec;
    const nLines = lineCosts.length;
    const cost = Math.max(...lineCosts);
    this.#factory = factory;
    this.#books = books;
    this.profile = { level, nLines, lineCosts: [...lineCosts], cost, initialBalance };
    this.level = this.myInputProduct = level;
    this.myOutputProduct = level + 1;
    this.myInputProducts = [level];
    this.myOutputProducts = [level + 1];
    this.nLines = nLines;
    this.isFirstLevel = level === 0;
    this.isLastLevel = level === this.nProcesses - 1;
    this.isMiddleLevel = !this.isFirstLevel && !this.isLastLevel;
    this.mySuppliers = [...this.allSuppliers[level]];
    this.myConsumers = [...this.allConsumers[level + 1]];
    this.myCompetitors = this.allConsumers[level].filter((other) => other !== id);
    this.nCompetitors = this.myCompetitors.length;
  }

  get currentBalance(): number {
    return this.#factory.balance;
  }

  /** What it would score if the game ended now. */
  get currentScore(): number {
    const { market, score, balance, spec } = this.#factory;
    if (market.settings.publishTradingPrices) return score;
    // The true score would give the hidden prices away.
    const share = this.settings.inventoryValuationTrading + this.settings.inventoryValuationCatalog;
    const stock = this.#factory.stockValue((product) => market.scenario.catalogPrices[product]);
    const profit = balance + share * stock - spec.initialBalance;
    return market.scoresAreRelative ? profit / spec.initialBalance : profit;
  }

  /** Its stock, by product. */
  get currentInventory(): number[] {
    return [...this.#factory.stock];
  }

  get currentInventoryInput(): number {
    return this.#factory.stock[this.#factory.level];
  }

  get currentInventoryOutput(): number {
    return this.#factory.stock[this.#factory.level + 1];
  }

  /** A snapshot. It copies the whole game's commands, so prefer the members that it is made of. */
  get state(): FactoryState {
    const { balance, stock, schedule, lastChange } = this.#factory;
    return {
      balance,
      inventory: [...stock],
      commands: schedule.rows(),
      contracts: this.contractsBetween(0, Infinity),
      balanceChange: lastChange.balance,
      inventoryChanges: [...lastChange.stock],
    };
  }

  /** Its negotiations that have yet to finish, with those that start tomorrow. */
  get runningNegotiations(): NMI[] {
    const isOpen = ({ state: { status } }: NMI): boolean =>
      status === "pending" || status === "running" || status === "waiting";
    return [...this.#factory.negotiations.values()].filter(isOpen);
  }

  /** Its contracts that have been concluded or revealed, and have yet to come up for signing. */
  get unsignedContracts(): Contract[] {
    const { id, market } = this.#factory;
    return this.#books.unsigned
      .between(market.day, market.day + market.settings.signingDelay)
      .filter(({ seller, buyer }) => seller === id || buyer === id)
      .map((deal) => this.#factory.copyOf(deal));
  }

  /** Its signed contracts that are yet to run on these days, both included. */
  contractsBetween(firstDay: number, lastDay: number): Contract[] {
    return this.#factory.signed
      .between(Math.max(Math.ceil(firstDay), this.currentStep), Math.max(-1, lastDay))
      .filter(({ outstanding }) => outstanding > 0)
      .map((deal) => this.#factory.copyOf(deal));
  }

  /** The units that it has yet to deliver on these days, both included. */
  totalSalesBetween(firstDay: number, lastDay: number): number {
    return this.#factory.sales.between(firstDay, lastDay);
  }

  totalSalesAt(day: number): number {
    return this.totalSalesBetween(day, day);
  }

  /** The units that it has yet to receive on these days, both included. */
  totalSuppliesBetween(firstDay: number, lastDay: number): number {
    return this.#factory.supplies.between(firstDay, lastDay);
  }

  totalSuppliesAt(day: number): number {
    return this.totalSuppliesBetween(day, day);
  }

  /** The units that it had to buy on the spot market on a day, by default today. */
  spotMarketQuantity(day: number = this.currentStep): number {
    return this.#factory.spot.between(day, day);
  }

  /** The spot market's markup for it on that day, as a share of the trading price. */
  spotMarketLoss(day: number = this.currentStep): number {
    return this.#factory.spotLoss(Math.trunc(day));
  }
}
