/** The id of the world's own supplier of raw material. */
export const SELLER = "SELLER";
/** The id of the world's own buyer of the final product. */
export const BUYER = "BUYER";

/** A binding sale of one product. */
export interface Contract<Terms> {
  readonly seller: string;
  readonly buyer: string;
  readonly product: number;
  readonly agreement: Terms;
  /** The day it was signed. */
  readonly signedAt: number;
  /** True once a party's bankruptcy has cancelled it. */
  readonly voided: boolean;
}

/** A contract as the world and its subscribers know it. */
export interface NumberedContract<Terms> extends Contract<Terms> {
  /** Counts up from 0 in signing order. Agents do not see it: its gaps would show others' deals. */
  readonly id: number;
}

/** Whether one party is the world itself. */
export function isExogenous({ seller, buyer }: Contract<unknown>): boolean {
  return seller === SELLER || buyer === BUYER;
}

/** An agent's own copy of a contract: changing it changes nothing, and `voided` stays current. */
export class ContractCopy<Terms> implements Contract<Terms> {
  readonly seller: string;
  readonly buyer: string;
  readonly product: number;
  readonly agreement: Terms;
  readonly signedAt: number;
  readonly #original: Contract<Terms>;

  constructor(original: Contract<Terms>) {
    this.seller = original.seller;
    this.buyer = original.buyer;
    this.product = original.product;
    this.agreement = { ...original.agreement };
    this.signedAt = original.signedAt;
    this.#original = original;
  }

  get voided(): boolean {
    return this.#original.voided;
  }
}
