import { floorDivide } from "@haggle/core";
import type { Breach } from "@haggle/world";
import { payOrFail } from "./bankruptcy.js";
import type { Books } from "./books.js";
import type { Deal } from "./deal.js";
import type { Factory } from "./factory.js";
import { ESTATE, type Party, transfer } from "./ledger.js";
import type { Market } from "./market.js";

/** Keeps a product such as 15 * 0.2 from being rounded up past its true value. */
const ROUNDING_SLACK = 1e-9;

/** Carries out the contracts that fall due. */
export class Execution {
  readonly #market: Market;
  readonly #books: Books;

  constructor(market: Market, books: Books) {
    this.#market = market;
    this.#books = books;
  }

  /** Raw material first, and within a product in signing order. */
  run(day: number): void {
    const due = this.#books.signed.on(day).filter((deal) => !deal.voided || deal.outstanding > 0);
    for (const deal of due.sort((a, b) => a.product - b.product)) this.#settle(deal);
  }

  #settle(deal: Deal): void {
    const { bus, tally } = this.#market;
    const breaches: Breach[] = [];
    const nullified = this.#isNull(deal);
    const runs = !nullified && deal.outstanding > 0;
    const delivered = runs ? this.#perform(deal, breaches) : 0;
    const outcome = nullified ? "nullified" : breaches.length > 0 ? "breached" : "executed";
    if (nullified) this.#books.nullify(deal, 0);
    else if (runs) tally[outcome]++;
    this.#books.setOutstanding(deal, 0);
    deal.settled = true;

    for (const breach of breaches) {
      this.#market.board.postBreach(breach);
      bus.publish({ type: "breachRecorded", breach });
    }
    if (delivered > 0) bus.publish({ type: "contractExecuted", contract: deal });
    if (!bus.wants("contractSettled")) return;
    const parties = [deal.seller, deal.buyer];
    bus.publish({ type: "contractSettled", contract: deal, outcome, delivered, breaches }, parties);
  }

  #isNull(deal: Deal): boolean {
    const { settings, rules } = this.#market;
    const { quantity, unitPrice } = deal.agreement;
    if (quantity <= 0 || unitPrice <= 0) return true;
    if (settings.compensateImmediately) return deal.voided || !this.#books.isViable(deal);
    // Officially, one that a bankruptcy voided earlier today passes as executed.
    return deal.outstanding === 0 && !rules.compensationNeverArrives;
  }

  /** Returns the units delivered. Either party can go bankrupt on the way. */
  #perform(deal: Deal, breaches: Breach[]): number {
    const { day, rules } = this.#market;
    const { product, agreement } = deal;
    const units = (): number =>
      rules.compensationNeverArrives ? agreement.quantity : deal.outstanding;
    const seller = this.#party(deal.seller);
    const buyer = this.#party(deal.buyer);
    // The buyer's shortage is fixed before the seller's bankruptcy can pay it anything.
    const cash = typeof buyer === "string" ? Infinity : buyer.balance;

    if (typeof seller !== "string") {
      const missing = Math.max(0, units() - seller.stock[product]);
      const level = missing / units();
      seller.notePerformance(level);
      if (missing > 0 && !this.#buyOnSpot(seller, product, missing))
        breaches.push({ day, perpetrator: seller.id, kind: "product", level });
    }
    if (typeof buyer !== "string" && units() > 0) {
      const price = units() * agreement.unitPrice;
      const missing = Math.max(0, price - cash);
      buyer.notePerformance(missing / price);
      if (missing > 0) {
        breaches.push({ day, perpetrator: buyer.id, kind: "money", level: missing / price });
        this.#chargeForCredit(buyer, missing);
      }
    }
    return this.#exchange(deal, units());
  }

  #party(id: string): Party {
    const { factories, rules } = this.#market;
    const factory = factories.get(id);
    return factory?.bankrupt && !rules.compensationNeverArrives ? ESTATE : (factory ?? id);
  }

  #buyOnSpot(seller: Factory, product: number, units: number): boolean {
    const market = this.#market;
    const { day, rules, settings } = market;
    const loss = rules.spotPriceForgetsThePast
      ? settings.spotMarketGlobalLoss * settings.spotDiscount +
        seller.spot.at(day) * settings.spotMultiplier
      : seller.spotLoss(day);
    const bill = units * Math.ceil(market.tradingPrices[product].price * (1 + loss));
    if (!payOrFail(seller, bill, "spot-market", "spot-market", this.#books)) return false;
    transfer(market, product, units, "spot-market", seller, "spot-market");
    seller.spot.add(day, units);
    return true;
  }

  /** Where nobody may go into debt there is no loan, and so no surcharge. */
  #chargeForCredit(buyer: Factory, missing: number): void {
    const { settings, rules, minBalance } = this.#market;
    if (!settings.borrowOnBreach) return;
    const rate = minBalance === 0 ? 0 : settings.spotMarketGlobalLoss;
    if (rules.shortBuyerIsFined)
      payOrFail(buyer, Math.ceil(missing * (1 + rate)), "bank", "fine", this.#books);
    else
      payOrFail(
        buyer,
        Math.ceil(missing * rate - ROUNDING_SLACK),
        "bank",
        "surcharge",
        this.#books,
      );
  }

  /** The buyer takes as many as its money and its credit pay for. */
  #exchange(deal: Deal, units: number): number {
    const market = this.#market;
    const { product } = deal;
    const { unitPrice } = deal.agreement;
    const seller = this.#party(deal.seller);
    const buyer = this.#party(deal.buyer);
    let quantity = units;
    if (typeof seller !== "string")
      quantity = seller.bankrupt ? 0 : Math.min(quantity, seller.stock[product]);
    if (typeof buyer !== "string") {
      const funds = buyer.bankrupt ? 0 : Math.max(0, buyer.balance - market.minBalance);
      quantity = Math.min(quantity, floorDivide(funds, unitPrice));
    }
    transfer(market, product, quantity, seller, buyer, "contract");
    transfer(market, "money", quantity * unitPrice, buyer, seller, "contract");
    market.tradingPrices[product].record({ quantity, unitPrice });
    market.tally.turnover += quantity * unitPrice;
    return quantity;
  }
}
