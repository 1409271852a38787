import { clamp } from "@haggle/core";
import { counter, end } from "@haggle/mechanisms";
import type { Agenda, Range, Reply } from "@haggle/scml-oneshot";
import type { StdAWI } from "@haggle/scml-standard";
import { type Needs, needsOf, type Targets } from "./needs.js";

/** How fast the price curves fall, and the share of the range withheld for later days. */
export interface Curves {
  readonly todayConcessionExp: number;
  readonly futureConcessionExp: number;
  readonly futureMinPrice: number;
}

/** One day's buying, or selling, as the league's synchronous agent sees it. */
export class TradingSide {
  readonly selling: boolean;
  readonly agenda: Agenda;
  /** The prices at which it cannot sell for less than it buys, if there are any. */
  readonly safe: Range | undefined;
  readonly #awi: StdAWI;
  readonly #params: Curves & Targets;
  #needs: Needs | undefined;

  constructor(awi: StdAWI, selling: boolean, params: Curves & Targets) {
    const input = awi.currentInputIssues.unitPrice;
    const output = awi.currentOutputIssues.unitPrice;
    const min = selling ? Math.max(output.min, input.max) : input.min;
    const max = selling ? output.max : Math.min(input.max, output.min);
    this.selling = selling;
    this.agenda = selling ? awi.currentOutputIssues : awi.currentInputIssues;
    this.safe = min <= max ? { min, max } : undefined;
    this.#awi = awi;
    this.#params = params;
  }

  get needs(): Needs {
    this.#needs ??= needsOf(this.#awi, this.selling, this.#params);
    return this.#needs;
  }

  /** Call it whenever the books change. */
  reconsider(): void {
    this.#needs = undefined;
  }

  get bestPrice(): number {
    return this.selling ? this.agenda.unitPrice.max : this.agenda.unitPrice.min;
  }

  /** Its price on the curve for later days, `progress` of the way along. */
  asks({ min, max }: Range, progress: number): number {
    const { futureConcessionExp, futureMinPrice } = this.#params;
    const lowest = this.selling ? min + futureMinPrice * (max - min) : min;
    // The lowest need not be whole, and an offer must be.
    return Math.trunc(this.#onCurve(lowest, max, power(progress, futureConcessionExp)));
  }

  likes(unitPrice: number, isToday: boolean, progress: number): boolean {
    if (!this.safe) return false;
    const { min, max } = this.safe;
    const { todayConcessionExp, futureConcessionExp, futureMinPrice } = this.#params;
    const conceded = power(progress, isToday ? todayConcessionExp : futureConcessionExp);
    const withheld = isToday ? 0 : futureMinPrice * (max - min);
    return this.selling
      ? unitPrice >= this.#onCurve(min + withheld, max, conceded)
      : unitPrice <= this.#onCurve(min, max - withheld, conceded);
  }

  /** Where the league's would ask for nothing, or for more than the agenda allows, it ends. */
  reply(quantity: number, ahead: number, unitPrice: number): Reply {
    if (quantity < 1 || quantity > this.agenda.quantity.max) return end();
    return counter({ quantity, time: this.agenda.time.min + ahead, unitPrice });
  }

  #onCurve(min: number, max: number, conceded: number): number {
    const given = (max - min) * conceded;
    return clamp(Math.trunc((this.selling ? max - given : min + given) + 0.5), min, max);
  }
}

/** `**` costs as much as the rest of an offer, and the default exponents do not need it. */
function power(base: number, exponent: number): number {
  const square = base * base;
  return exponent === 2 ? square : exponent === 4 ? square * square : base ** exponent;
}
