import {
  type NegotiationState,
  type Offer,
  OneShotSyncAgent,
  type Reply,
} from "@haggle/scml-oneshot";
import { z } from "zod";
import { PartnerStatistics } from "../../blocks/partner-statistics.js";
import { splitQuantity } from "../../blocks/split.js";
import { bestSubsetByQuantity } from "../../blocks/subset.js";
import { earliestTime } from "../../league/earliest.js";
import { Side } from "../side.js";
import { acceptAndAsk, offersForToday, offersOf, totalQuantity } from "./matching.js";

const params = z.object({
  /** A buyer opens by asking for this share more than it needs. */
  overAsk: z.number().min(0).max(1).default(0.15),
  /** In the first round it accepts a subset that leaves this share of its need; in the last, any. */
  tolerance: z.number().min(0).max(1).default(0.5),
  /** It drops a partner with which this many negotiations have brought no deal. */
  trials: z.number().int().min(1).max(200).default(15),
});

/**
 * In the style of the 2024 winner: takes the subset of offers nearest to its need, and spreads the
 * rest over the other partners. A seller never oversells, and partners that never deal are dropped.
 */
export class SubsetMatcherAgent extends OneShotSyncAgent<typeof params> {
  static readonly params = params;

  readonly #side = new Side(this.awi);
  readonly #partners = new PartnerStatistics();

  firstProposals(): Map<string, Offer | null> {
    const { need, selling } = this.#side;
    const wanted = selling ? need : Math.round(need * (1 + this.params.overAsk));
    return this.#ask(wanted, this.negotiators, false);
  }

  counterAll(
    offers: ReadonlyMap<string, Offer>,
    states: ReadonlyMap<string, NegotiationState>,
  ): Map<string, Reply> {
    const side = this.#side;
    const time = earliestTime(states);
    const nearest = bestSubsetByQuantity(offersForToday(side, offers), side.need, {
      maxExcess: side.selling ? 0 : 1,
      prefer: side.selling ? "high-prices" : "low-prices",
    });
    const tolerance = this.params.tolerance + (1 - this.params.tolerance) * time;
    if (side.need - totalQuantity(nearest) > tolerance * side.need) nearest.clear();
    return acceptAndAsk(side, offers, nearest, (need, partners) =>
      this.#ask(need, partners, this.random.chance(time)),
    );
  }

  override onNegotiationEnd(partner: string, { agreement }: NegotiationState): void {
    this.#partners.record(partner, agreement);
  }

  override saveState(): unknown {
    return this.#partners.saveState();
  }

  override loadState(state: unknown): void {
    this.#partners.loadState(state);
  }

  #ask(need: number, partners: readonly string[], concedes: boolean): Map<string, Offer | null> {
    const weight = (partner: string): number => {
      const { negotiations, agreements } = this.#partners.of(partner);
      return agreements === 0 && negotiations >= this.params.trials ? 0 : 1;
    };
    const shares = splitQuantity(need, partners, { weight, random: this.random });
    return offersOf(this.#side, shares, concedes);
  }
}
