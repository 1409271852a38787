import type { Offer } from "@haggle/scml-oneshot";
import { ContractCopy, type Contract as GeneralContract, isExogenous } from "@haggle/world";
import type { Deal } from "../engine/deal.js";

/** One of an agent's contracts, signed or not. Before the signing, `signedAt` is its day. */
export interface Contract extends GeneralContract<Offer> {
  /** Counts this agent's contracts from 0. Its partner knows the same one by another number. */
  readonly id: number;
  readonly partner: string;
  readonly isSelling: boolean;
  /** Whether the partner is the world itself. */
  readonly isExogenous: boolean;
  /** Whether this agent asked for the negotiation. */
  readonly isOwn: boolean;
  readonly concludedAt: number;
}

export class OwnContract extends ContractCopy<Offer> implements Contract {
  readonly id: number;
  readonly partner: string;
  readonly isSelling: boolean;
  readonly isExogenous: boolean;
  readonly isOwn: boolean;
  readonly concludedAt: number;

  constructor(deal: Deal, owner: string) {
    super(deal);
    this.isSelling = deal.seller === owner;
    this.id = this.isSelling ? deal.sellerNumber : deal.buyerNumber;
    this.partner = this.isSelling ? deal.buyer : deal.seller;
    this.isExogenous = isExogenous(deal);
    this.isOwn = deal.caller === owner;
    this.concludedAt = deal.concludedAt;
  }
}
