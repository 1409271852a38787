// The line protocol: a JSON array for each request, and a JSON object for its reply. Whichever
// side plays the world sends the events, so both directions of the bridge share them.

import type { Offer, Reply } from "@haggle/scml-oneshot";
import type { Ending, Introduction, Morning } from "@haggle/scml-oneshot/family";

export const PROTOCOL_VERSION = 1;

export type WireOffer = readonly [quantity: number, time: number, unitPrice: number];

export type WireReply = readonly [type: Reply["type"], offer?: unknown];

/** What a seat is told. It needs no answer, so it waits for the next question or for `step`. */
export type News =
  | readonly ["morning", Morning]
  | readonly ["init" | "before_step" | "step"]
  | readonly ["open", partners: readonly string[]]
  | readonly ["start" | "success", partner: string]
  | readonly ["offer", partner: string, offer: WireOffer, own: boolean, step: number]
  | readonly ["end", partner: string, status: Ending, step: number]
  | readonly ["failure", partner: string, stale: boolean];

export type Question =
  | readonly ["turn", partner: string, step: number]
  | readonly ["first_proposals"]
  | readonly ["counter_all", steps: readonly (readonly [partner: string, step: number])[]];

export type SeatEvent = News | Question;

/** A Python class: in a file, or else in a module that is sought from `folder`. */
export interface Target {
  readonly game: string;
  readonly folder: string;
  readonly file?: string;
  readonly module?: string;
  readonly name?: string;
}

/** A Python class with the arguments of its constructor. */
export interface Entry {
  readonly target: Target;
  readonly params: Readonly<Record<string, unknown>>;
}

export type HostRequest =
  | readonly ["hello", version: number, token: number]
  | readonly ["load", Entry]
  | readonly ["join", world: number, Entry, seed: number, Introduction]
  | readonly ["play", world: number, seat: string, events: readonly SeatEvent[]]
  | readonly ["forget", world: number];

export type GuestRequest =
  | readonly ["hello", version: number, token: number]
  | readonly ["load", game: string, agent: string]
  | readonly ["join", seat: number, seed: number, Introduction]
  | readonly ["play", seat: number, events: readonly SeatEvent[]]
  | readonly ["forget", seat: number];

/** An exception in Python. */
export interface Raised {
  readonly name: string;
  readonly message: string;
  /** The agent's own frames, innermost first. */
  readonly stack: readonly string[];
}

/** Bad input, found before play. */
export interface Refusal {
  readonly code: string;
  readonly message: string;
}

export interface HostReply {
  readonly answer?: unknown;
  readonly refusal?: Refusal;
  /** What the question raised. */
  readonly error?: Raised;
  /** What callbacks raised on the way to it. */
  readonly faults?: readonly (Raised & { readonly during: string })[];
  /** In place of a reply: how the process that held the agents ended. */
  readonly died?: string;
}

export function toWire({ quantity, time, unitPrice }: Offer): WireOffer {
  return [quantity, time, unitPrice];
}

/** Anything but a list goes on as it is, for the agenda to turn away and explain. */
export function fromWire(offer: unknown): Offer {
  if (!Array.isArray(offer)) return offer as Offer;
  return { quantity: offer[0], time: offer[1], unitPrice: offer[2] };
}
