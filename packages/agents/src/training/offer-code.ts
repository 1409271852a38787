import { validate } from "@haggle/core";
import type { Agenda, Offer, OneShotAWI } from "@haggle/scml-oneshot";
import { z } from "zod";
import type { Context } from "./context/context.js";

const optionsSchema = z.strictObject({
  /** Numbers from 0 to 1 in a `Box`, in place of whole numbers in a `MultiDiscrete`. */
  continuous: z.boolean().default(false),
  /** The number of prices, spread evenly over the agenda. Default: 2 in OneShot, 5 in Standard. */
  nPrices: z.int().min(2).max(1000).optional(),
});

/** How offers are written as numbers, in observations and actions. */
export type EncodingOptions = z.input<typeof optionsSchema>;

/** All that fixes an `OfferCode`, as plain data. */
export interface Encoding
  extends Required<EncodingOptions>,
    Pick<Context, "maxSuppliers" | "maxConsumers" | "maxQuantity" | "maxHorizon"> {}

export function encodingFor(context: Context, options: EncodingOptions): Encoding {
  const error = { code: "environment/options", subject: "encoding options" };
  const { continuous, nPrices = context.game === "oneshot" ? 2 : 5 } = validate(
    optionsSchema,
    options,
    error,
  );
  const { maxSuppliers, maxConsumers, maxQuantity, maxHorizon } = context;
  return { maxSuppliers, maxConsumers, maxQuantity, maxHorizon, nPrices, continuous };
}

/** That of each of the league's managers. A copy, which may have been changed, has none. */
export const encodings = new WeakMap<object, Encoding>();

/** The partners that share one place in a vector. */
export interface Slot {
  readonly selling: boolean;
  readonly partners: readonly string[];
}

/**
 * Offers as whole numbers, the same in observations and actions. Each slot, suppliers first, has a
 * quantity, a price and, where there are forward contracts, the days until delivery.
 */
export class OfferCode {
  readonly continuous: boolean;
  /** The number of values that each entry can take. */
  readonly sizes: readonly number[];
  /** The entries of one slot. */
  readonly width: number;
  readonly #encoding: Encoding;
  readonly #topPrice: number;
  readonly #slots = new WeakMap<OneShotAWI, readonly Slot[]>();

  constructor(encoding: Encoding) {
    const { maxSuppliers, maxConsumers, maxQuantity, maxHorizon, nPrices, continuous } = encoding;
    const slot = [maxQuantity + 1, nPrices, ...(maxHorizon > 0 ? [maxHorizon + 1] : [])];
    this.continuous = continuous;
    this.sizes = Array.from({ length: maxSuppliers + maxConsumers }, () => slot).flat();
    this.width = slot.length;
    this.#encoding = encoding;
    this.#topPrice = nPrices - 1;
  }

  /** Where a side has more partners than slots, they are dealt round. */
  slotsOf(awi: OneShotAWI): readonly Slot[] {
    let slots = this.#slots.get(awi);
    if (slots) return slots;
    const dealt = (ids: readonly string[], count: number, selling: boolean): Slot[] =>
      Array.from({ length: count }, (_, slot) => ({
        selling,
        partners: ids.filter((id, place) => place % count === slot && !awi.isSystem(id)),
      }));
    slots = [
      ...dealt(awi.mySuppliers, this.#encoding.maxSuppliers, false),
      ...dealt(awi.myConsumers, this.#encoding.maxConsumers, true),
    ];
    this.#slots.set(awi, slots);
    return slots;
  }

  /** Each slot's offers as one: their total, their mean price and their first day. None is all 0. */
  encode(awi: OneShotAWI, offers: ReadonlyMap<string, Offer>): number[] {
    const code: number[] = [];
    for (const slot of this.slotsOf(awi)) {
      let quantity = 0;
      let value = 0;
      let time = Infinity;
      for (const partner of slot.partners) {
        const offer = offers.get(partner);
        if (!offer) continue;
        quantity += offer.quantity;
        value += offer.quantity * offer.unitPrice;
        time = Math.min(time, offer.time);
      }
      const { min, max } = agendaOf(awi, slot).unitPrice;
      const price = quantity && max > min ? (value / quantity - min) / (max - min) : 0;
      code.push(Math.min(quantity, this.#encoding.maxQuantity), Math.round(price * this.#topPrice));
      if (this.width > 2)
        code.push(quantity ? Math.min(time - awi.currentStep, this.#encoding.maxHorizon) : 0);
    }
    return code;
  }

  /** The offer of some units on a slot's terms, which begin at `start`. The agenda allows it. */
  decode(agenda: Agenda, code: ArrayLike<number>, start: number, quantity: number): Offer {
    const { min, max } = agenda.unitPrice;
    const delay = this.width > 2 ? code[start + 2] : 0;
    return {
      quantity: Math.min(quantity, agenda.quantity.max),
      time: Math.min(agenda.time.min + delay, agenda.time.max),
      unitPrice: min + Math.round(((max - min) * code[start + 1]) / this.#topPrice),
    };
  }
}

export function agendaOf(awi: OneShotAWI, { selling }: Slot): Agenda {
  return selling ? awi.currentOutputIssues : awi.currentInputIssues;
}
