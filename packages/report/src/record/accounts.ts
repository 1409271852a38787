import type { AnyWorld, Transfer, WorldResult } from "@haggle/world";
import { PENALTY_TERMS, TRADING_TERMS } from "../analysis/profit.js";
import type { Draft, Flow, SeatRecord, WorldRecord } from "./record.js";

type Series = Record<string, number[]>;

/** One seat's books. */
class Account {
  openingBalance = 0;
  openingStock = 0;
  bankruptOn: number | null = null;
  needs: SeatRecord["needs"] = null;
  readonly money: Series = {};
  readonly received: Series = {};
  readonly released: Series = {};
  readonly figures: Series = {};

  constructor(readonly nDays: number) {}

  /** `sign` is 1 for what comes in, and -1 for what goes out. */
  enter({ day, asset, amount, reason }: Transfer, sign: 1 | -1): void {
    if (reason === "opening") {
      this[asset === "money" ? "openingBalance" : "openingStock"] += sign * amount;
    } else if (asset === "money") {
      this.series(this.money, termOf(reason, sign))[day] += sign * amount;
    } else {
      this.series(sign > 0 ? this.received : this.released, reason)[day] += amount;
    }
  }

  series(group: Series, name: string): number[] {
    group[name] ??= this.zeros();
    return group[name];
  }

  zeros(): number[] {
    return new Array(this.nDays).fill(0);
  }

  close(terms: readonly string[]): Omit<SeatRecord, "id" | "level" | "agent" | "score"> {
    const { openingBalance, bankruptOn, needs, received, released, figures } = this;
    const money = Object.fromEntries(terms.map((term) => [term, this.series(this.money, term)]));
    const on = (group: Series, day: number): number =>
      Object.values(group).reduce((sum, series) => sum + series[day], 0);
    let [cash, units] = [openingBalance, this.openingStock];
    const [balance, stock] = [this.zeros(), this.zeros()];
    for (let day = 0; day < this.nDays; day++) {
      balance[day] = cash += on(money, day);
      stock[day] = units += on(received, day) - on(released, day);
    }
    return {
      openingBalance,
      bankruptOn,
      needs,
      money,
      received,
      released,
      balance,
      stock,
      figures,
    };
  }
}

/** The price of units that were sold but never made was no revenue in the first place. */
function termOf(reason: string, sign: 1 | -1): string {
  if (reason === "contract") return sign > 0 ? "revenue" : "purchases";
  return reason === "forfeit" ? "revenue" : reason;
}

/** Keeps every seat's books from the transfers alone, so that they add up in any game. */
export function recordAccounts(
  world: AnyWorld,
  nDays: number,
): (result: WorldResult) => Pick<WorldRecord, "terms" | "seats" | "flows"> {
  const accounts = new Map(world.seats.map(({ id }) => [id, new Account(nDays)]));
  const flows = new Map<string, Draft<Flow>>();
  const flowOf = (seller: string, buyer: string): Draft<Flow> => {
    const key = `${seller}\n${buyer}`;
    const flow = flows.get(key) ?? { seller, buyer, quantity: 0, paid: 0 };
    flows.set(key, flow);
    return flow;
  };

  world.on("transfer").subscribe((transfer) => {
    const { asset, amount, from, to, reason } = transfer;
    accounts.get(from)?.enter(transfer, -1);
    accounts.get(to)?.enter(transfer, 1);
    if (reason !== "contract") return;
    if (asset === "money") flowOf(to, from).paid += amount;
    else flowOf(from, to).quantity += amount;
  });
  world.on("needsStated").subscribe(({ day, seat, supplies, sales }) => {
    const account = accounts.get(seat);
    if (!account) return;
    account.needs ??= { supplies: account.zeros(), sales: account.zeros() };
    account.needs.supplies[day] = supplies;
    account.needs.sales[day] = sales;
  });
  world.on("seatSettled").subscribe(({ day, seat, figures }) => {
    const account = accounts.get(seat);
    if (!account) return;
    for (const name in figures) account.series(account.figures, name)[day] = figures[name];
  });
  world.on("seatBankrupted").subscribe(({ day, seat }) => {
    const account = accounts.get(seat);
    if (account) account.bankruptOn ??= day;
  });

  return (result) => {
    const terms = termsIn([...accounts.values()]);
    const seats = result.seats.map(({ id, level, agent, score }) => {
      return { id, level, agent, score, ...(accounts.get(id) as Account).close(terms) };
    });
    return { terms, seats, flows: [...flows.values()].filter(({ quantity }) => quantity > 0) };
  };
}

/** A game with terms of its own has no use for the league's penalties, unless it charges them. */
function termsIn(accounts: readonly Account[]): string[] {
  const usual = [...TRADING_TERMS, ...PENALTY_TERMS];
  const used = [...new Set(accounts.flatMap(({ money }) => Object.keys(money)))].sort();
  return used.every((term) => usual.includes(term))
    ? usual
    : [...new Set([...TRADING_TERMS, ...used])];
}
