import type { Deal } from "./deal.js";
import type { Economy } from "./economy.js";
import type { Party } from "./party.js";

/** The units that a buyer can be sent. Goods that travel wait at its door if they must. */
export function roomOf({ settings }: Economy, buyer: Party): number {
  return settings.transportationDelay > 0 ? Infinity : buyer.holdings.room;
}

/** Moves goods one way and money the other, and returns whether it did both. */
export function deliver(economy: Economy, deal: Deal, quantity: number, money: number): boolean {
  const { ledger, rules, settings } = economy;
  const { product, backing } = deal;
  const { seller, buyer } = backing;
  const fits = quantity <= roomOf(economy, buyer);
  const payable = buyer.shortfall(money) === 0;
  if (seller.supply(product) < quantity) return false;
  if (!(fits && payable) && !rules.movesStopHalfway) return false;

  if (!fits) {
    ledger.move(product, quantity, seller, ledger.accounts.outside, "lost");
    return false;
  }
  ledger.send(product, quantity, seller, buyer, settings.transportationDelay);
  seller.today.sold += quantity;
  buyer.today.bought += quantity;
  economy.trade[product].quantity += quantity;
  if (!payable) return false;

  if (money > 0) ledger.send("money", money, buyer, seller, settings.transferDelay);
  economy.trade[product].money += money;
  economy.today.turnover += money;
  return true;
}
