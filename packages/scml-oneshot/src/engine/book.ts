import type { NumberedContract } from "@haggle/world";
import type { Offer } from "../agenda.js";

/** The world's own record of a contract. Agents get copies. */
export interface Deal extends NumberedContract<Offer> {
  voided: boolean;
}

const NONE: readonly Deal[] = [];

/** Contracts by delivery day, in signing order, with running totals. */
export class Book {
  readonly #deals: (Deal[] | undefined)[];
  /** Not a Float64Array, whose entries would reach agents' offers as boxed floats. */
  readonly #units: number[];
  #lastDay = -1;

  constructor(nDays: number) {
    this.#deals = new Array(nDays).fill(undefined);
    this.#units = new Array(nDays).fill(0);
  }

  add(deal: Deal): void {
    const { time, quantity } = deal.agreement;
    const deals = this.#deals[time];
    if (deals) deals.push(deal);
    else this.#deals[time] = [deal];
    this.#units[time] += quantity;
    this.#lastDay = Math.max(this.#lastDay, time);
  }

  remove(deal: Deal): void {
    const { time, quantity } = deal.agreement;
    this.#deals[time] = this.dueOn(time).filter((other) => other !== deal);
    this.#units[time] -= quantity;
  }

  /** Forgets a day that has been settled. */
  clear(day: number): void {
    this.#deals[day] = undefined;
    this.#units[day] = 0;
  }

  dueOn(day: number): readonly Deal[] {
    return this.#deals[day] ?? NONE;
  }

  dueFrom(firstDay: number): Deal[] {
    return this.#deals.slice(firstDay, this.#lastDay + 1).flatMap((deals) => deals ?? NONE);
  }

  /** The terms of the contracts that will really be delivered on `day`. */
  standingOn(day: number): Offer[] {
    const standing: Offer[] = [];
    for (const deal of this.dueOn(day)) if (!deal.voided) standing.push(deal.agreement);
    return standing;
  }

  unitsOn(day: number): number {
    return this.#units[day] ?? 0;
  }

  /** Both days are included. */
  unitsBetween(firstDay: number, lastDay: number): number {
    let units = 0;
    const end = Math.min(lastDay, this.#lastDay);
    for (let day = Math.max(0, Math.ceil(firstDay)); day <= end; day++) units += this.#units[day];
    return units;
  }
}
