import type { Offer } from "@haggle/scml-oneshot";
import type { NumberedContract } from "@haggle/world";

/** The world's own record of a contract. Agents get copies. */
export interface Deal extends NumberedContract<Offer> {
  id: number;
  agreement: Offer;
  voided: boolean;
  /** Who asked for it. For an exogenous one that is the world. */
  readonly caller: string;
  readonly concludedAt: number;
  readonly negotiation: number | null;
  /** Its number among each party's own contracts, which is the id that the party sees. */
  readonly sellerNumber: number;
  readonly buyerNumber: number;
  /** The units still to change hands. Once it is voided, those that the estate stands in for. */
  outstanding: number;
  /** Whether its turn in the day's execution is over. */
  settled: boolean;
}

/** Lists of deals by day, each in the order of filing. */
export class Diary {
  readonly #days: (Deal[] | undefined)[];

  constructor(nDays: number) {
    this.#days = new Array(nDays).fill(undefined);
  }

  /** A day after the last never comes. */
  add(day: number, deal: Deal): void {
    const deals = this.#days[day];
    if (deals) deals.push(deal);
    else if (day < this.#days.length) this.#days[day] = [deal];
  }

  on(day: number): readonly Deal[] {
    return this.#days[day] ?? [];
  }

  between(firstDay: number, lastDay = Infinity): Deal[] {
    return this.#days.slice(firstDay, lastDay + 1).flatMap((deals) => deals ?? []);
  }

  /** Returns a day's deals, and forgets them. */
  take(day: number): readonly Deal[] {
    const deals = this.on(day);
    this.#days[day] = undefined;
    return deals;
  }
}
