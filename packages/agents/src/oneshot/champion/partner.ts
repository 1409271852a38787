import type { Offer } from "@haggle/scml-oneshot";
import type { Lot, Prospect } from "./asks.js";
import type { ChampionParams } from "./params.js";
import { type Answer, type Ask, LAST_CALL, OPENING, PartnerRecord, SIEGE } from "./record.js";
import type { Stakes } from "./stakes.js";

/** It weighs at most this many quantities, which in the league is all of them. */
const SIZES = 10;

/** Follows today's negotiation with one partner, feeds its record, and forecasts from that. */
export class Partner {
  readonly record: PartnerRecord;
  readonly #params: ChampionParams;
  #stakes!: Stakes;
  /** What it counts today for each unit of money conceded. */
  #thrift = 1;
  #stage = OPENING;
  /** The quantity of the partner's latest offer. */
  #theirs = 0;
  /** Its offers at this stage. */
  #heard: Offer[] = [];
  /** The champion's offer that it has yet to answer. */
  #ask: Ask | undefined;
  /** How many more offers of the champion's it could answer. */
  #turnsLeft = Infinity;

  constructor(params: ChampionParams) {
    this.record = new PartnerRecord(params);
    this.#params = params;
  }

  /** Whether the negotiation is past its early stages. */
  get isLate(): boolean {
    return this.#stage >= SIEGE;
  }

  startDay(stakes: Stakes): void {
    const { thrift, curiosity } = this.#params;
    const { trust } = this.record;
    // Only a refusal shows whether a partner is patient, so in doubt it concedes less readily.
    this.#thrift = thrift + curiosity * trust * (1 - trust) * stakes.timeLeft;
    this.#stakes = stakes;
    this.#stage = OPENING;
    this.#theirs = 0;
    this.#turnsLeft = Infinity;
  }

  asked(ask: Ask): void {
    this.#ask = ask;
  }

  /** Returns whether the offer is news: one that the partner has not yet made at this stage. */
  offered(offer: Offer, turnsLeft: number): boolean {
    const { quantity, unitPrice } = offer;
    const stage = turnsLeft <= 1 ? LAST_CALL : Math.min(this.#stage + 1, SIEGE);
    if (this.#ask) this.record.noteCounterOffer(quantity);
    // A siege counts once, however many rounds it lasts.
    if (stage !== SIEGE || this.#stage !== SIEGE) {
      this.answered("stayed");
      this.#heard = [];
    }
    this.#ask = undefined;
    this.#stage = stage;
    this.#theirs = quantity;
    this.#turnsLeft = turnsLeft;

    const isNews = !this.#heard.some(
      (old) => old.quantity === quantity && old.unitPrice === unitPrice,
    );
    if (isNews) this.#heard.push(offer);
    return isNews;
  }

  answered(answer: Answer): void {
    if (!this.#ask) return;
    this.record.noteAnswer(this.#stage, this.#ask, this.#theirs, this.#stakes, answer);
    this.#ask = undefined;
  }

  /** What could come of this partner, with `offer` on the table and up to `need` units to ask for. */
  prospect(offer: Offer | undefined, need: number): Prospect {
    const { bestPrice, spread, largestAsk } = this.#stakes;
    const { counterOfferHope, loyalty } = this.#params;
    const usual = Math.round(this.record.history.usualQuantity);
    const most = Math.min(need, Math.max(this.#theirs, largestAsk));
    const sizes = this.#ask || this.#turnsLeft < 1 ? 0 : Math.min(most, SIZES);
    const lots: Lot[] = [];
    for (let size = 1; size <= sizes; size++) {
      const quantity = Math.ceil((most * size) / sizes);
      lots.push(this.#lot({ quantity, concedes: false }, usual));
      lots.push(this.#lot({ quantity, concedes: true }, usual));
    }
    const stays = sizes > 0 ? this.record.stays(this.#stage) : 0;
    return {
      offer: offer && {
        quantity: offer.quantity,
        cost: this.#cost(offer.quantity, Math.abs(offer.unitPrice - bestPrice)),
      },
      lots,
      pending: this.#ask && this.#lot(this.#ask, usual),
      counterOffer: {
        quantity: usual,
        concedes: true,
        cost: this.#cost(usual, spread),
        now: 0,
        later: stays * counterOfferHope,
      },
      keep: stays > loyalty,
    };
  }

  #lot(ask: Ask, usual: number): Lot {
    const { record } = this;
    const stakes = this.#stakes;
    let later = 0;
    for (let stage = LAST_CALL; stage > this.#stage; stage--) {
      const takes = record.takes(stage, ask, usual, stakes);
      later = record.stays(stage - 1) * (takes + (1 - takes) * later);
    }
    return {
      quantity: ask.quantity,
      concedes: ask.concedes,
      cost: this.#cost(ask.quantity, ask.concedes ? stakes.spread : 0),
      now: record.takes(this.#stage, ask, this.#theirs, stakes),
      later: later * (1 - this.#params.longShotDiscount * (1 - later) * (1 - later)),
    };
  }

  #cost(quantity: number, conceded: number): number {
    return quantity * (this.#stakes.unitCost + this.#thrift * conceded);
  }
}
