import { HaggleError, show } from "@haggle/core";
import { type Contract, isExogenous } from "@haggle/world";
import type { Offer } from "../agenda.js";
import type { UFunSpec } from "./options.js";
import type { Lot } from "./profit.js";

/** Offers in a list, or by partner. A `null` is skipped. */
export type Offers = Iterable<Offer | null> | ReadonlyMap<string, Offer | null>;

/** What is bought and what is sold today. */
export interface Deals {
  readonly purchases: Lot[];
  readonly sales: Lot[];
}

export function dealsFromOffers(
  spec: UFunSpec,
  offers: Offers,
  outputs?: readonly boolean[],
): Deals {
  const deals: Deals = { purchases: [], sales: [] };
  if (offers instanceof Map) {
    for (const [partner, offer] of offers) add(deals, spec, offer, isSale(spec, partner));
    return deals;
  }
  if (typeof (offers as Partial<Iterable<unknown>>)?.[Symbol.iterator] !== "function") {
    throw new HaggleError(
      "ufun/offers",
      `Offers come in a list or a Map by partner, got ${show(offers)}.`,
    );
  }
  let count = 0;
  for (const offer of offers as Iterable<Offer | null>) {
    add(deals, spec, offer, outputs ? outputs[count] : isSale(spec, undefined));
    count++;
  }
  if (outputs && outputs.length !== count) {
    throw new HaggleError(
      "ufun/outputs",
      `There are ${count} offers but ${outputs.length} outputs flags.`,
    );
  }
  return deals;
}

export function dealsFromContracts(spec: UFunSpec, contracts: Iterable<Contract<Offer>>): Deals {
  const deals: Deals = { purchases: [], sales: [] };
  for (const contract of contracts) {
    // Forced exogenous contracts are already among the day's conditions.
    if (contract.voided || (spec.forceExogenous && isExogenous(contract))) continue;
    add(deals, spec, contract.agreement, contract.product > spec.inputProduct);
  }
  return deals;
}

/** Each partner's offer as an object of its own, since several partners may share one. */
export function distinctOffers(offers: ReadonlyMap<string, Offer | null>): Map<string, Offer> {
  if (!(offers instanceof Map))
    throw new HaggleError("ufun/offers", `Offers come in a Map by partner, got ${show(offers)}.`);
  const copies = new Map<string, Offer>();
  for (const [partner, offer] of offers) if (offer !== null) copies.set(partner, { ...offer });
  return copies;
}

function add(deals: Deals, spec: UFunSpec, offer: Offer | null, sale: boolean): void {
  if (offer === null) return;
  if (
    !(
      offer?.quantity >= 0 &&
      offer.unitPrice >= 0 &&
      offer.time >= 0 &&
      offer.quantity + offer.unitPrice < Infinity
    )
  ) {
    throw new HaggleError(
      "ufun/offers",
      `An offer needs a quantity, a time and a unitPrice, each finite and not below 0, got ${show(offer)}.`,
    );
  }
  if (offer.time === spec.day) (sale ? deals.sales : deals.purchases).push(offer);
}

function isSale({ role, consumers }: UFunSpec, partner: string | undefined): boolean {
  if (role !== "middle") return role === "first";
  if (partner !== undefined && consumers) return consumers.includes(partner);
  throw new HaggleError(
    "ufun/side",
    "A middle factory both buys and sells: pass `outputs`, with true for each offer that is a sale.",
  );
}
