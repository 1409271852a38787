import type { Transfer } from "@haggle/world";
import type { SCML2019Event } from "../events.js";
import { Holdings } from "../factory/holdings.js";
import type { Economy } from "./economy.js";
import { type Account, Party } from "./party.js";

type Asset = Transfer["asset"];
type Notice = Extract<SCML2019Event, { type: "holdingsChanged" }>;

/** The accounts of the game itself. They start at 0 and may go below it. */
export const INSTITUTIONS = ["bank", "insurer", "society", "transit", "outside"] as const;

export type Institution = (typeof INSTITUTIONS)[number];

/** Goods or money on their way. */
export interface Consignment {
  readonly to: Party;
  readonly asset: Asset;
  readonly amount: number;
}

/** Moves money and goods between accounts, and says so. Its callers see that they are there. */
export class Ledger {
  readonly accounts: Readonly<Record<Institution, Account>>;
  /** By the day of arrival. */
  readonly underWay = new Map<number, Consignment[]>();
  readonly #economy: Economy;
  readonly #notices: Notice[] = [];

  constructor(economy: Economy) {
    this.#economy = economy;
    const open = (id: string): Account => ({ id, holdings: new Holdings(economy.nProducts) });
    const accounts = Object.fromEntries(INSTITUTIONS.map((id) => [id, open(id)]));
    this.accounts = accounts as Ledger["accounts"];
  }

  move(asset: Asset, amount: number, from: Account, to: Account, reason: string): void {
    if (amount === 0) return;
    this.adjust(from, asset, -amount, reason);
    this.adjust(to, asset, amount, reason);
    this.publish(asset, amount, from.id, to.id, reason);
  }

  /** Moves something under a contract, to arrive at the end of the day `delay` days on. */
  send(asset: Asset, amount: number, from: Party, to: Party, delay: number): void {
    this.move(asset, amount, from, delay === 0 ? to : this.accounts.transit, "contract");
    if (delay > 0) this.consign(this.#economy.day + delay, { to, asset, amount });
  }

  consign(day: number, consignment: Consignment): void {
    const due = this.underWay.get(day);
    if (due) due.push(consignment);
    else this.underWay.set(day, [consignment]);
  }

  /** Hands over what is due today, goods first. Goods that do not fit wait another day. */
  deliverDelayed(day: number): void {
    const due = this.underWay.get(day) ?? [];
    this.underWay.delete(day);
    const waiting = new Map<string, Consignment>();
    for (const { to, asset, amount } of due.filter((each) => each.asset !== "money")) {
      const fitting = Math.min(amount, to.holdings.room);
      this.move(asset, fitting, this.accounts.transit, to, "contract");
      if (fitting === amount) continue;
      const key = `${asset} ${to.id}`;
      waiting.set(key, { to, asset, amount: amount - fitting + (waiting.get(key)?.amount ?? 0) });
    }
    for (const consignment of waiting.values()) this.consign(day + 1, consignment);
    for (const { to, asset, amount } of due.filter((each) => each.asset === "money"))
      this.move(asset, amount, this.accounts.transit, to, "contract");
    this.notify();
  }

  /** Changes one account alone. The caller publishes the transfer, if it is one. */
  adjust(account: Account, asset: Asset, change: number, cause: string): void {
    if (asset === "money") account.holdings.wallet += change;
    else account.holdings.addStock(asset, change);
    const { bus, day } = this.#economy;
    if (change === 0 || !bus.wants("holdingsChanged") || !(account instanceof Party)) return;
    this.#notices.push({ type: "holdingsChanged", day, seat: account.id, asset, change, cause });
  }

  /** A negative amount goes the other way. */
  publish(asset: Asset, amount: number, from: string, to: string, reason: string): void {
    const { bus, day } = this.#economy;
    if (amount === 0 || !bus.wants("transfer")) return;
    if (amount < 0) this.publish(asset, -amount, to, from, reason);
    else bus.publish({ type: "transfer", day, asset, amount, from, to, reason });
  }

  /** Tells parties what has changed. They may act on it, so it waits until no move is half done. */
  notify(): void {
    if (this.#notices.length === 0) return;
    for (const notice of this.#notices.splice(0)) this.#economy.bus.publish(notice, [notice.seat]);
  }
}
