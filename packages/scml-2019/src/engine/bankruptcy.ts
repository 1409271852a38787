import type { Economy } from "./economy.js";
import type { Account, Party } from "./party.js";

/** Sells a party's visible stock, pays its creditor, and shares out the rest among its partners. */
export function declareBankrupt(
  economy: Economy,
  party: Party,
  amount: number,
  creditor: Account,
): void {
  const { bus, day, ledger, parties } = economy;
  party.bankruptOn = day;
  economy.today.bankruptcies++;
  const everyone = parties.map(({ id }) => id);
  bus.publish({ type: "seatBankrupted", day, seat: party.id }, everyone);

  liquidate(economy, party);
  const paid = Math.min(party.cash, amount);
  ledger.move("money", paid, party, creditor, "bankruptcy");
  const available = party.holdings.balance - (creditor === ledger.accounts.bank ? 0 : paid);
  nullifyContracts(economy, party, available);
}

function liquidate(economy: Economy, party: Party): void {
  const { ledger, rules } = economy;
  const { stock, handled } = party.holdings;
  for (const [product, quantity] of stock.entries()) {
    const unitsPaid = rules.liquidationIgnoresQuantities
      ? Number(handled[product])
      : Math.max(0, quantity);
    const { outside } = ledger.accounts;
    ledger.move(product, quantity, party, outside, "liquidation");
    ledger.move("money", unitsPaid * economy.priceOf(product), outside, party, "liquidation");
  }
}

/** Those executed today count too, and so do those that an earlier bankruptcy nullified. */
function nullifyContracts(economy: Economy, party: Party, available: number): void {
  const { bus, ledger, settings, contracts, today } = economy;
  const deals = contracts.signed.all().filter((deal) => deal.involves(party));
  const owed = deals.reduce((sum, deal) => sum + deal.value, 0);
  if (owed <= 0) return;
  const { compensationFraction: most } = settings;
  const share = available >= owed ? most : (most * available) / owed;
  for (const contract of deals) {
    const partner = contract.partnerOf(party);
    const { quantity, unitPrice } = contract.agreement;
    const amount = Math.max(0, Math.min(party.cash, share * quantity * unitPrice));
    ledger.move("money", amount, party, partner, "compensation");
    if (!contract.voided) {
      contract.voided = true;
      today.contractsNullified++;
      bus.publish({ type: "contractVoided", contract });
    }
    bus.publish({ type: "compensationPaid", contract, bankrupt: party.id, amount }, [partner.id]);
  }
}
