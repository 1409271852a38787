import { MONEY_TOLERANCE } from "../factory/holdings.js";
import { type Job, readJob, type ScheduledJob } from "../factory/job-table.js";
import { Forecast, IDLE } from "./forecast.js";
import { Timeline } from "./timeline.js";

/** What `schedule` checks besides the line and the money. */
export interface ScheduleChecks {
  /** Whether the inputs must already be forecast. Default false: they can still be bought. */
  readonly stock?: boolean;
  /** Whether the outputs must fit. Default false. */
  readonly space?: boolean;
}

/**
 * A forecast of a factory's wallet, loans, stock and lines. A change holds from its day on. One
 * that would break a bound on any later day is refused: it returns false and changes nothing.
 */
export abstract class FactorySimulator extends Forecast {
  /** @internal Books a job's effects, and returns whether this kind of simulator could. */
  protected abstract book(job: ScheduledJob): boolean;

  pay(amount: number, day: number): boolean {
    if (!this.#canPay(this.checkAmount(amount), this.checkOpenDay(day))) return false;
    this.record(this.wallet.add(day, -amount));
    return true;
  }

  receive(amount: number, day: number): boolean {
    return this.pay(-this.checkAmount(amount), day);
  }

  /** Adds to what is owed. The money itself is for `receive`. */
  addLoan(total: number, day: number): void {
    this.record(this.loans.add(this.checkOpenDay(day), this.checkAmount(total)));
  }

  /** Brings goods in or, with a negative quantity, takes them out. */
  transportTo(product: number, quantity: number, day: number): boolean {
    return this.#trade(product, quantity, 0, day);
  }

  /** `price` is for the whole quantity, as it is in `sell`. */
  buy(product: number, quantity: number, price: number, day: number): boolean {
    return this.#trade(product, quantity, -this.checkAmount(price), day);
  }

  sell(product: number, quantity: number, price: number, day: number): boolean {
    return this.#trade(product, -this.checkAmount(quantity), price, day);
  }

  /** Books goods and money that will come in, or go out, whether or not they fit. */
  expect(product: number, quantity: number, money: number, day: number): void {
    this.#checkTrade(product, quantity, money, day);
    this.#addStock(product, quantity, day);
    this.record(this.wallet.add(day, money));
  }

  /** Marks stock as spoken for, on that one day. */
  reserve(product: number, quantity: number, day: number): void {
    this.#checkTrade(product, quantity, 0, day);
    this.reserved[product] ??= new Timeline(this.nSteps);
    this.record(this.reserved[product].add(day, quantity));
  }

  /** Books a job. A run needs its line idle throughout, unless it overrides, and its cost. */
  schedule(given: Job, { stock = false, space = false }: ScheduleChecks = {}): boolean {
    const { recipes } = this.equipment;
    const job = readJob(given, recipes, this.nLines);
    const day = this.checkOpenDay(job.time);
    const recipe = job.profile === null ? undefined : recipes[job.profile];
    if (recipe && !job.override && !this.isIdle(job.line, day, recipe.profile.nSteps)) return false;
    if (recipe && !this.#canPay(recipe.profile.cost, day)) return false;
    if (recipe && !stock && !space) return this.book(job);

    const inputs = stock && recipe ? recipe.inputs : [];
    return this.transaction(
      () =>
        this.book(job) &&
        this.wallet.lowestFrom(day) >= -MONEY_TOLERANCE &&
        inputs.every(({ product }) => this.stock[product].lowestFrom(day) >= 0) &&
        (!space || this.stored.lowestFrom(day, -1) <= this.maxStorage),
    );
  }

  /** Whether a line has no run for so many days from this one. */
  isIdle(line: number, day: number, nDays = 1): boolean {
    const days = this.lines[line];
    const end = Math.min(day + nDays, this.nSteps);
    for (let each = day; each < end; each++) if (days[each] !== IDLE) return false;
    return true;
  }

  /** @internal Books what a line takes or gives on a day of work. What it gives is there the next morning. */
  protected addWork(product: number, quantity: number, day: number, isOutput: boolean): void {
    const shows = isOutput ? day + 1 : day;
    if (shows >= this.nSteps) return;
    this.#addStock(product, quantity, shows);
    if (!isOutput) return;
    this.overnight[product] ??= new Timeline(this.nSteps);
    this.record(this.overnight[product].add(shows, quantity));
  }

  /** @internal */
  protected occupy(line: number, day: number, process: number): void {
    const days = this.lines[line];
    const before = days[day];
    days[day] = process;
    this.record(() => {
      days[day] = before;
    });
  }

  #addStock(product: number, quantity: number, day: number): void {
    this.record(this.stock[product].add(day, quantity));
    this.record(this.stored.add(day, quantity));
  }

  #canPay(amount: number, day: number): boolean {
    return amount <= 0 || this.wallet.lowestFrom(day) - amount >= -MONEY_TOLERANCE;
  }

  #checkTrade(product: number, quantity: number, money: number, day: number): void {
    this.checkProduct(product);
    this.checkAmount(quantity);
    this.checkAmount(money);
    this.checkOpenDay(day);
  }

  #trade(product: number, quantity: number, money: number, day: number): boolean {
    this.#checkTrade(product, quantity, money, day);
    const fits =
      quantity > 0
        ? this.stored.lowestFrom(day, -1) + quantity <= this.maxStorage
        : quantity === 0 || this.stock[product].lowestFrom(day) + quantity >= 0;
    if (!fits || !this.#canPay(-money, day)) return false;
    this.expect(product, quantity, money, day);
    return true;
  }
}
