import type { NMI } from "@haggle/scml-oneshot";
import type { Seat } from "@haggle/world";
import type { SCML2020Agent } from "../agent/agent.js";
import { type Contract, OwnContract } from "../agent/contract.js";
import { Schedule } from "../production/schedule.js";
import type { FactorySpec } from "../scenario/scenario.js";
import { Timeline } from "../timeline.js";
import { type Deal, Diary } from "./deal.js";
import type { Market } from "./market.js";

/** Money, and units by product. */
export interface Holdings {
  balance: number;
  stock: number[];
}

/** The world's own record of one factory. No agent can reach it. */
export class Factory implements Holdings {
  readonly id: string;
  readonly level: number;
  /** Only the ledger changes these two. */
  balance: number;
  stock: number[];
  bankrupt = false;
  /** What it held this morning, and what that was worth. */
  morning: Holdings & { worth: number };
  /** The change over the last whole day. */
  lastChange: Holdings;

  readonly schedule: Schedule;
  /** Its signed contracts, by delivery day, and their outstanding units. */
  readonly signed: Diary;
  readonly sales: Timeline;
  readonly supplies: Timeline;
  /** The units that it had to buy on the spot market. */
  readonly spot: Timeline;
  /** By id, those that it is in or that have just finished. */
  readonly negotiations = new Map<number, NMI>();

  nConcluded = 0;
  nPerformed = 0;
  breachProb = 0;
  breachLevel = 0;
  requestsToday = 0;
  requestsInAll = 0;
  #initialized = false;
  /** By their number among its own. */
  readonly #copies: (Contract | undefined)[] = [];

  constructor(
    readonly seat: Seat<SCML2020Agent>,
    readonly spec: FactorySpec,
    readonly market: Market,
  ) {
    const { nDays, nLevels, tradingPrices } = market;
    this.id = seat.id;
    this.level = spec.level;
    this.balance = spec.initialBalance;
    this.stock = tradingPrices.map(() => 0);
    this.morning = { balance: this.balance, stock: [...this.stock], worth: this.balance };
    this.lastChange = { balance: 0, stock: [...this.stock] };
    this.schedule = new Schedule(nDays, spec.lineCosts.length, nLevels);
    this.signed = new Diary(nDays);
    this.sales = new Timeline(nDays);
    this.supplies = new Timeline(nDays);
    this.spot = new Timeline(nDays);
    market.factories.set(this.id, this);
  }

  /** Its stock at trading prices. */
  get assets(): number {
    return this.stockValue((product) => this.market.tradingPrices[product].price);
  }

  /** Its balance, and its stock as the score values it. */
  get worth(): number {
    const { settings, scenario } = this.market;
    const atCatalog = this.stockValue((product) => scenario.catalogPrices[product]);
    return (
      this.balance +
      settings.inventoryValuationTrading * this.assets +
      settings.inventoryValuationCatalog * atCatalog
    );
  }

  /** Its profit over its starting balance; the profit itself if any factory started with none. */
  get score(): number {
    const { initialBalance } = this.spec;
    return (this.worth - initialBalance) / (this.market.scoresAreRelative ? initialBalance : 1);
  }

  stockValue(priceOf: (product: number) => number): number {
    return this.stock.reduce((total, units, product) => total + units * priceOf(product), 0);
  }

  /** What the spot market asks of it above the trading price, as a share, given its purchases. */
  spotLoss(day: number): number {
    const { spotMarketGlobalLoss: loss, spotMultiplier, spotDiscount } = this.market.settings;
    const bought = this.spot.at(day) + spotDiscount * this.spot.between(0, day - 1);
    return loss + loss * spotMultiplier * bought;
  }

  /** Counts one more contract in its record, with the share that it fell short by. */
  notePerformance(shortfall: number): void {
    const before = this.nPerformed++;
    this.breachProb = (this.breachProb * before + Number(shortfall > 0)) / (before + 1);
    const past = this.market.rules.breachLevelMixesInProb ? this.breachProb : this.breachLevel;
    this.breachLevel = (past * before + shortfall) / (before + 1);
  }

  /** Calls the agent's `init`, unless that has been done. */
  initialize(): void {
    if (this.#initialized) return;
    this.#initialized = true;
    this.seat.guard.call("init", () => this.seat.agent?.init());
  }

  /** The agent's copy of a contract: the same object each time, until it is released. */
  copyOf(deal: Deal): Contract {
    const number = this.#numberOf(deal);
    while (this.#copies.length <= number) this.#copies.push(undefined);
    this.#copies[number] ??= new OwnContract(deal, this.id);
    return this.#copies[number];
  }

  release(deal: Deal): void {
    const number = this.#numberOf(deal);
    if (number < this.#copies.length) this.#copies[number] = undefined;
  }

  #numberOf(deal: Deal): number {
    return deal.seller === this.id ? deal.sellerNumber : deal.buyerNumber;
  }
}
