import {
  type NegotiationState,
  type Offer,
  OneShotSyncAgent,
  type Reply,
} from "@haggle/scml-oneshot";
import { z } from "zod";
import { bestSubsetByQuantity } from "../../blocks/subset.js";
import { Side } from "../side.js";
import { acceptAndAsk, offersForToday, offersOf } from "./matching.js";

const params = z.object({
  /** It opens by asking for at most this share more than it needs. */
  overAsk: z.number().min(0).max(1).default(0.35),
  /** How far one result moves its estimate of the odds. */
  learningRate: z.number().min(0.01).max(1).default(0.15),
});

/**
 * In the style of a 2025 winner: learns the odds that each partner takes each quantity, and gives
 * each unit of its opening offers to the partner from which it then expects the most.
 */
export class OddsLearnerAgent extends OneShotSyncAgent<typeof params> {
  static readonly params = params;

  readonly #side = new Side(this.awi);
  /** By `lot(partner, quantity)`. */
  #odds = new Map<string, number>();
  #opening = new Map<string, number>();

  firstProposals(): Map<string, Offer | null> {
    const { need } = this.#side;
    const shares = new Map(this.random.shuffled(this.negotiators).map((partner) => [partner, 0]));
    const most = shares.size > 0 ? Math.round(need * (1 + this.params.overAsk)) : 0;
    for (let asked = 0, expected = 0; asked < most && expected < need; asked++) {
      const [partner, gain] = this.#bestForOneMore(shares);
      shares.set(partner, (shares.get(partner) ?? 0) + 1);
      expected += gain;
    }
    this.#opening = shares;
    return offersOf(this.#side, shares, false);
  }

  counterAll(offers: ReadonlyMap<string, Offer>): Map<string, Reply> {
    const side = this.#side;
    const nearest = bestSubsetByQuantity(offersForToday(side, offers), side.need, { maxExcess: 1 });
    return acceptAndAsk(side, offers, nearest, (need, partners) => {
      const chance = (partner: string): number => this.#chance(partner, need);
      const likeliest = partners.toSorted((a, b) => chance(b) - chance(a)).slice(0, 1);
      const shares = new Map(likeliest.map((partner) => [partner, need]));
      return offersOf(side, shares, this.random.chance(0.5));
    });
  }

  override onNegotiationEnd(partner: string, { agreement }: NegotiationState): void {
    const quantity = this.#opening.get(partner);
    if (!quantity) return;
    const before = this.#chance(partner, quantity);
    const taken = agreement?.quantity === quantity ? 1 : 0;
    this.#odds.set(lot(partner, quantity), before + this.params.learningRate * (taken - before));
  }

  override saveState(): [string, number][] {
    return [...this.#odds];
  }

  override loadState(odds: [string, number][]): void {
    this.#odds = new Map(odds);
  }

  /** Until it knows better, the larger a lot, the less likely. */
  #chance(partner: string, quantity: number): number {
    return this.#odds.get(lot(partner, quantity)) ?? 1 - quantity / (this.awi.nLines + 1);
  }

  #bestForOneMore(shares: ReadonlyMap<string, number>): [partner: string, gain: number] {
    let best: [string, number] = ["", -Infinity];
    for (const [partner, share] of shares) {
      const gain =
        (share + 1) * this.#chance(partner, share + 1) - share * this.#chance(partner, share);
      if (gain > best[1]) best = [partner, gain];
    }
    return best;
  }
}

function lot(partner: string, quantity: number): string {
  return `${quantity} from ${partner}`;
}
