import { HaggleError, show } from "@haggle/core";
import { Bookmarks } from "@haggle/world";
import { z } from "zod";
import { type Equipment, equip, factoryOptionsSchema } from "../factory/options.js";
import type { FactoryState } from "../factory/state.js";
import { LIMITS } from "../scenario/limits.js";
import { countLines, type ManufacturingProfile, only } from "../scenario/production.js";
import { Timeline } from "./timeline.js";

const optionsSchema = factoryOptionsSchema.extend({ nSteps: z.int().min(1).max(LIMITS.days) });

/** A factory as it starts, and the number of days to forecast. */
export type SimulatorOptions = z.input<typeof optionsSchema>;

/** What a factory holds on a morning. An AWI's `state` will do. */
export type Facts = Pick<FactoryState, "wallet" | "storage"> &
  Partial<Pick<FactoryState, "loans" | "hiddenStorage" | "lines">>;

/** In a line's schedule, a day with no run. */
export const IDLE = -1;

/** The layer of a simulator that holds the forecast and answers questions about it. */
export abstract class Forecast extends Bookmarks {
  readonly nSteps: number;
  readonly nLines: number;
  readonly nProducts: number;
  /** `Infinity` if there is no limit. */
  readonly maxStorage: number;
  readonly profiles: readonly ManufacturingProfile[];
  /** @internal */
  readonly equipment: Equipment;
  /** @internal By line and day: the process that it runs, or `IDLE`. */
  readonly lines: readonly Int16Array[];

  /** @internal */
  protected readonly wallet: Timeline;
  /** @internal */
  protected readonly loans: Timeline;
  /** @internal */
  protected readonly stored: Timeline;
  /** @internal By product, as are the next two, of which only each day's own change is read. */
  protected readonly stock: readonly Timeline[];
  /** @internal */
  protected readonly reserved: Timeline[] = [];
  /** @internal What yesterday's work has put in store by the morning. */
  protected readonly overnight: Timeline[] = [];
  #fixedBefore = 0;

  constructor(given: SimulatorOptions) {
    super();
    const { options, ...equipment } = equip(optionsSchema, given);
    const { holdings, recipes } = equipment;
    const { nSteps } = options;
    this.equipment = equipment;
    this.nSteps = nSteps;
    this.profiles = recipes.map(({ profile }) => profile);
    this.nLines = countLines(this.profiles);
    this.nProducts = holdings.stock.length;
    this.maxStorage = holdings.maxStorage;
    this.lines = Array.from({ length: this.nLines }, () => new Int16Array(nSteps).fill(IDLE));
    this.wallet = new Timeline(nSteps, holdings.wallet);
    this.loans = new Timeline(nSteps);
    this.stored = new Timeline(nSteps, holdings.stored);
    this.stock = holdings.stock.map((quantity) => new Timeline(nSteps, quantity));
  }

  /** The days before this one can no longer be changed. */
  get fixedBefore(): number {
    return this.#fixedBefore;
  }

  get finalBalance(): number {
    return this.balanceAt(this.nSteps - 1);
  }

  walletAt(day: number): number {
    return this.wallet.at(this.checkDay(day));
  }

  loansAt(day: number): number {
    return this.loans.at(this.checkDay(day));
  }

  balanceAt(day: number): number {
    return this.walletAt(day) - this.loansAt(day);
  }

  /** By product. Inputs that runs need and nobody has sold yet make it negative. */
  storageAt(day: number): number[] {
    this.checkDay(day);
    return this.stock.map((timeline) => timeline.at(day));
  }

  totalStorageAt(day: number): number {
    return this.stored.at(this.checkDay(day));
  }

  reservedStorageAt(day: number): number[] {
    this.checkDay(day);
    return this.stock.map((_, product) => this.reserved[product]?.changeOn(day) ?? 0);
  }

  /** Stock less what is reserved, by product. */
  availableStorageAt(day: number): number[] {
    const reserved = this.reservedStorageAt(day);
    return this.storageAt(day).map((quantity, product) => quantity - reserved[product]);
  }

  /** The units that could go on a day, without touching what is reserved or needed later. */
  spareStock(product: number, day: number): number {
    const stock = this.stock[this.checkProduct(product)];
    const lowest = stock.lowestFrom(Math.max(this.checkDay(day), this.#fixedBefore));
    const reserved = this.reserved[product]?.changeOn(day);
    return reserved ? Math.min(lowest, stock.at(day) - reserved) : lowest;
  }

  /** By line: the process that it runs, or `null`. */
  lineSchedulesAt(day: number): (number | null)[] {
    this.checkDay(day);
    return this.lines.map((days) => (days[day] === IDLE ? null : days[day]));
  }

  /** Fixes the days before this one. No rollback undoes that. */
  fixBefore(day: number): void {
    this.#fixedBefore = this.checkOpenDay(day);
    for (const timeline of [this.wallet, this.loans, this.stored, ...this.stock])
      timeline.openAt(day);
  }

  /** Fixes the earlier days, and shifts the rest to start from what the factory holds that morning. */
  setState(
    day: number,
    { wallet, storage, loans = 0, hiddenStorage = [], lines = [] }: Facts,
  ): void {
    this.fixBefore(day);
    this.wallet.restart(wallet);
    this.loans.restart(loans);
    let stored = 0;
    for (const [product, timeline] of this.stock.entries()) {
      const yesterday = (storage[product] ?? 0) - (this.overnight[product]?.changeOn(day) ?? 0);
      timeline.restart(yesterday);
      stored += yesterday + (hiddenStorage[product] ?? 0);
    }
    this.stored.restart(stored);
    for (const [line, run] of lines.entries()) {
      if (run) this.lines[line].fill(this.profiles[run.profile].process, day, run.lastDay + 1);
    }
  }

  /** @internal */
  protected checkDay(day: number): number {
    if (Number.isInteger(day) && day >= 0 && day < this.nSteps) return day;
    return refuse(`the day is ${show(day)}, but ${only(this.nSteps, "day")}`);
  }

  /** @internal */
  protected checkOpenDay(day: number): number {
    if (this.checkDay(day) >= this.#fixedBefore) return day;
    return refuse(`day ${day} is over, and the first that can change is ${this.#fixedBefore}`);
  }

  /** @internal */
  protected checkProduct(product: number): number {
    if (Number.isInteger(product) && product >= 0 && product < this.nProducts) return product;
    return refuse(`the product is ${show(product)}, but ${only(this.nProducts, "product")}`);
  }

  /** @internal */
  protected checkAmount(amount: number): number {
    return Number.isFinite(amount)
      ? amount
      : refuse(`an amount must be a number, got ${show(amount)}`);
  }
}

function refuse(problem: string): never {
  throw new HaggleError("simulator/argument", `Invalid argument to the simulator: ${problem}.`);
}
