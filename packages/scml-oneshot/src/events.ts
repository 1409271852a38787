import type { SAOState } from "@haggle/mechanisms";
import type { NegotiationAnnotation, OwnEventTypes, WorldEvent } from "@haggle/world";
import type { Agenda, Offer } from "./agenda.js";

/** A snapshot of one negotiation. `step` is the round, from 0. */
export type NegotiationState = SAOState<Offer>;

/** A factory's figures for a day: the terms of its profit, then where they leave it. */
export const FIGURE_NAMES = [
  "profit",
  "revenue",
  "forfeited",
  "purchasesPaid",
  "productionPaid",
  "shortfallPaid",
  "disposalPaid",
  "storagePaid",
  "totalInput",
  "totalOutput",
  "produced",
  "shortfallQuantity",
  "leftover",
  "balance",
  "score",
  "inventory",
  "productivity",
  "breachLevel",
  "bankrupt",
] as const;

export type FigureName = (typeof FIGURE_NAMES)[number];

/** One product's exogenous contracts for a day. */
export interface ExogenousSummary {
  readonly quantity: number;
  readonly totalPrice: number;
}

/** What a OneShot world publishes. */
export type OneShotEvent =
  | WorldEvent<Offer, FigureName>
  | {
      readonly type: "marketOpened";
      readonly day: number;
      /** By product, as is the summary. */
      readonly agendas: readonly Agenda[];
      readonly exogenousSummary: readonly ExogenousSummary[];
    }
  | {
      /** The parties are told of a failure: at once, or the next day if `passLimit` cut it off. */
      readonly type: "negotiationFailed";
      readonly negotiation: number;
      readonly annotation: NegotiationAnnotation;
      readonly agenda: Agenda;
      readonly state: NegotiationState;
    };

export const EVENT_TYPES: OwnEventTypes<OneShotEvent> = {
  marketOpened: true,
  negotiationFailed: true,
};
