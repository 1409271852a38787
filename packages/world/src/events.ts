import type { MechanismEvent } from "@haggle/mechanisms";
import type { Fault } from "./agents/fault-guard.js";
import type { Breach, FinancialReport } from "./market/bulletin-board.js";
import type { NumberedContract } from "./market/contract.js";

/** Who negotiates about what. */
export interface NegotiationAnnotation {
  readonly product: number;
  readonly seller: string;
  readonly buyer: string;
  /** The party that makes the first offer. */
  readonly caller: string;
  /** Whether the caller is the buyer. */
  readonly isBuy: boolean;
  /** The day the negotiation opened. */
  readonly simStep: number;
}

/**
 * One movement of money or goods. `from` and `to` are seats, `SELLER`, `BUYER`, or a source or
 * sink such as `"production"`. A seat's transfers sum to its balance and its stock.
 */
export interface Transfer {
  readonly type: "transfer";
  readonly day: number;
  /** Money, or the number of a product. */
  readonly asset: "money" | number;
  readonly amount: number;
  readonly from: string;
  readonly to: string;
  readonly reason: string;
}

/** A game's daily figures for one seat, by name. */
export type Figures<Names extends string = string> = Readonly<Record<Names, number>>;

/** What every game publishes. `Terms` are those of its contracts; `Names` name its figures. */
export type WorldEvent<Terms = unknown, Names extends string = string> =
  | MechanismEvent<Terms>
  | Transfer
  | { readonly type: "dayStarted"; readonly day: number }
  | { readonly type: "phaseStarted"; readonly day: number; readonly phase: string }
  | { readonly type: "dayEnded"; readonly day: number }
  | {
      /** The units that a seat has yet to buy and to sell for today, before it negotiates. */
      readonly type: "needsStated";
      readonly day: number;
      readonly seat: string;
      readonly supplies: number;
      readonly sales: number;
    }
  | {
      readonly type: "negotiationOpened";
      readonly negotiation: number;
      readonly annotation: NegotiationAnnotation;
    }
  | {
      readonly type: "contractSigned";
      readonly contract: NumberedContract<Terms>;
      /** The negotiation that it came from, if it came from one. */
      readonly negotiation: number | null;
    }
  | { readonly type: "contractExecuted"; readonly contract: NumberedContract<Terms> }
  | { readonly type: "contractVoided"; readonly contract: NumberedContract<Terms> }
  | {
      readonly type: "marketClosed";
      readonly day: number;
      readonly product: number;
      /** The units delivered today, and their mean price (0 for no units). */
      readonly quantity: number;
      readonly meanPrice: number;
      /** Tomorrow's trading price. */
      readonly tradingPrice: number;
    }
  | {
      readonly type: "seatSettled";
      readonly day: number;
      readonly seat: string;
      readonly figures: Figures<Names>;
    }
  | { readonly type: "breachRecorded"; readonly breach: Breach }
  | { readonly type: "seatBankrupted"; readonly day: number; readonly seat: string }
  | { readonly type: "reportPublished"; readonly report: FinancialReport }
  | { readonly type: "faultCharged"; readonly fault: Fault }
  | {
      readonly type: "agentLogged";
      readonly day: number;
      readonly seat: string;
      readonly line: string;
    };

/** The types of the events that a game adds. As keys, the compiler sees that none is left out. */
export type OwnEventTypes<Event extends { readonly type: string }> = Readonly<
  Record<Exclude<Event["type"], WorldEvent["type"]>, true>
>;

export const WORLD_EVENT_TYPES: Readonly<Record<WorldEvent["type"], true>> = {
  agentLogged: true,
  breachRecorded: true,
  contractExecuted: true,
  contractSigned: true,
  contractVoided: true,
  dayEnded: true,
  dayStarted: true,
  faultCharged: true,
  marketClosed: true,
  needsStated: true,
  negotiationEnded: true,
  negotiationOpened: true,
  negotiationStarted: true,
  notificationSent: true,
  offerMade: true,
  partyJoined: true,
  partyLeft: true,
  phaseStarted: true,
  replyMade: true,
  reportPublished: true,
  seatBankrupted: true,
  seatSettled: true,
  transfer: true,
};
