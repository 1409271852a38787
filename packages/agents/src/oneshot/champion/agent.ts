import { accept, counter, end, wait } from "@haggle/mechanisms";
import {
  type NegotiationState,
  type Offer,
  OneShotSyncAgent,
  type Reply,
} from "@haggle/scml-oneshot";
import { Side } from "../side.js";
import { championParams } from "./params.js";
import { Partner } from "./partner.js";
import { type Move, plan } from "./plan.js";
import type { History } from "./record.js";
import { type Stakes, stakesOfToday } from "./stakes.js";

/** An agent that never walks out gets besieged in its turn, so it holds out against only a few. */
const MAX_SIEGES = 3;
/** Refusals at one price say nothing of the other, so after this many days with no deal it concedes. */
const DRY_SPELL = 10;

interface Memory {
  readonly dryDays: number;
  readonly histories: readonly (readonly [partner: string, History])[];
}

/**
 * Learns how likely each partner is to take an offer or to walk out, and each round accepts,
 * counters and leaves so as to expect the most profit under today's penalties.
 */
export class ChampionOneShotAgent extends OneShotSyncAgent<typeof championParams> {
  static readonly params = championParams;

  readonly #side = new Side(this.awi);
  readonly #partners = new Map(this.awi.myPartners.map((id) => [id, new Partner(this.params)]));
  #stakes!: Stakes;
  /** The latest replies, while they answer all that are still negotiating. */
  #standing: Map<string, Reply> | undefined;
  #dryDays = 0;

  override beforeStep(): void {
    this.#stakes = stakesOfToday(this.awi, this.#side, this.params.excessAversion);
    for (const partner of this.#partners.values()) partner.startDay(this.#stakes);
  }

  firstProposals(): Map<string, Offer | null> {
    const side = this.#side;
    const ids = this.activeNegotiators;
    // With two levels buyers open, so a seller's offers are not worth a plan.
    if (side.selling) {
      const share = side.offer(Math.ceil(side.need / ids.length), false);
      return new Map(ids.map((id) => [id, share]));
    }
    const moves = this.#plan(ids, new Map());
    return new Map(ids.map((id, place) => [id, this.#offerFor(moves[place])]));
  }

  counterAll(
    offers: ReadonlyMap<string, Offer>,
    states: ReadonlyMap<string, NegotiationState>,
  ): Map<string, Reply> {
    let news = false;
    for (const [id, { step }] of states) {
      // Buyers open, so a seller's offer of the last round goes unanswered.
      const turnsLeft = this.getNmi(id).nSteps - step - (this.#side.selling ? 1 : 0);
      if (this.#partner(id).offered(offers.get(id) as Offer, turnsLeft)) news = true;
    }
    // In a stand-off every round is like the last, and so is the answer.
    if (!news && this.#standing?.size === offers.size) return this.#standing;
    const ids = this.activeNegotiators;
    const moves = this.#plan(ids, offers);
    // A partner that stalls has no offer in. Waiting keeps it from being answered unseen.
    const replies = new Map(
      ids.map((id, place) => [id, offers.has(id) ? this.#replyFor(moves[place]) : wait()]),
    );
    this.#standing = ids.length === offers.size ? replies : undefined;
    return replies;
  }

  /** Every offer goes out through here. */
  override propose(id: string, state: NegotiationState): Offer | null {
    const offer = super.propose(id, state);
    if (offer) {
      const concedes = offer.unitPrice !== this.#side.price(false);
      this.#partner(id).asked({ quantity: offer.quantity, concedes });
    }
    return offer;
  }

  override onNegotiationEnd(id: string, { agreement }: NegotiationState): void {
    this.#partner(id).answered(agreement ? "took" : "left");
  }

  override step(): void {
    // An offer that is still out was cut off by the pass limit.
    for (const partner of this.#partners.values()) partner.answered("left");
    if (this.awi.totalSales + this.awi.totalSupplies > 0) this.#dryDays = 0;
    else if (this.#side.need > 0) this.#dryDays++;
  }

  override saveState(): Memory {
    const histories = Array.from(
      this.#partners,
      ([id, { record }]) => [id, record.history] as const,
    );
    return structuredClone({ dryDays: this.#dryDays, histories });
  }

  override loadState(memory: Memory): void {
    this.#dryDays = memory.dryDays;
    for (const [id, history] of structuredClone(memory.histories))
      this.#partner(id).record.history = history;
  }

  #partner(id: string): Partner {
    return this.#partners.get(id) as Partner;
  }

  #plan(ids: readonly string[], offers: ReadonlyMap<string, Offer>): Move[] {
    const side = this.#side;
    const { need } = side;
    const { gapCost, unitCost } = this.#stakes;
    if (need === 0 || gapCost <= unitCost) return [];
    const partners = ids.map((id) => this.#partner(id));
    const dropped = partners
      .filter(({ isLate }) => isLate)
      .sort((a, b) => b.record.trust - a.record.trust)
      .slice(MAX_SIEGES);
    const prospects = partners.map((partner, place) => {
      const offer = offers.get(ids[place]);
      const usable = offer && side.isForToday(offer) ? offer : undefined;
      return partner.prospect(usable, dropped.includes(partner) ? 0 : need);
    });
    return plan(prospects, need, gapCost, this.params.foresight);
  }

  #offerFor(move: Move): Offer | null {
    if (typeof move !== "object") return null;
    return this.#side.offer(move.quantity, move.concedes || this.#dryDays >= DRY_SPELL);
  }

  #replyFor(move: Move): Reply {
    if (move === "accept") return accept();
    const offer = this.#offerFor(move);
    return offer ? counter(offer) : end();
  }
}
