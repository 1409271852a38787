// The first attempt at executing a contract, and the breaches that it finds.
import type { Breach } from "@haggle/world";
import { settleBreach } from "./breach.js";
import type { Deal } from "./deal.js";
import { deliver, roomOf } from "./delivery.js";
import type { Economy } from "./economy.js";
import type { Party } from "./party.js";

export function execute(economy: Economy, deal: Deal): void {
  for (const { record } of deal.parties) record.due++;
  const breaches = new Attempt(economy, deal).make();
  economy.ledger.notify();
  if (breaches.length > 0) {
    settleBreach(economy, deal, breaches);
    return;
  }
  economy.today.contractsExecuted++;
  economy.bus.publish({ type: "contractExecuted", contract: deal }, deal.audience);
}

class Attempt {
  readonly #economy: Economy;
  readonly #deal: Deal;
  readonly #breaches: Breach[] = [];
  /** What is still owed. A penalty paid in kind lowers both. */
  #quantity: number;
  #money: number;

  constructor(economy: Economy, deal: Deal) {
    this.#economy = economy;
    this.#deal = deal;
    this.#quantity = deal.agreement.quantity;
    this.#money = deal.value;
  }

  make(): Breach[] {
    const deal = this.#deal;
    if (this.#quantity < 1) return [];
    for (const party of deal.parties) {
      const confirmed = party.confirm("confirmContractExecution", true, (agent) =>
        agent.confirmContractExecution(deal.copyFor(party)),
      );
      if (!confirmed) this.#blame(party, "refusal", 1);
    }
    if (this.#breaches.length > 0 || this.#deliver()) return this.#breaches;
    this.#examineSeller();
    this.#examineBuyer();
    if (this.#breaches.length === 0) this.#deliver();
    return this.#breaches;
  }

  #deliver(): boolean {
    return deliver(this.#economy, this.#deal, this.#quantity, this.#money);
  }

  #examineSeller(): void {
    const { settings, rules, bank, ledger } = this.#economy;
    const { agreement, product, backing } = this.#deal;
    const { seller, buyer } = backing;
    const { quantity, unitPrice, penalty } = agreement;
    let missing = Math.max(0, quantity - seller.supply(product));
    if (missing === 0) return;

    const level = missing / quantity;
    const worth = (rate: number): number => rate * level * quantity * unitPrice;
    const fine = Math.max(worth(settings.breachPenaltySociety), settings.breachPenaltySocietyMin);
    const lacks = (amount: number): boolean =>
      rules.roundingFailsPenalties ? seller.cash < amount : seller.shortfall(amount) > 0;
    if (lacks(fine)) bank.offerLoan(seller, fine - seller.cash, buyer);

    /** A seller that cannot pay in full pays for as many whole units as it can. Returns those. */
    const levy = (amount: number, kind: "penalty" | "penalty-society"): number => {
      const [payee, reason] =
        kind === "penalty" ? [buyer, "penalty"] : [ledger.accounts.society, "fine"];
      if (!lacks(amount)) {
        ledger.move("money", amount, seller, payee, reason);
        return 0;
      }
      const units = unitPrice === 0 ? missing : Math.floor(seller.cash / unitPrice);
      ledger.move("money", units * unitPrice, seller, payee, reason);
      this.#blame(seller, kind, (missing - units) / (this.#quantity || quantity));
      return units;
    };
    if (penalty !== undefined && !settings.ignoreNegotiatedPenalties) {
      const paidFor = levy(worth(penalty + settings.breachPenaltyVictim), "penalty");
      this.#quantity -= paidFor;
      this.#money -= paidFor * unitPrice;
      missing -= paidFor;
    }
    levy(fine, "penalty-society");
    if (missing > 0) this.#blame(seller, "product", missing / quantity);
  }

  #examineBuyer(): void {
    const { buyer } = this.#deal.backing;
    const money = this.#money;
    if (buyer.shortfall(money) > 0) this.#economy.bank.offerLoan(buyer, buyer.shortfall(money));
    if (buyer.shortfall(money) > 0) this.#blame(buyer, "money", buyer.shortfall(money) / money);
    const surplus = this.#quantity - roomOf(this.#economy, buyer);
    if (surplus > 0) this.#blame(buyer, "storage", surplus / this.#quantity);
  }

  #blame({ id }: Party, kind: Breach["kind"], level: number): void {
    this.#breaches.push(Object.freeze({ day: this.#economy.day, perpetrator: id, kind, level }));
  }
}
