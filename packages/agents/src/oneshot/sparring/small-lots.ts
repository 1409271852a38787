import {
  type NegotiationState,
  type Offer,
  OneShotSyncAgent,
  type Reply,
} from "@haggle/scml-oneshot";
import { z } from "zod";
import { splitQuantity } from "../../blocks/split.js";
import { bestSubsetByQuantity } from "../../blocks/subset.js";
import { earliestTime } from "../../league/earliest.js";
import { Side } from "../side.js";
import { acceptAndAsk, offersForToday, offersOf } from "./matching.js";

const params = z.object({
  /** The most that it asks of one partner, as a share of its lines. */
  largestLot: z.number().min(0.1).max(1).default(0.4),
  /** It opens by asking for this many units more than it needs. */
  spare: z.number().int().min(0).max(5).default(1),
  /** The relative time at which it concedes the price. */
  patience: z.number().min(0).max(1).default(0.2),
});

/** In the style of a 2025 winner: asks everyone for a small, even lot, which is easy to fit in. */
export class SmallLotsAgent extends OneShotSyncAgent<typeof params> {
  static readonly params = params;

  readonly #side = new Side(this.awi);

  firstProposals(): Map<string, Offer | null> {
    const { need } = this.#side;
    return this.#ask(need > 0 ? need + this.params.spare : 0, this.negotiators, false);
  }

  counterAll(
    offers: ReadonlyMap<string, Offer>,
    states: ReadonlyMap<string, NegotiationState>,
  ): Map<string, Reply> {
    const side = this.#side;
    const nearest = bestSubsetByQuantity(offersForToday(side, offers), side.need, { maxExcess: 1 });
    const concedes = earliestTime(states) >= this.params.patience;
    return acceptAndAsk(side, offers, nearest, (need, partners) =>
      this.#ask(need, partners, concedes),
    );
  }

  override saveState(): null {
    return null;
  }

  #ask(need: number, partners: readonly string[], concedes: boolean): Map<string, Offer | null> {
    const max = Math.ceil(this.params.largestLot * this.awi.nLines);
    const shares = splitQuantity(need, partners, { max, random: this.random });
    return offersOf(this.#side, shares, concedes);
  }
}
