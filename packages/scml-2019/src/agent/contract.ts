import type { Contract as GeneralContract } from "@haggle/world";
import type { Deal } from "../engine/deal.js";
import type { Offer } from "../market/agenda.js";
import type { CFP } from "../market/cfp.js";

let unwrap: (candidate: unknown) => Deal | undefined;

/** A party's own view of a contract. Every callback about that contract gets the same object. */
export class Contract implements GeneralContract<Offer> {
  readonly seller: string;
  readonly buyer: string;
  readonly product: number;
  readonly agreement: Offer;
  readonly cfp: CFP;
  /** The day of the agreement, and the day on which it is put to the parties for signing. */
  readonly concludedAt: number;
  readonly toBeSignedAt: number;
  readonly #deal: Deal;

  /** @internal */
  constructor(deal: Deal) {
    this.seller = deal.seller;
    this.buyer = deal.buyer;
    this.product = deal.product;
    this.agreement = { ...deal.agreement };
    this.cfp = deal.backing.cfp;
    this.concludedAt = deal.backing.concludedAt;
    this.toBeSignedAt = deal.backing.signingDay;
    this.#deal = deal;
  }

  /** -1 while it is not signed. */
  get signedAt(): number {
    return this.#deal.signedAt;
  }

  /** True once a party's bankruptcy has nullified it. */
  get voided(): boolean {
    return this.#deal.voided;
  }

  // No member may lead to the engine's record, as an agent can reach them all.
  static {
    unwrap = (candidate) =>
      typeof candidate === "object" && candidate !== null && #deal in candidate
        ? candidate.#deal
        : undefined;
  }
}

/** The record behind a contract that the engine handed out, if this is one. */
export function dealBehind(candidate: unknown): Deal | undefined {
  return unwrap(candidate);
}
