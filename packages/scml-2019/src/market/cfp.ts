import { show } from "@haggle/core";
import { only } from "../scenario/production.js";
import { type Agenda, type Offer, offerAgenda, refuseCall, type TermsOf } from "./agenda.js";
import type { Term } from "./term.js";

/** What a call for proposals asks for. A range of prices holds the multiples of the resolution. */
export interface CFPTerms extends TermsOf<Offer> {
  /** Whether the publisher wants to buy. */
  readonly isBuy: boolean;
  readonly product: number;
}

/** What a call for proposals must fit. */
export interface Marketplace {
  readonly nProducts: number;
  readonly moneyResolution: number;
}

/** A call for proposals: an invitation to negotiate. It cannot be changed. */
export class CFP {
  /** The number under which the board holds it. */
  readonly id: number;
  readonly publisher: string;
  readonly isBuy: boolean;
  readonly product: number;
  readonly time: Term;
  readonly quantity: Term;
  readonly unitPrice: Term;
  readonly penalty: Term | undefined;
  readonly signingDelay: Term | undefined;
  readonly #agenda: Agenda;
  readonly #marketplace: Marketplace;

  /** @internal */
  constructor(id: number, publisher: string, given: CFPTerms, marketplace: Marketplace) {
    const agenda = offerAgenda(given, marketplace.moneyResolution);
    const { isBuy, product } = given;
    if (typeof isBuy !== "boolean") refuseCall(`isBuy must be true or false, got ${show(isBuy)}`);
    if (!(Number.isInteger(product) && product >= 0 && product < marketplace.nProducts))
      refuseCall(`product is ${show(product)}, but ${only(marketplace.nProducts, "product")}`);
    this.id = id;
    this.publisher = publisher;
    this.isBuy = isBuy;
    this.product = product;
    this.time = agenda.terms.time;
    this.quantity = agenda.terms.quantity;
    this.unitPrice = agenda.terms.unitPrice;
    this.penalty = agenda.terms.penalty;
    this.signingDelay = agenda.terms.signingDelay;
    this.#agenda = agenda;
    this.#marketplace = marketplace;
    Object.freeze(this);
  }

  /** The outcome space of a negotiation about it. */
  get agenda(): Agenda {
    return this.#agenda;
  }

  /** A copy with other terms, to negotiate about. The board's stays as it is. */
  with(changes: Partial<TermsOf<Offer>>): CFP {
    const { isBuy, product } = this;
    const terms = { ...this.#agenda.terms, ...changes, isBuy, product };
    return new CFP(this.id, this.publisher, terms, this.#marketplace);
  }

  /** @internal Whether it was made for this marketplace, and is no look-alike. */
  static isFrom(marketplace: Marketplace, candidate: unknown): candidate is CFP {
    const real = typeof candidate === "object" && candidate !== null && #marketplace in candidate;
    return real && candidate.#marketplace === marketplace;
  }
}
