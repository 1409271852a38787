import { refuseNewerFormat, validate } from "@haggle/core";
import type { Offer } from "@haggle/scml-oneshot";
import { z } from "zod";
import { refuse, requireKnown } from "./arguments.js";

/** How negotiations with one partner have gone. With a discount, the totals are weighted. */
export interface PartnerRecord {
  readonly negotiations: number;
  readonly agreements: number;
  /** The units agreed in all. */
  readonly quantity: number;
  /** The chance that the next will agree, by Laplace's rule: a half for a stranger, and never 0. */
  readonly agreementRate: number;
  /** Of an agreement, and of a unit. Both are `null` before the first. */
  readonly meanQuantity: number | null;
  readonly meanPrice: number | null;
}

const amount = z.number().min(0);
const totalsSchema = z.strictObject({
  negotiations: amount,
  agreements: amount,
  quantity: amount,
  value: amount,
});
const savedSchema = z.strictObject({
  formatVersion: z.literal(1),
  partners: z.array(z.tuple([z.string(), totalsSchema])),
});

type Totals = Readonly<z.output<typeof totalsSchema>>;

const STRANGER: Totals = { negotiations: 0, agreements: 0, quantity: 0, value: 0 };

/** Running figures on each partner. Feed it from `onNegotiationEnd`. */
export class PartnerStatistics {
  readonly #discount: number;
  #totals = new Map<string, Totals>();

  /** `discount` is the weight that a partner's past keeps at each new result. Default 1. */
  constructor(options: { readonly discount?: number } = {}) {
    requireKnown("PartnerStatistics", options, ["discount"]);
    const { discount = 1 } = options;
    if (!(discount >= 0 && discount <= 1)) refuse("discount", "from 0 to 1", discount);
    this.#discount = discount;
  }

  /** Notes how a negotiation finished: `state.agreement`, which is `null` if it failed. */
  record(partner: string, agreement: Offer | null): void {
    if (agreement !== null && !Number.isFinite(agreement?.quantity * agreement?.unitPrice))
      refuse("An agreement", "an offer or null", agreement);
    const past = this.#totals.get(partner) ?? STRANGER;
    const kept = this.#discount;
    const { quantity = 0, unitPrice = 0 } = agreement ?? {};
    this.#totals.set(partner, {
      negotiations: kept * past.negotiations + 1,
      agreements: kept * past.agreements + (agreement ? 1 : 0),
      quantity: kept * past.quantity + quantity,
      value: kept * past.value + quantity * unitPrice,
    });
  }

  of(partner: string): PartnerRecord {
    const { negotiations, agreements, quantity, value } = this.#totals.get(partner) ?? STRANGER;
    return {
      negotiations,
      agreements,
      quantity,
      agreementRate: (agreements + 1) / (negotiations + 2),
      meanQuantity: agreements > 0 ? quantity / agreements : null,
      meanPrice: quantity > 0 ? value / quantity : null,
    };
  }

  /** Plain JSON, for an agent's own `saveState`. */
  saveState(): unknown {
    return { formatVersion: 1, partners: [...this.#totals] };
  }

  loadState(state: unknown): void {
    const error = { code: "agent/argument", subject: "state for PartnerStatistics" };
    refuseNewerFormat(state, 1, error.subject);
    this.#totals = new Map(validate(savedSchema, state, error).partners);
  }
}
