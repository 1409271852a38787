import type { StdAWI } from "@haggle/scml-standard";
import type { ChampionParams } from "./params.js";

/** What a unit gains or loses, in money, at this morning's prices and penalties. */
export interface Stakes {
  readonly inputPrice: number;
  /** Sold but not made: the earnings forfeited, and the penalty. */
  readonly shortfall: number;
  /** Left over for a night. */
  readonly storage: number;
  /** Sold at the trading price. */
  readonly margin: number;
  /** Held for a day, up to the lines. Only stock that lasts earns by being held. */
  readonly stockYield: number;
  /** The worth of the stock that is left after the days planned. */
  readonly worthAfterwards: (stock: number) => number;
}

export function stakesOf(
  awi: StdAWI,
  stockLasts: boolean,
  daysPlanned: number,
  params: ChampionParams,
): Stakes {
  const { nLines, level } = awi;
  const [inputPrice, outputPrice] = awi.tradingPrices.slice(level);
  const earnings = outputPrice - awi.profile.cost;
  const penalty = awi.currentShortfallPenalty * awi.penaltyMultiplier(false, outputPrice);
  const rate = awi.currentStorageCost + awi.currentDisposalCost;
  const storage = rate * awi.penaltyMultiplier(true, inputPrice);
  const margin = Math.max(0, stockLasts ? earnings : earnings - inputPrice);
  const stockYield = stockLasts ? params.stockUse * margin : 0;
  const daysAfter = awi.nSteps - awi.currentStep - daysPlanned;
  const storageToEnd = storage * daysAfter;

  // Free input up to the lines, and a cost for good beyond. What it lacks it can buy another day,
  // so no unit is worth much more than its price.
  const lasting = (stock: number): number => {
    const unit = Math.min(stockYield * daysAfter, storageToEnd + 2 * inputPrice);
    return Math.min(stock, nLines) * unit - stock * storageToEnd;
  };

  // The first unit is worth a sale, or in the last level a purchase saved. Each further one is
  // worth less, down to nothing at `enough`.
  const firstUnit = awi.isLastLevel ? inputPrice : earnings;
  const cover = awi.isFirstLevel ? params.supplyDays : params.stockDays;
  const enough = awi.isPerishable ? 0 : nLines * Math.min(cover, daysAfter);
  const falling = (stock: number): number => {
    const useful = Math.min(stock, enough);
    const worth = useful > 0 ? firstUnit * useful * (1 - useful / (2 * enough)) : 0;
    return worth - (awi.isPerishable ? 0 : (stock - useful) * storageToEnd);
  };

  const worthAfterwards = stockLasts ? lasting : falling;
  return {
    inputPrice,
    shortfall: earnings + penalty,
    storage,
    margin,
    stockYield,
    worthAfterwards,
  };
}
