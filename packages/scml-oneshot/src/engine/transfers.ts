import type { Publisher } from "@haggle/bus";
import type { Transfer } from "@haggle/world";
import type { ProfitTerms } from "../profit/profit.js";
import type { Deal } from "./book.js";
import type { Factory } from "./factory.js";

type Bus = Publisher<Transfer>;
type Entry = readonly [
  asset: Transfer["asset"],
  amount: number,
  from: string,
  to: string,
  reason: string,
];

function publish(bus: Bus, day: number, entries: readonly Entry[]): void {
  for (const [asset, amount, from, to, reason] of entries) {
    if (amount !== 0) bus.publish({ type: "transfer", day, asset, amount, from, to, reason });
  }
}

/** What a factory holds when a subscriber first meets it. */
export function publishOpening(
  bus: Bus,
  day: number,
  { id, level, balance, inventory }: Factory,
): void {
  publish(bus, day, [
    ["money", balance, "opening", id, "opening"],
    [level, inventory, "opening", id, "opening"],
  ]);
}

export function publishDelivery(bus: Bus, { seller, buyer, product, agreement }: Deal): void {
  const { quantity, time, unitPrice } = agreement;
  publish(bus, time, [
    [product, quantity, seller, buyer, "contract"],
    ["money", quantity * unitPrice, buyer, seller, "contract"],
  ]);
}

/** Everything but the deliveries that takes a factory from its morning to `factory.inventory`. */
export function publishSettlement(
  bus: Bus,
  day: number,
  factory: Factory,
  terms: ProfitTerms,
): void {
  const { id, level: input } = factory;
  const output = input + 1;
  const surplusStock = factory.inventory - terms.leftover;
  publish(bus, day, [
    [input, terms.produced, id, "production", "production"],
    [output, terms.produced, "production", id, "production"],
    ["money", terms.productionPaid, id, "production", "production"],
    // The buyer is served regardless: the units come from outside, and the seller pays twice.
    [output, terms.shortfallQuantity, "outside", id, "shortfall"],
    ["money", terms.forfeited, id, "penalty", "forfeit"],
    ["money", terms.shortfallPaid, id, "penalty", "shortfall"],
    [input, Math.max(0, -surplusStock), id, "disposal", "disposal"],
    ["money", terms.disposalPaid, id, "disposal", "disposal"],
    ["money", terms.storagePaid, id, "storage", "storage"],
    [input, Math.max(0, surplusStock), "outside", id, "stock-never-falls"],
  ]);
}
