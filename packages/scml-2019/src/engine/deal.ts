import type { NumberedContract } from "@haggle/world";
import { Contract } from "../agent/contract.js";
import type { Offer } from "../market/agenda.js";
import type { CFP } from "../market/cfp.js";
import type { Party } from "./party.js";

/** What only the engine knows of a contract. */
interface Backing {
  readonly seller: Party;
  readonly buyer: Party;
  readonly cfp: CFP;
  readonly negotiation: number | null;
  readonly concludedAt: number;
  /** The day on which it is put to its parties. */
  readonly signingDay: number;
}

/** The engine's record of a contract. Its own fields are the plain ones that events show. */
export class Deal implements NumberedContract<Offer> {
  id = -1;
  readonly seller: string;
  readonly buyer: string;
  readonly product: number;
  readonly agreement: Offer;
  signedAt = -1;
  voided = false;
  readonly #backing: Backing;
  readonly #insuredAgainst: Party[] = [];
  #sellersCopy: Contract | undefined;
  #buyersCopy: Contract | undefined;

  constructor(agreement: Offer, backing: Backing) {
    this.seller = backing.seller.id;
    this.buyer = backing.buyer.id;
    this.product = backing.cfp.product;
    this.agreement = agreement;
    this.#backing = backing;
  }

  get backing(): Backing {
    return this.#backing;
  }

  /** The parties against whom a policy stands. */
  get insuredAgainst(): Party[] {
    return this.#insuredAgainst;
  }

  get parties(): readonly [seller: Party, buyer: Party] {
    return [this.#backing.seller, this.#backing.buyer];
  }

  get audience(): readonly string[] {
    return [this.seller, this.buyer];
  }

  get value(): number {
    return this.agreement.quantity * this.agreement.unitPrice;
  }

  involves({ id }: Party): boolean {
    return id === this.seller || id === this.buyer;
  }

  partnerOf(party: Party): Party {
    const { seller, buyer } = this.#backing;
    return party === seller ? buyer : seller;
  }

  /** A party's own view of it: the same object every time. */
  copyFor({ id }: Party): Contract {
    if (id === this.seller) {
      this.#sellersCopy ??= new Contract(this);
      return this.#sellersCopy;
    }
    this.#buyersCopy ??= new Contract(this);
    return this.#buyersCopy;
  }
}
