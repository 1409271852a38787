import type { Factory } from "./factory.js";
import type { Market } from "./market.js";
import type { Output } from "./production.js";

export function isReportDay({ day, nDays, settings }: Market): boolean {
  const period = settings.reportPeriod;
  return day % (period >= 1 ? period : Math.max(1, Math.trunc(0.5 + period * nDays))) === 0;
}

export function publishReport(factory: Factory): void {
  const { id: seat, balance: cash, bankrupt: isBankrupt, breachProb, breachLevel } = factory;
  const { day, board, bus } = factory.market;
  const assets = isBankrupt ? 0 : Math.trunc(factory.assets);
  const report = { day, seat, cash, assets, breachProb, breachLevel, isBankrupt };
  board.postReport(report);
  bus.publish({ type: "reportPublished", report });
}

/** Notes how the day has changed a factory, and publishes its figures. */
export function closeAccounts(factory: Factory, { runs, nFailures }: Output): void {
  const { id: seat, level, balance, stock, morning, worth, market } = factory;
  const { day, bus } = market;
  factory.lastChange = {
    balance: balance - morning.balance,
    stock: stock.map((units, product) => units - morning.stock[product]),
  };
  factory.morning = { balance, stock: [...stock], worth };
  if (!bus.wants("seatSettled")) return;

  const figures = {
    balance,
    score: factory.score,
    profit: worth - morning.worth,
    assets: factory.assets,
    inventoryInput: stock[level],
    inventoryOutput: stock[level + 1],
    produced: runs * market.processes[level].outputs,
    productivity: runs / factory.schedule.nLines,
    productionFailures: nFailures,
    spotQuantity: factory.spot.at(day),
    spotLoss: factory.spotLoss(day),
    breachProb: factory.breachProb,
    breachLevel: factory.breachLevel,
    bankrupt: Number(factory.bankrupt),
  };
  bus.publish({ type: "seatSettled", day, seat, figures });
}
