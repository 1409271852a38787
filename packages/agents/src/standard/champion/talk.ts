import type { NMI, Offer } from "@haggle/scml-oneshot";
import type { StdAWI } from "@haggle/scml-standard";
import { priceAfter } from "../../blocks/concession.js";
import { Appraisal, type Pending } from "./appraisal.js";
import type { Outlook } from "./outlook.js";
import type { ChampionParams } from "./params.js";
import { LOT_SIZES, N_PRICES, type PartnerModel, type Rungs, TERMS } from "./partner.js";

/** An offer that it could make. */
export interface Bid extends Rungs, Pending {
  readonly round: number;
  /** The gain to expect from making it, and from going on if it is refused. */
  readonly prospect: number;
}

/** A quantity on the most promising day of a term, and its worth before the price. */
interface Lot {
  readonly term: number;
  readonly size: number;
  readonly quantity: number;
  readonly ahead: number;
  readonly worth: number;
}

/** One of today's negotiations: which offer to make next, and what the answers teach. */
export class Talk {
  readonly appraisal: Appraisal;
  /** Its latest bid, until it hears the answer. */
  bid: Bid | undefined;
  readonly #persistence: number;
  readonly #quantities: number[];
  readonly #prices: number[] = [];
  readonly #unitGains: number[];
  /** By delivery day. A partner who refuses one is often booked up for it. */
  readonly #hope: Float64Array;

  constructor(
    readonly nmi: NMI,
    readonly partner: PartnerModel,
    outlook: Outlook,
    awi: StdAWI,
    params: ChampionParams,
  ) {
    this.appraisal = new Appraisal(nmi.isSelling, outlook, awi, params);
    this.#persistence = params.persistence;
    const largest = Math.min(awi.nLines, nmi.issues.quantity.max);
    this.#quantities = LOT_SIZES.map((share) => Math.max(1, Math.round(share * largest)));
    for (let rung = 0; rung < N_PRICES; rung++)
      this.#prices.push(priceAfter(nmi, rung / (N_PRICES - 1)));
    this.#unitGains = this.#prices.map((price) => this.appraisal.unitGain(price));
    this.#hope = new Float64Array(this.appraisal.nDays).fill(1);
  }

  /** There is none if no deal would gain, or if no offer would be answered. */
  bestBid(round: number, pending: readonly Pending[]): Bid | undefined {
    if (round >= this.partner.nOffers) return undefined;
    const lots = this.#gainfulLots(pending);
    const fallback = this.partner.staysAfter(round) * this.#repeating(lots, round + 1);
    let best: Bid | undefined;
    for (const lot of lots) {
      for (let price = 0; price < N_PRICES; price++) {
        const gain = this.#gain(lot, price);
        if (gain <= 0) break;
        const chance = this.#chance(lot, price);
        const prospect = chance * gain + (1 - chance) * fallback;
        if (best && prospect <= best.prospect) continue;
        const { term, size, quantity, ahead } = lot;
        best = { term, size, price, quantity, ahead, round, chance, prospect };
      }
    }
    return best;
  }

  offer(bid: Bid): Offer {
    this.bid = bid;
    const time = this.nmi.issues.time.min + bid.ahead;
    return { quantity: bid.quantity, time, unitPrice: this.#prices[bid.price] };
  }

  /** Learns from the answer to its latest bid, if one awaits an answer. */
  hear(answer: "accepted" | "countered" | "left"): void {
    const { bid } = this;
    if (!bid) return;
    if (answer === "accepted") this.partner.noteAcceptance(bid);
    else this.partner.noteRefusal(bid, bid.round, answer === "left");
    this.#hope[bid.ahead] *= this.#persistence;
    this.bid = undefined;
  }

  /** The most that it can expect from repeating one offer for as long as the partner stays. */
  #repeating(lots: readonly Lot[], fromRound: number): number {
    const tries = this.partner.triesFrom(fromRound);
    if (tries === 0) return 0;
    let most = 0;
    for (const lot of lots) {
      for (let price = 0; price < N_PRICES; price++) {
        const gain = this.#gain(lot, price);
        if (gain <= most) break;
        const chance = this.#chance(lot, price);
        most = Math.max(most, (gain * chance * tries) / (1 + chance * (tries - 1)));
      }
    }
    return most;
  }

  #gain({ worth, quantity }: Lot, price: number): number {
    return worth + quantity * this.#unitGains[price];
  }

  #chance({ term, size, ahead }: Lot, price: number): number {
    return this.partner.accepts(term, size, price) * this.#hope[ahead];
  }

  #gainfulLots(pending: readonly Pending[]): Lot[] {
    const lots: Lot[] = [];
    for (let term = 0; term < TERMS.length; term++) {
      for (let size = 0; size < LOT_SIZES.length; size++) {
        const lot = this.#bestDay(term, size, pending);
        // Each further unit is worth less, so no larger lot would gain either.
        if (!lot) break;
        lots.push(lot);
      }
    }
    return lots;
  }

  #bestDay(term: number, size: number, pending: readonly Pending[]): Lot | undefined {
    const { appraisal } = this;
    const quantity = this.#quantities[size];
    const asked = quantity * this.#unitGains[0];
    const last = Math.min(TERMS[term].max, appraisal.nDays - 1);
    let ahead = -1;
    let worth = 0;
    let promise = 0;
    for (let day = TERMS[term].min; day <= last; day++) {
      const hope = this.#hope[day];
      // Pending bids only lower a deal's worth, so most days are ruled out without them.
      if (hope * (appraisal.alone(day, quantity) + asked) <= promise) continue;
      const dayWorth = appraisal.worth(day, quantity, pending);
      if (hope * (dayWorth + asked) <= promise) continue;
      promise = hope * (dayWorth + asked);
      worth = dayWorth;
      ahead = day;
    }
    return ahead < 0 ? undefined : { term, size, quantity, ahead, worth };
  }
}
