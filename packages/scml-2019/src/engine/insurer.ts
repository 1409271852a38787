import type { Deal } from "./deal.js";
import type { Economy } from "./economy.js";
import type { Party } from "./party.js";

/** Sells policies against a partner's breach, and then stands in for that partner. */
export class Insurer {
  readonly #economy: Economy;

  constructor(economy: Economy) {
    this.#economy = economy;
  }

  /** The premium on `day`, as a share of the contract's value, or `null` if none is on offer. */
  rate(against: Party, time: number, signedAt: number, day: number): number | null {
    const { settings, rules } = this.#economy;
    if (settings.noInsurance || day >= time) return null;
    const record = rules.premiumsIgnoreBreaches ? 0 : against.record.levelSum;
    const waited = Math.max(0, day - signedAt);
    return (
      (settings.premium + record * settings.premiumBreachIncrement) *
      (1 + settings.premiumTimeIncrement * waited)
    );
  }

  /** Returns whether the policy was sold. */
  sell(deal: Deal, insured: Party): boolean {
    const { ledger, bus, day } = this.#economy;
    const against = deal.partnerOf(insured);
    const rate = this.rate(against, deal.agreement.time, deal.signedAt, day);
    if (rate === null) return false;
    const price = rate * deal.value;
    // Even a consumer must have the money for this.
    if (insured.holdings.wallet < price) return false;
    ledger.move("money", price, insured, ledger.accounts.insurer, "insurance");
    if (!deal.insuredAgainst.includes(against)) deal.insuredAgainst.push(against);
    if (bus.wants("policyBought"))
      bus.publish({ type: "policyBought", contract: deal, insured: insured.id, price });
    return true;
  }

  /** If a policy stands against `defaulter`, uses it up and trades these units. Returns how many. */
  claim(deal: Deal, defaulter: Party, quantity: number): number {
    const { ledger, bus } = this.#economy;
    const place = deal.insuredAgainst.indexOf(defaulter);
    if (place < 0) return 0;
    deal.insuredAgainst.splice(place, 1);
    const { insurer } = ledger.accounts;
    const victim = deal.partnerOf(defaulter);
    const victimBuys = victim.id === deal.buyer;
    const [seller, buyer] = victimBuys ? [insurer, victim] : [victim, insurer];
    ledger.move(deal.product, quantity, seller, buyer, "contract");
    ledger.move("money", quantity * deal.agreement.unitPrice, buyer, seller, "contract");
    victim.today[victimBuys ? "bought" : "sold"] += quantity;
    bus.publish({ type: "claimPaid", contract: deal, against: defaulter.id, quantity });
    return quantity;
  }
}
