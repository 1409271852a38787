import type { SeatRecord, WorldRecord } from "../record/record.js";

/** The terms of any factory's profit. What it pays under any other is a loss. */
export const TRADING_TERMS: readonly string[] = ["revenue", "purchases", "production"];
export const PENALTY_TERMS: readonly string[] = ["shortfall", "disposal", "storage"];

/** An amount for each term of the profit. What was paid is negative. */
export type Split = Readonly<Record<string, number>>;

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** A seat's profit by term: of one day, or else of the whole game. */
export function splitOf({ money }: SeatRecord, day?: number): Split {
  return Object.fromEntries(
    Object.entries(money).map(([term, daily]) => [
      term,
      day === undefined ? sum(daily) : daily[day],
    ]),
  );
}

export function profitOf(seat: SeatRecord, day?: number): number {
  return sum(Object.values(splitOf(seat, day)));
}

/** What went wrong on a day, in money. */
export interface Loss {
  readonly day: number;
  /** Paid for anything but goods and production. */
  readonly penalties: number;
  /** What the goods that were thrown away had cost. */
  readonly waste: number;
  readonly total: number;
}

/** A low profit is no measure of a bad day: it may be one of buying, or of little supply. */
export function lossesOf({ money, received, released, balance }: SeatRecord): Loss[] {
  const fees = Object.entries(money).filter(([term]) => !TRADING_TERMS.includes(term));
  let unitCost = 0;
  return balance.map((_, day) => {
    const bought = received.contract?.[day] ?? 0;
    if (bought > 0) unitCost = Math.abs(money.purchases[day]) / bought;
    const penalties = sum(fees.map(([, daily]) => Math.max(0, -daily[day])));
    const waste = unitCost * (released.disposal?.[day] ?? 0);
    return { day, penalties, waste, total: penalties + waste };
  });
}

const COSTLIEST_DAYS = 5;

/** The days with the largest losses. If there were none, those on which the balance fell most. */
export function costliestDays(seat: SeatRecord): Loss[] {
  const losses = lossesOf(seat);
  const lossy = losses.filter(({ total }) => total > 0);
  const profits = losses.map(({ day }) => profitOf(seat, day));
  return (lossy.length > 0 ? lossy : losses.filter(({ day }) => profits[day] < 0))
    .sort((a, b) => b.total - a.total || profits[a.day] - profits[b.day])
    .slice(0, COSTLIEST_DAYS);
}

/** From 1. Equal scores share a rank. */
export function rankOf(seat: SeatRecord, { seats }: WorldRecord): number {
  return 1 + seats.filter((other) => other.score > seat.score).length;
}
