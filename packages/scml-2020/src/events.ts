import type { Agenda, Offer } from "@haggle/scml-oneshot";
import type { Breach, NumberedContract, OwnEventTypes, WorldEvent } from "@haggle/world";
import type { Refusal } from "./verdict.js";

/** A factory's figures at the end of a day. */
export const FIGURE_NAMES = [
  "balance",
  "score",
  "profit",
  "assets",
  "inventoryInput",
  "inventoryOutput",
  "produced",
  "productivity",
  "productionFailures",
  "spotQuantity",
  "spotLoss",
  "breachProb",
  "breachLevel",
  "bankrupt",
] as const;

export type FigureName = (typeof FIGURE_NAMES)[number];

/** A line that could not carry out its command. */
export interface ProductionFailure {
  readonly day: number;
  readonly line: number;
  readonly process: number;
  /** `money` is also given for a process that the factory cannot run. */
  readonly cause: "money" | "input";
}

/** What a bankruptcy means for one contract. */
export interface Notice<Contract> {
  readonly contract: Contract;
  /** The units that are compensated for. */
  readonly quantity: number;
  /** What was paid for them at once. If 0, the contract runs on its day for `quantity` units. */
  readonly money: number;
}

/** Before it is signed, a contract's `id` is -1. */
type Contract = NumberedContract<Offer>;

/** What a world of this game publishes. */
export type SCML2020Event =
  | WorldEvent<Offer, FigureName>
  | {
      readonly type: "actionRefused";
      readonly day: number;
      readonly seat: string;
      readonly action: string;
      readonly refusal: Refusal;
    }
  | {
      readonly type: "requestAnswered";
      readonly day: number;
      readonly caller: string;
      readonly partner: string;
      readonly agenda: Agenda;
      /** `null` if the partner declined. */
      readonly negotiation: number | null;
    }
  | { readonly type: "negotiationFailed"; readonly negotiation: number }
  | {
      readonly type: "contractConcluded";
      readonly contract: Contract;
      readonly negotiation: number;
    }
  | {
      /** How one seat's contracts fared in today's signing. */
      readonly type: "contractsFinalized";
      readonly day: number;
      readonly seat: string;
      readonly signed: readonly Contract[];
      readonly cancelled: readonly Contract[];
      /** For each cancelled one, who would not sign. Nobody, if it could not have run. */
      readonly rejectors: readonly (readonly string[])[];
    }
  | {
      /** A contract's turn on its day is over. */
      readonly type: "contractSettled";
      readonly contract: Contract;
      readonly outcome: "executed" | "breached" | "nullified";
      /** The units that changed hands. */
      readonly delivered: number;
      readonly breaches: readonly Breach[];
    }
  | {
      readonly type: "seatLiquidated";
      readonly day: number;
      readonly seat: string;
      /** What was left to compensate its partners with. */
      readonly available: number;
      readonly notices: readonly Notice<Contract>[];
    }
  | {
      readonly type: "productionFailed";
      readonly seat: string;
      readonly failures: readonly ProductionFailure[];
    };

export const EVENT_TYPES: OwnEventTypes<SCML2020Event> = {
  actionRefused: true,
  requestAnswered: true,
  negotiationFailed: true,
  contractConcluded: true,
  contractsFinalized: true,
  contractSettled: true,
  seatLiquidated: true,
  productionFailed: true,
};
