// Every change of a balance or a stock goes through here, so each is one published transfer.
import type { Transfer } from "@haggle/world";
import type { Factory } from "./factory.js";
import type { Market } from "./market.js";

/** A factory, or the name of a source or sink, which has endless money and goods. */
export type Party = Factory | string;

/** What is left of the bankrupt: it compensates their partners. */
export const ESTATE = "estate";

export function transfer(
  { bus, day }: Market,
  asset: Transfer["asset"],
  amount: number,
  from: Party,
  to: Party,
  reason: string,
): void {
  if (amount === 0) return;
  credit(from, asset, -amount);
  credit(to, asset, amount);
  if (bus.wants("transfer"))
    bus.publish({ type: "transfer", day, asset, amount, from: idOf(from), to: idOf(to), reason });
}

/** What a factory holds when a subscriber first meets it. */
export function publishOpening({ id, balance, stock, market }: Factory, day: number): void {
  for (const [asset, amount] of [["money", balance] as const, ...stock.entries()]) {
    if (amount === 0) continue;
    const entry = { day, asset, amount, from: "opening", to: id, reason: "opening" };
    market.bus.publish({ type: "transfer", ...entry });
  }
}

function credit(party: Party, asset: Transfer["asset"], amount: number): void {
  if (typeof party === "string") return;
  if (asset === "money") party.balance += amount;
  else party.stock[asset] += amount;
}

function idOf(party: Party): string {
  return typeof party === "string" ? party : party.id;
}
