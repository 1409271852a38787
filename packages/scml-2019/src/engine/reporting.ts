// What the world tells of its parties: financial reports, opening accounts and daily figures.
import type { Economy } from "./economy.js";
import type { Party } from "./party.js";

export function publishReport(economy: Economy, party: Party): void {
  const { day, board, bus, bank } = economy;
  const { id, holdings, record, readers } = party;
  const worth = (sum: number, quantity: number, product: number): number =>
    sum + economy.priceOf(product) * quantity;
  const report = {
    day,
    seat: id,
    cash: holdings.wallet,
    assets: holdings.stock.reduce(worth, 0),
    liabilities: holdings.loans,
    creditRating: bank.ratingOf(party),
    breachProb: record.breached / (record.due || 1),
    breachLevel: record.levelSum / (record.due || 1),
    isBankrupt: party.bankruptOn !== null,
  };
  board.postReport(report);
  const audience = Array.from(readers, (reader) => reader.id);
  bus.publish({ type: "reportPublished", report }, audience);
}

/** What each account holds when a subscriber first meets it. The bank's includes what it is owed. */
export function publishOpening({ ledger, parties }: Economy): void {
  const owed = parties.reduce((sum, { holdings }) => sum + holdings.loans, 0);
  for (const { id, holdings } of [...parties, ...Object.values(ledger.accounts)]) {
    const { balance, hiddenMoney, stock, hiddenStock } = holdings;
    const money = balance + hiddenMoney + (id === "bank" ? owed : 0);
    ledger.publish("money", money, "opening", id, "opening");
    for (const [product, quantity] of stock.entries())
      ledger.publish(product, quantity + hiddenStock[product], "opening", id, "opening");
  }
}

export function publishFigures(economy: Economy): void {
  const { bus, day, bank } = economy;
  if (bus.wants("marketClosed")) {
    for (const [product, { quantity, money }] of economy.trade.entries()) {
      const prices = { meanPrice: money / (quantity || 1), tradingPrice: economy.priceOf(product) };
      bus.publish({ type: "marketClosed", day, product, quantity, ...prices });
    }
  }
  if (!bus.wants("seatSettled")) return;
  for (const manager of economy.managers) {
    const { id, holdings, today, plant } = manager;
    const figures = {
      balance: holdings.balance + holdings.hiddenMoney,
      score: economy.scoreOf(manager),
      wallet: holdings.wallet,
      loans: holdings.loans,
      hiddenMoney: holdings.hiddenMoney,
      inventory: holdings.stored,
      bought: today.bought,
      sold: today.sold,
      produced: today.produced,
      productivity: today.busyLines / (plant.runs.length || 1),
      productionFailures: today.failures,
      breachLevel: today.breachLevel,
      creditRating: bank.ratingOf(manager),
      bankrupt: Number(manager.bankruptOn !== null),
    };
    bus.publish({ type: "seatSettled", day, seat: id, figures });
  }
}
