import type { Offer } from "@haggle/scml-oneshot";
import type { StdAWI } from "@haggle/scml-standard";
import type { Outlook } from "./outlook.js";
import type { ChampionParams } from "./params.js";

/** A bid to another partner on the same side, and the chance that it is yet accepted. */
export interface Pending {
  readonly ahead: number;
  readonly quantity: number;
  readonly chance: number;
}

/** Further off than this, it does not reckon on the mark that a price leaves. */
const IMPACT_DAYS = 120;

/** What a sale, or a purchase, would gain today: its worth to the order book, and its price. */
export class Appraisal {
  /** It deals for this many days, from today. */
  readonly nDays: number;
  readonly #selling: boolean;
  readonly #outlook: Outlook;
  readonly #today: number;
  readonly #productionCost: number;
  readonly #tradingPrice: number;
  readonly #impact: number;

  constructor(selling: boolean, outlook: Outlook, awi: StdAWI, params: ChampionParams) {
    // Stock that lasts is bought once, and for today: only today's use of it is known, and
    // whatever is bought beyond that stays for good.
    const buysOnce = !selling && outlook.stockLasts;
    this.nDays = buysOnce ? 1 : outlook.nDays;
    this.#selling = selling;
    this.#outlook = outlook;
    this.#today = awi.currentStep;
    this.#productionCost = awi.profile.cost;
    this.#tradingPrice = awi.tradingPrices[selling ? awi.myOutputProduct : awi.myInputProduct];
    const daysLeft = Math.min(awi.nSteps - awi.currentStep, IMPACT_DAYS);
    this.#impact = buysOnce ? 0 : params.priceImpact * daysLeft;
  }

  gain({ quantity, time, unitPrice }: Offer, pending: readonly Pending[]): number {
    const ahead = time - this.#today;
    if (ahead >= this.nDays) return 0;
    return this.worth(ahead, quantity, pending) + quantity * this.unitGain(unitPrice);
  }

  /** A price counts twice: now, and as it moves the trading price and so every later agenda. */
  unitGain(unitPrice: number): number {
    const felt = unitPrice + this.#impact * (unitPrice - this.#tradingPrice);
    return this.#selling ? felt - this.#productionCost : -felt;
  }

  /** A deal's worth if no pending bid is accepted. */
  alone(ahead: number, quantity: number): number {
    return this.#outlook.worth(ahead, this.#selling ? -quantity : quantity);
  }

  /** Purchases fill one store whatever their day, while sales compete for one day's lines. */
  worth(ahead: number, quantity: number, pending: readonly Pending[]): number {
    const alone = this.alone(ahead, quantity);
    let worth = alone;
    for (const other of pending) {
      if (this.#selling && other.ahead !== ahead) continue;
      const both = this.alone(ahead, other.quantity + quantity);
      worth += other.chance * (both - this.alone(ahead, other.quantity) - alone);
    }
    return worth;
  }
}
