import type { Seed } from "@haggle/core";
import type { EndReason } from "@haggle/mechanisms";
import type { Fault, SeatInfo } from "@haggle/world";

/** What the offers and contracts of every game say. */
export interface Terms {
  readonly quantity: number;
  readonly time: number;
  readonly unitPrice: number;
}

/** Named series, with one value for each day. */
export type Daily = Readonly<Record<string, readonly number[]>>;

export interface SeatRecord extends SeatInfo {
  readonly score: number;
  readonly openingBalance: number;
  readonly bankruptOn: number | null;
  /** The money that came and went, by term of the profit. What was paid is negative. */
  readonly money: Daily;
  /** The units that came and that went, by the reason of their transfers. */
  readonly received: Daily;
  readonly released: Daily;
  /** Each evening's. */
  readonly balance: readonly number[];
  readonly stock: readonly number[];
  /** Each morning's, if the game states them. */
  readonly needs: { readonly supplies: number[]; readonly sales: number[] } | null;
  /** The game's own. */
  readonly figures: Daily;
}

export interface ProductRecord {
  readonly quantity: number[];
  readonly meanPrice: number[];
  readonly tradingPrice: number[];
}

/** All the units that one party delivered to another. */
export interface Flow {
  readonly seller: string;
  readonly buyer: string;
  readonly quantity: number;
  readonly paid: number;
}

export interface ContractRecord extends Terms {
  readonly id: number;
  readonly signedAt: number;
  readonly seller: string;
  readonly buyer: string;
  readonly product: number;
  /** `null` for an exogenous contract. */
  readonly negotiation: number | null;
  readonly status: "executed" | "voided" | "open";
}

/** A world has up to half a million offers, so they carry no field names. */
export type OfferRecord = readonly [
  round: number,
  bySeller: 0 | 1,
  quantity: number,
  time: number,
  unitPrice: number,
];

export interface NegotiationRecord {
  readonly id: number;
  /** The day on which it ended, or else was last heard of. */
  readonly day: number;
  readonly seller: string;
  readonly buyer: string;
  readonly product: number;
  readonly offers: readonly OfferRecord[];
  /** `null` if it was still open when the world ended. */
  readonly reason: EndReason | null;
  readonly endedBy: string | null;
  /** What was wrong with the move that ended it. */
  readonly problem: string | null;
  readonly agreement: Terms | null;
  /** Whether its agreement became a contract. In some games a party may refuse to sign. */
  readonly signed: boolean;
}

/** What one agent logged on one day. */
export interface LogRecord {
  readonly day: number;
  readonly seat: string;
  readonly lines: readonly string[];
  /** The number of further lines, for which there was no room. */
  readonly omitted: number;
}

/** A fault, and how often the like of it happened to that seat on that day. */
export interface CountedFault extends Fault {
  readonly count: number;
}

/** All that happened in one world. Store it whole, as JSON; its fields are not an API. */
export interface WorldRecord {
  readonly formatVersion: number;
  readonly game: string;
  readonly rules: string;
  readonly seed: Seed | null;
  readonly nDays: number;
  /** The names of the terms of the profit, in the order that they are shown. */
  readonly terms: readonly string[];
  readonly seats: readonly SeatRecord[];
  readonly products: readonly ProductRecord[];
  readonly flows: readonly Flow[];
  readonly contracts: readonly ContractRecord[];
  readonly negotiations: readonly NegotiationRecord[];
  readonly logs: readonly LogRecord[];
  readonly faults: readonly CountedFault[];
}

/** A record while it is being filled in. */
export type Draft<Record> = { -readonly [Key in keyof Record]: Record[Key] };
