import type { StdAWI } from "@haggle/scml-standard";
import type { Experience } from "./experience.js";
import type { ChampionParams } from "./params.js";
import { TERMS } from "./partner.js";
import { type Stakes, stakesOf } from "./stakes.js";

const MAX_AHEAD = TERMS[TERMS.length - 1].max;

/** One day of the order book. Later days count the exogenous trade that it expects. */
interface Day {
  incoming: number;
  outgoing: number;
  /** How far that trade may stray. */
  readonly spread: number;
  /** The share of the free lines that it expects to sell before then. */
  readonly soldLater: number;
  /** The cost of a unit owed with no input for it: less, the more time there is to buy one. */
  readonly lackCost: number;
}

/** Plays the order book forward, to say what one more deal would do to the coming days. */
export class Outlook {
  /** Days are counted from today, and there are this many. */
  readonly nDays: number;
  readonly stockLasts: boolean;
  readonly #days: Day[];
  readonly #stakes: Stakes;
  readonly #nLines: number;
  readonly #stock: number;
  /** The worth of deals of up to `#reach` units, or NaN until it is asked for. */
  readonly #known: Float64Array;
  readonly #reach: number;
  #asBooked: number;

  constructor(awi: StdAWI, experience: Experience, params: ChampionParams) {
    const today = awi.currentStep;
    this.nDays = Math.min(awi.horizon, MAX_AHEAD, awi.nSteps - 1 - today) + 1;
    this.#stakes = stakesOf(awi, experience.stockLasts, this.nDays, params);
    this.#nLines = awi.nLines;
    this.#reach = 2 * awi.nLines;
    this.#known = new Float64Array((2 * this.#reach + 1) * this.nDays).fill(NaN);
    this.#stock = awi.currentInventoryInput;
    this.stockLasts = experience.stockLasts;

    // The official books keep the contracts that a bankruptcy voided.
    const standing = (deals: ReadonlyMap<string, number> = new Map()): number =>
      [...deals].reduce((sum, [partner, units]) => sum + (awi.isBankrupt(partner) ? 0 : units), 0);
    const supplies = awi.futureSupplies.set(today, awi.supplies);
    const sales = awi.futureSales.set(today, awi.sales);
    const revealed = awi.currentExogenousInputQuantity + awi.currentExogenousOutputQuantity;
    const canBuy = awi.mySuppliers.some((id) => !awi.isSystem(id) && !awi.isBankrupt(id));
    const { shortfall, inputPrice } = this.#stakes;
    this.#days = Array.from({ length: this.nDays }, (_, ahead) => {
      const exogenous = ahead === 0 ? revealed : experience.exogenous;
      // Where stock falls, the surprises of the days between add up in it.
      const daysOfSurprise = this.stockLasts ? Math.min(ahead, 1) : ahead;
      const uncovered = canBuy ? params.uncoveredRisk ** ahead : 1;
      return {
        incoming: standing(supplies.get(today + ahead)) + (awi.isFirstLevel ? exogenous : 0),
        outgoing: standing(sales.get(today + ahead)) + (awi.isLastLevel ? exogenous : 0),
        spread: params.caution * experience.deviation * Math.sqrt(daysOfSurprise),
        soldLater: awi.isLastLevel ? 0 : experience.demand * (1 - params.unsoldRisk ** ahead),
        lackCost: uncovered * shortfall + (1 - uncovered) * inputPrice,
      };
    });
    this.#asBooked = this.#project(0, 0);
  }

  /** The share of today's lines that is sold. */
  get busy(): number {
    return this.#days[0].outgoing / this.#nLines;
  }

  /** Enters a deal. Here and in `worth`, units bought are positive and units sold are negative. */
  book(ahead: number, units: number): void {
    if (units > 0) this.#days[ahead].incoming += units;
    else this.#days[ahead].outgoing -= units;
    this.#known.fill(NaN);
    this.#asBooked = this.#project(0, 0);
  }

  /** What a deal adds to its profit, apart from the price and the cost of production. */
  worth(ahead: number, units: number): number {
    if (Math.abs(units) > this.#reach) return this.#project(ahead, units) - this.#asBooked;
    const key = (units + this.#reach) * this.nDays + ahead;
    if (Number.isNaN(this.#known[key]))
      this.#known[key] = this.#project(ahead, units) - this.#asBooked;
    return this.#known[key];
  }

  #project(dealDay: number, units: number): number {
    const { shortfall, margin, storage, stockYield, worthAfterwards } = this.#stakes;
    const lines = this.#nLines;
    let stock = this.#stock;
    let value = 0;
    for (let ahead = 0; ahead < this.nDays; ahead++) {
      const day = this.#days[ahead];
      const deal = ahead === dealDay ? units : 0;
      const incoming = day.incoming + Math.max(0, deal);
      const owed = day.outgoing + Math.max(0, -deal);
      const due = Math.min(owed, lines);
      const lacking = expectedExcess(due - stock - incoming, day.spread);
      const soldLater = day.soldLater * (lines - due);
      stock += this.stockLasts
        ? Math.min(incoming, expectedExcess(incoming - due - soldLater, day.spread))
        : incoming - due + lacking;
      value += soldLater * margin + Math.min(stock, lines) * stockYield;
      value -= (owed - due) * shortfall + lacking * day.lackCost + stock * storage;
    }
    return value + worthAfterwards(stock);
  }
}

/** The mean of `max(0, x)`, where `x` is uniform within `spread` of `mean`. */
function expectedExcess(mean: number, spread: number): number {
  if (Math.abs(mean) >= spread) return Math.max(0, mean);
  return ((mean + spread) * (mean + spread)) / (4 * spread);
}
