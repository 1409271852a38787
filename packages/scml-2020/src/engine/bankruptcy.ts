import type { Notice } from "../events.js";
import type { Books } from "./books.js";
import type { Deal } from "./deal.js";
import type { Factory } from "./factory.js";
import { ESTATE, type Party, transfer } from "./ledger.js";
import { publishReport } from "./reports.js";

/** Pays, and says whether it could. A factory that would fall below the floor goes bankrupt. */
export function payOrFail(
  factory: Factory,
  amount: number,
  creditor: string,
  reason: string,
  books: Books,
): boolean {
  const { market } = factory;
  if (factory.bankrupt) return false;
  if (factory.balance - amount >= market.minBalance) {
    transfer(market, "money", amount, factory, creditor, reason);
    return true;
  }

  const { day, bus, settings, rules } = market;
  const proceeds = liquidationValue(factory);
  const available = proceeds - amount + (settings.compensateBeforePastDebt ? 0 : factory.balance);
  publishReport(factory);
  if (!rules.bankruptKeepsStock) sellOff(factory, proceeds);
  const notices = compensate(factory, available, books);
  factory.bankrupt = true;
  transfer(market, "money", Math.min(amount, proceeds), factory, creditor, reason);

  const { id: seat } = factory;
  const others = [...market.factories.keys()].filter((id) => id !== seat);
  bus.publish({ type: "seatBankrupted", day, seat });
  bus.publish({ type: "seatLiquidated", day, seat, available, notices }, others);
  return false;
}

/** A forced sale takes the spot market's loss twice. */
function liquidationValue({ market: { settings, tradingPrices }, stock }: Factory): number {
  const markup = 1 + settings.spotMarketGlobalLoss;
  return stock.reduce(
    (total, units, product) =>
      total + units * settings.liquidationRate * (tradingPrices[product].price / (markup * markup)),
    0,
  );
}

function sellOff(factory: Factory, proceeds: number): void {
  const { market, stock } = factory;
  for (const [product, units] of stock.entries())
    transfer(market, product, units, factory, "spot-market", "liquidation");
  transfer(market, "money", proceeds, "spot-market", factory, "liquidation");
}

/** Goes through its open contracts, the earliest first, while the money lasts. */
function compensate(factory: Factory, available: number, books: Books): Notice<Deal>[] {
  const { market } = factory;
  const { settings, rules, factories } = market;
  const payer: Party = rules.bankruptKeepsStock ? ESTATE : factory;
  const notices: Notice<Deal>[] = [];
  let left = Math.max(0, available);

  for (const deal of factory.signed.between(market.day)) {
    if (deal.settled) continue;
    const partner = factories.get(deal.seller === factory.id ? deal.buyer : deal.seller);
    if (deal.voided || !partner || partner.bankrupt) {
      if (!rules.bankruptContractsStand) books.nullify(deal, 0);
      continue;
    }
    if (available <= 0 && rules.bankruptContractsStand) {
      notices.push({ contract: deal, quantity: 0, money: 0 });
      continue;
    }

    const unit = compensationPerUnit(factory, deal);
    // Nothing is owed on a contract that has no price, as it would never have run.
    const worthless = deal.agreement.unitPrice === 0 && !rules.bankruptContractsStand;
    const quantity =
      worthless || unit === 0 ? 0 : Math.min(deal.agreement.quantity, Math.floor(left / unit));
    const setAside = !settings.compensateImmediately && !rules.compensationNeverArrives;
    const money = settings.compensateImmediately || setAside ? quantity * unit : 0;
    left -= money;
    transfer(market, "money", money, payer, setAside ? ESTATE : partner, "compensation");
    books.nullify(deal, setAside ? quantity : 0);
    notices.push({ contract: deal, quantity, money: setAside ? 0 : money });
  }
  return notices;
}

/** What it costs to make good one unit: its price, or what the spot market asks for it. */
function compensationPerUnit(
  { id, market }: Factory,
  { seller, product, agreement }: Deal,
): number {
  if (seller !== id) return agreement.unitPrice;
  return Math.ceil(
    market.tradingPrices[product].price * (1 + market.settings.spotMarketGlobalLoss),
  );
}
