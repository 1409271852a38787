// What a seat is told of its world, as plain data. It holds nothing that the AWI would not show.
import type { Breach, FinancialReport } from "@haggle/world";
import type { Profile } from "../agent/awi/factory-view.js";
import type { Settings } from "../scenario/settings.js";

/** What stays the same throughout a world. */
export interface Introduction {
  readonly id: string;
  /** The ids of all seats, level by level. */
  readonly levels: readonly (readonly string[])[];
  readonly nDays: number;
  readonly settings: Settings;
  readonly catalogPrices: readonly number[];
  readonly profile: Profile;
  readonly initialBalance: number;
  readonly maxLines: number;
  /** Empty if they are not published. */
  readonly productionCapacities: readonly number[];
}

type Ends = readonly [min: number, max: number];

export type AgendaEnds = readonly [quantity: Ends, time: Ends, unitPrice: Ends];

/** How things stand when a day opens, or before `init`. */
export interface Morning {
  readonly day: number;
  readonly balance: number;
  readonly inventory: number;
  /** The prices are totals. */
  readonly exogenous: readonly [
    inQuantity: number,
    inPrice: number,
    outQuantity: number,
    outPrice: number,
  ];
  readonly rates: readonly [disposal: number, storage: number, shortfall: number];
  readonly agendas: readonly [input: AgendaEnds, output: AgendaEnds];
  /** By product, as is the summary. */
  readonly tradingPrices: readonly number[];
  readonly summary: readonly (readonly [quantity: number, totalPrice: number])[];
  readonly bankrupt: readonly string[];
  /** Those published since the last morning, as are the breaches. */
  readonly reports: readonly FinancialReport[];
  readonly breaches: readonly Breach[];
}
