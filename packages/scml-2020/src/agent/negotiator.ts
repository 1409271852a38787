import type { SAONegotiator } from "@haggle/mechanisms";
import type { NMI, Offer } from "@haggle/scml-oneshot";

/** Speaks for an agent in one negotiation. Any negotiator of `haggle/mechanisms` will do. */
export type Negotiator = SAONegotiator<Offer>;

/** Runs several negotiations, each through a negotiator that answers to it. */
export interface Controller {
  /** Asked once the partner has accepted. `null` ends that negotiation at once. */
  negotiator(partner: string, nmi: NMI): Negotiator | null;
  /** Hears of a partner with which there will be no negotiation. */
  finish?(partner: string): void;
}

export function isNegotiator(candidate: unknown): candidate is Negotiator {
  const { propose, respond } = (candidate ?? {}) as Partial<Negotiator>;
  return typeof propose === "function" && typeof respond === "function";
}
