import { HaggleError, show } from "@haggle/core";
import { Bookmarks } from "@haggle/world";
import type { SCML2020AWI } from "../agent/awi/awi.js";
import { RULES } from "../rules.js";
import { DONE, isIndex, type Refusal, refuse, type Verdict } from "../verdict.js";
import { checkDay, checkRow } from "./checks.js";
import { Schedule } from "./schedule.js";
import { findSlots, noSlots, type ScheduleOptions, type SlotOptions, type Slots } from "./slots.js";

/** What a simulator is set up from. An agent's `awi` has it all. */
export type SimulatedFactory = Pick<
  SCML2020AWI,
  | "nSteps"
  | "profile"
  | "inputs"
  | "outputs"
  | "catalogPrices"
  | "minBalance"
  | "currentBalance"
  | "currentInventory"
>;

export interface ChangeOptions {
  /** Whether to go ahead although money or stock would run short. Default false. */
  readonly ignoreShortage?: boolean;
}

/** A factory as it really stands at the end of a day. */
export interface Facts {
  readonly balance: number;
  readonly inventory: readonly number[];
  readonly commands?: readonly number[];
}

/**
 * Forecasts a factory's balance and stock at the end of each day, to try plans out. A change holds
 * from its day on, and is made whole or refused whole.
 */
export class FactorySimulator extends Bookmarks {
  readonly nSteps: number;
  readonly #factory: SimulatedFactory;
  readonly #balance: Float64Array;
  /** By product and day, as are the reservations. */
  readonly #stock: readonly Float64Array[];
  readonly #reserved: readonly Float64Array[];
  readonly #schedule: Schedule;
  #fixedBefore = 0;

  constructor(factory: SimulatedFactory) {
    super();
    const { nSteps, currentBalance, currentInventory, profile, inputs } = factory;
    this.nSteps = nSteps;
    this.#factory = factory;
    this.#balance = new Float64Array(nSteps).fill(currentBalance);
    this.#stock = currentInventory.map((units) => new Float64Array(nSteps).fill(units));
    this.#reserved = currentInventory.map(() => new Float64Array(nSteps));
    this.#schedule = new Schedule(nSteps, profile.nLines, inputs.length);
  }

  /** The first day that can still be changed. */
  get fixedBefore(): number {
    return this.#fixedBefore;
  }

  get finalBalance(): number {
    return this.balanceAt(this.nSteps - 1);
  }

  /** Whether the balance falls below the floor on any day. */
  get isBankrupt(): boolean {
    return this.#balance.some((balance) => balance < this.#factory.minBalance);
  }

  /** The last day's balance, and its stock at this share of these prices. */
  finalWorth(share = 0.5, prices: readonly number[] = this.#factory.catalogPrices): number {
    const stock = this.inventoryAt(this.nSteps - 1);
    return stock.reduce((sum, units, at) => sum + share * units * prices[at], this.finalBalance);
  }

  balanceAt(day: number): number {
    return this.#balance[this.#within(day)];
  }

  /** By product, as are the next two. */
  inventoryAt(day: number): number[] {
    return this.#stock.map((days) => days[this.#within(day)]);
  }

  reservedAt(day: number): number[] {
    return this.#reserved.map((days) => days[this.#within(day)]);
  }

  /** The stock that is not reserved. */
  availableAt(day: number): number[] {
    const reserved = this.reservedAt(day);
    return this.inventoryAt(day).map((units, product) => units - reserved[product]);
  }

  commandsAt(day: number): number[] {
    return this.#schedule.row(this.#within(day));
  }

  pay(amount: number, day: number, options?: ChangeOptions): Verdict {
    return this.#change(day, -amount, 0, 0, options);
  }

  receive(amount: number, day: number): Verdict {
    return this.pay(-amount, day);
  }

  /** Adds units to the stock, or with a negative quantity takes them out. */
  transport(product: number, quantity: number, day: number, options?: ChangeOptions): Verdict {
    return this.#change(day, 0, product, quantity, options);
  }

  buy(
    product: number,
    quantity: number,
    unitPrice: number,
    day: number,
    options?: ChangeOptions,
  ): Verdict {
    return this.#change(day, -quantity * unitPrice, product, quantity, options);
  }

  sell(
    product: number,
    quantity: number,
    unitPrice: number,
    day: number,
    options?: ChangeOptions,
  ): Verdict {
    return this.buy(product, -quantity, unitPrice, day, options);
  }

  /** Marks units as spoken for on that one day. They stay in stock. */
  reserve(product: number, quantity: number, day: number): Verdict {
    const refusal = this.#check(day, 0, product, quantity);
    if (!refusal) this.#shift(this.#reserved[product], quantity, day, day + 1);
    return refusal ?? DONE;
  }

  availableForProduction(repeats: number, options: SlotOptions = {}): Slots {
    const now = { day: this.#fixedBefore, rules: RULES.corrected };
    return findSlots(this.#schedule, now, repeats, options);
  }

  /** Books idle slots for the factory's process, with the money and the goods of each run. */
  schedule(
    repeats: number,
    options: Omit<ScheduleOptions, "override"> & ChangeOptions = {},
  ): Slots {
    const { ignoreShortage, ...where } = options;
    const found = this.availableForProduction(repeats, { ...where, override: false });
    const { steps, lines } = found;
    let verdict: Verdict = found;
    this.transaction(() => {
      for (const [place, day] of steps.slice(0, repeats).entries())
        if (verdict.ok) verdict = this.#run(day, lines[place % lines.length], { ignoreShortage });
      return verdict.ok;
    });
    return verdict.ok ? found : noSlots(verdict as Refusal);
  }

  /** Freezes the days before this one. */
  fixBefore(day: number): Verdict {
    const before = this.#fixedBefore;
    const refusal = day === this.nSteps ? undefined : checkDay(this.#schedule, day, before);
    if (refusal) return refusal;
    this.#fixedBefore = day;
    this.record(() => {
      this.#fixedBefore = before;
    });
    return DONE;
  }

  /** Shifts a day and all later ones to match the facts, and freezes that day. */
  setState(day: number, { balance, inventory, commands }: Facts): Verdict {
    const fits = Array.isArray(inventory) && inventory.length === this.#stock.length;
    if (!fits || ![balance, ...inventory].every(Number.isFinite))
      return refuse("bad-argument", "The facts are a balance, and an inventory by product.");
    const refusal = this.#check(day, 0, 0, 0) ?? (commands && checkRow(this.#schedule, commands));
    if (refusal) return refusal;
    this.#shift(this.#balance, balance - this.#balance[day], day);
    for (const [product, days] of this.#stock.entries())
      this.#shift(days, inventory[product] - days[day], day);
    for (const [line, process] of commands?.entries() ?? []) this.#command(day, line, process);
    return this.fixBefore(day + 1);
  }

  #run(day: number, line: number, options: ChangeOptions): Verdict {
    const { profile, inputs, outputs } = this.#factory;
    const { level, lineCosts } = profile;
    this.#command(day, line, level);
    const verdict = this.#change(day, -lineCosts[line], level, -inputs[level], options);
    return verdict.ok ? this.transport(level + 1, outputs[level], day) : verdict;
  }

  #change(
    day: number,
    money: number,
    product: number,
    units: number,
    options?: ChangeOptions,
  ): Verdict {
    const refusal =
      this.#check(day, money, product, units) ??
      (options?.ignoreShortage ? undefined : this.#shortage(day, money, product, units));
    if (refusal) return refusal;
    this.#shift(this.#balance, money, day);
    this.#shift(this.#stock[product], units, day);
    return DONE;
  }

  #check(day: number, money: number, product: number, units: number): Refusal | undefined {
    if (!isIndex(product, this.#stock.length))
      return refuse(
        "wrong-product",
        `The products are 0 to ${this.#stock.length - 1}, got ${show(product)}.`,
      );
    if (!Number.isFinite(money) || !Number.isInteger(units))
      return refuse("bad-argument", "Money must be a number, and a quantity a whole number.");
    return checkDay(this.#schedule, day, this.#fixedBefore);
  }

  /** What is taken today must also be spare on every later day. */
  #shortage(from: number, money: number, product: number, units: number): Refusal | undefined {
    for (let day = from; day < this.nSteps; day++) {
      if (money < 0 && this.#balance[day] + money < this.#factory.minBalance)
        return refuse("shortage", `Money would run short on day ${day}.`);
      if (units < 0 && this.#stock[product][day] + units < this.#reserved[product][day])
        return refuse("shortage", `Product ${product} would run short on day ${day}.`);
    }
    return undefined;
  }

  /** The old values are kept, as subtracting a fraction again need not restore them. */
  #shift(days: Float64Array, amount: number, from: number, until: number = this.nSteps): void {
    if (amount === 0) return;
    const before = days.slice(from, until);
    for (let day = from; day < until; day++) days[day] += amount;
    this.record(() => days.set(before, from));
  }

  #command(day: number, line: number, process: number): void {
    const before = this.#schedule.at(day, line);
    this.#schedule.set(day, line, process);
    this.record(() => this.#schedule.set(day, line, before));
  }

  #within(day: number): number {
    if (isIndex(day, this.nSteps)) return day;
    throw new HaggleError(
      "simulator/day",
      `The days are 0 to ${this.nSteps - 1}, got ${show(day)}.`,
    );
  }
}
