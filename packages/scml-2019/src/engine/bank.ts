import type { Loan } from "../events.js";
import { declareBankrupt } from "./bankruptcy.js";
import type { Economy } from "./economy.js";
import type { Account, Party } from "./party.js";

/** A loan that is being paid back. */
export interface Debt {
  readonly loan: Loan;
  installmentsLeft: number;
}

/**
 * Lends to those who cannot pay, and collects. A loan changes a balance by its interest alone, so
 * that is its only transfer.
 */
export class Bank {
  /** Borrowers in the order in which they came, each with its debts, the oldest first. */
  readonly debts = new Map<Party, Debt[]>();
  /** Of those for whom it has worked out terms: 0 less the instalments missed. */
  readonly ratings = new Map<Party, number>();
  readonly #economy: Economy;

  constructor(economy: Economy) {
    this.#economy = economy;
  }

  ratingOf(party: Party): number {
    return this.ratings.get(party) ?? 1;
  }

  /** With a `creditor` the loan is forced: to refuse it is to go bankrupt. */
  offerLoan(party: Party, amount: number, creditor?: Account): void {
    const { settings, day } = this.#economy;
    const loan = this.#terms(party, amount, settings.interestRate, settings.loanInstallments, day);
    if (loan) this.#offer(party, loan, creditor);
  }

  collect(): void {
    for (const [party, debts] of this.debts) {
      this.#collectFrom(party, debts);
      const open = debts.filter(({ installmentsLeft }) => installmentsLeft > 0);
      if (open.length > 0) this.debts.set(party, open);
      else this.debts.delete(party);
    }
  }

  #collectFrom(party: Party, debts: readonly Debt[]): void {
    const { settings, day, ledger } = this.#economy;
    const missed: Debt[] = [];
    let arrears = 0;
    for (const debt of debts.filter(({ loan }) => loan.startsAt <= day)) {
      const { installment } = debt.loan;
      const shortfall = party.holdings.shortfall(installment);
      this.#repay(party, Math.max(0, Math.min(installment, party.holdings.wallet)));
      arrears += shortfall;
      if (shortfall > 0) missed.push(debt);
      else this.#useInstallment(party, debt);
    }
    if (arrears > 0) {
      const loan = this.#terms(party, arrears, settings.installmentInterest, 1, day + 1);
      if (!loan) this.ratings.set(party, this.ratingOf(party) - arrears);
      else if (this.#offer(party, loan, ledger.accounts.bank)) {
        this.#repay(party, arrears);
        for (const debt of missed) this.#useInstallment(party, debt);
      }
    }
    ledger.notify();
  }

  #terms(
    party: Party,
    amount: number,
    baseRate: number | null,
    nInstallments: number,
    startsAt: number,
  ): Loan | undefined {
    const { settings, rules, day } = this.#economy;
    if (settings.noBank) return undefined;
    const rating = this.ratings.get(party) ?? 0;
    this.ratings.set(party, rating);
    if (baseRate === null) return undefined;

    const { balance } = party.holdings;
    const depth = settings.balanceAtMaxInterest ?? party.initialWallet;
    let interest = baseRate;
    if (balance < 0) {
      const span = baseRate - settings.interestMax;
      interest += depth > 0 ? (balance * span) / depth : -span;
    }
    interest += (startsAt - day) * settings.interestTimeIncrement;
    interest += rules.badRatingLowersRate ? rating : -rating;
    const total = amount * (1 + interest) ** nInstallments;
    if (!(Number.isFinite(total) && balance - total >= -settings.minimumBalance)) return undefined;
    const installment = total / nInstallments;
    return Object.freeze({ amount, interest, total, installment, nInstallments, startsAt });
  }

  /** Returns whether the party took the loan. */
  #offer(party: Party, loan: Loan, creditor: Account | undefined): boolean {
    const { ledger, bus, day } = this.#economy;
    const forced = creditor !== undefined;
    if (!party.confirm("confirmLoan", forced, (agent) => agent.confirmLoan(loan, forced))) {
      if (creditor) declareBankrupt(this.#economy, party, loan.amount, creditor);
      return false;
    }
    const { bank } = ledger.accounts;
    const debts = this.debts.get(party) ?? [];
    debts.push({ loan, installmentsLeft: loan.nInstallments });
    this.debts.set(party, debts);
    ledger.adjust(bank, "money", -loan.amount, "loan");
    ledger.adjust(party, "money", loan.amount, "loan");
    party.holdings.loans += loan.total;
    ledger.publish("money", loan.total - loan.amount, party.id, bank.id, "interest");
    bus.publish({ type: "loanGranted", day, seat: party.id, loan });
    return true;
  }

  #repay(party: Party, amount: number): void {
    const { ledger } = this.#economy;
    ledger.adjust(party, "money", -amount, "installment");
    ledger.adjust(ledger.accounts.bank, "money", amount, "installment");
    party.holdings.loans -= amount;
  }

  #useInstallment({ id }: Party, debt: Debt): void {
    const { bus, day } = this.#economy;
    if (--debt.installmentsLeft === 0)
      bus.publish({ type: "loanRepaid", day, seat: id, loan: debt.loan });
  }
}
