import type { EndReason } from "@haggle/mechanisms";
import type {
  Breach,
  FinancialReport as GeneralReport,
  NumberedContract,
  OwnEventTypes,
  WorldEvent,
} from "@haggle/world";
import type { ProductionFailure, ProductionReport } from "./factory/plant.js";
import type { Offer, Resolution } from "./market/agenda.js";
import type { CFP } from "./market/cfp.js";

/** A factory's figures at the end of a day. */
export const FIGURE_NAMES = [
  "balance",
  "score",
  "wallet",
  "loans",
  "hiddenMoney",
  "inventory",
  "bought",
  "sold",
  "produced",
  "productivity",
  "productionFailures",
  "breachLevel",
  "creditRating",
  "bankrupt",
] as const;

export type FigureName = (typeof FIGURE_NAMES)[number];

/** One party's published accounts. What it has hidden is not in them. */
export interface FinancialReport extends GeneralReport {
  /** What it owes the bank. Its `assets` are its stock at catalog prices. */
  readonly liabilities: number;
  /** 1 until the bank has looked at it, then 0 less the instalments that it has missed. */
  readonly creditRating: number;
}

/** The terms of a loan. */
export interface Loan {
  readonly amount: number;
  /** For each instalment. */
  readonly interest: number;
  /** What is paid back in all. */
  readonly total: number;
  readonly installment: number;
  readonly nInstallments: number;
  /** No instalment is due before this day. */
  readonly startsAt: number;
}

/** What the whole market did on one day. */
export interface MarketStats {
  readonly cfps: number;
  readonly negotiations: number;
  readonly contractsSigned: number;
  readonly contractsCancelled: number;
  readonly contractsExecuted: number;
  readonly contractsBreached: number;
  readonly contractsNullified: number;
  readonly productionFailures: number;
  readonly bankruptcies: number;
  /** The money paid for goods. */
  readonly turnover: number;
}

/** Until it is signed, a contract's `id` and `signedAt` are -1. */
type About = { readonly contract: NumberedContract<Offer> };
type On = { readonly day: number; readonly seat: string };

/** What a 2019 world publishes. Where an event names a `seat`, it may be a miner or a consumer. */
export type SCML2019Event =
  | Exclude<WorldEvent<Offer, FigureName>, { type: "reportPublished" }>
  | { readonly type: "reportPublished"; readonly report: FinancialReport }
  | { readonly type: "cfpPublished"; readonly cfp: CFP }
  | { readonly type: "cfpRemoved"; readonly cfp: CFP }
  | { readonly type: "negotiationFailed"; readonly negotiation: number; readonly reason: EndReason }
  | (About & { readonly type: "contractConcluded"; readonly negotiation: number })
  | (About & { readonly type: "contractCancelled"; readonly rejectors: readonly string[] })
  | (About & {
      readonly type: "contractBreached";
      readonly breaches: readonly Breach[];
      /** What the parties agreed instead, if they renegotiated. */
      readonly resolution: Resolution | null;
    })
  | (About & {
      readonly type: "compensationPaid";
      readonly bankrupt: string;
      readonly amount: number;
    })
  | (About & { readonly type: "policyBought"; readonly insured: string; readonly price: number })
  | (About & { readonly type: "claimPaid"; readonly against: string; readonly quantity: number })
  | (On & { readonly type: "loanGranted"; readonly loan: Loan })
  | (On & { readonly type: "loanRepaid"; readonly loan: Loan })
  | (On & {
      /** Another party has changed this one's wallet or stock. It is told once the step is whole. */
      readonly type: "holdingsChanged";
      readonly asset: "money" | number;
      readonly change: number;
      readonly cause: string;
    })
  | (On & { readonly type: "productionFailed"; readonly failures: readonly ProductionFailure[] })
  | (On & { readonly type: "productionFinished"; readonly reports: readonly ProductionReport[] });

export const EVENT_TYPES: OwnEventTypes<SCML2019Event> = {
  cfpPublished: true,
  cfpRemoved: true,
  negotiationFailed: true,
  contractConcluded: true,
  contractCancelled: true,
  contractBreached: true,
  compensationPaid: true,
  policyBought: true,
  claimPaid: true,
  loanGranted: true,
  loanRepaid: true,
  holdingsChanged: true,
  productionFailed: true,
  productionFinished: true,
};
