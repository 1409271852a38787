import type { OneShotAWI } from "@haggle/scml-oneshot";
import type { Side } from "../side.js";

/**
 * What today's penalties and market put at stake. Profit is linear but for a kink at the need. So,
 * up to a constant, a day loses `unitCost` on each unit traded and `gapCost` on each unit not covered.
 */
export interface Stakes {
  /** At the best price. It is all that comes of a unit traded past the need. */
  readonly unitCost: number;
  readonly gapCost: number;
  readonly bestPrice: number;
  /** How far the worst price is from the best. */
  readonly spread: number;
  /** The doublings of the other side's volume over this side's. Above 0, partners are eager. */
  readonly scarcity: number;
  /** What an average partner would trade with each factory of this level. */
  readonly evenShare: number;
  /** The most worth asking of one partner, unless it offers more: what an average one trades in all. */
  readonly largestAsk: number;
  /** The share of the days that are still to come. */
  readonly timeLeft: number;
}

export function stakesOfToday(awi: OneShotAWI, side: Side, excessAversion: number): Stakes {
  const { selling } = side;
  const bestPrice = side.price(false);
  const buysAt = selling
    ? awi.currentExogenousInputPrice / (awi.currentExogenousInputQuantity || 1)
    : bestPrice;
  const sellsAt = selling
    ? bestPrice
    : awi.currentExogenousOutputPrice / (awi.currentExogenousOutputQuantity || 1);
  const leftover =
    (awi.currentDisposalCost + awi.currentStorageCost) * awi.penaltyMultiplier(true, buysAt);
  const shortfall = awi.currentShortfallPenalty * awi.penaltyMultiplier(false, sellsAt);
  // A seller has paid for its input whatever happens, and a buyer is bound to its orders.
  const gain = sellsAt - awi.profile.cost + (selling ? leftover : shortfall - buysAt);
  const unitCost = excessAversion * (selling ? shortfall : buysAt + leftover);

  // Where the totals are not published, every factory is taken to be fully booked.
  const nPartners = Math.max(1, awi.myPartners.length);
  const nPeers = awi.nCompetitors + 1;
  const totals = awi.exogenousContractSummary;
  const ours = totals.at(selling ? 0 : -1)?.quantity ?? awi.nLines * nPeers;
  const theirs = totals.at(selling ? -1 : 0)?.quantity ?? awi.nLines * nPartners;
  const partnerNeed = Math.min(ours, theirs) / nPartners;
  return {
    unitCost,
    gapCost: gain + unitCost,
    bestPrice,
    spread: Math.abs(side.price(true) - bestPrice),
    scarcity: Math.log2((theirs + 1) / (ours + 1)),
    evenShare: Math.max(1, partnerNeed / nPeers),
    largestAsk: Math.max(Math.floor(partnerNeed), Math.ceil(side.need / nPartners)),
    timeLeft: 1 - awi.relativeTime,
  };
}
