import { type Conditions, computeProfit, type Lot } from "./profit.js";

/** The best or the worst that a day's negotiations can bring, and the trade that brings it. */
export interface UFunLimit {
  readonly utility: number;
  readonly inputQuantity: number;
  readonly inputPrice: number;
  readonly outputQuantity: number;
  readonly outputPrice: number;
  readonly produced: number;
}

/** One side of the search: up to `most` units at one price, beside those already secured. */
export interface SearchSide {
  readonly most: number;
  readonly unitPrice: number;
  readonly secured: readonly Lot[];
}

export interface Search {
  readonly best: boolean;
  readonly bruteForce: boolean;
  readonly input: SearchSide;
  readonly output: SearchSide;
}

/** Tries one purchase with one sale. Of equal optima the last wins, as in the league. */
export function searchLimit(
  day: Conditions,
  { best, bruteForce, input, output }: Search,
): UFunLimit {
  // Past the factory's lines a unit more changes no production and only adds a cost, so the
  // extreme among those quantities lies at one of their ends.
  const next = (quantity: number, most: number): number =>
    bruteForce || quantity < day.nLines || quantity >= most ? quantity + 1 : most;

  let limit: UFunLimit | undefined;
  for (let bought = 0; bought <= input.most; bought = next(bought, input.most)) {
    for (let sold = 0; sold <= output.most; sold = next(sold, output.most)) {
      const { profit, produced } = computeProfit(
        day,
        [{ quantity: bought, unitPrice: input.unitPrice }, ...input.secured],
        [{ quantity: sold, unitPrice: output.unitPrice }, ...output.secured],
      );
      if (limit && (best ? profit < limit.utility : profit > limit.utility)) continue;
      limit = {
        utility: profit,
        inputQuantity: bought,
        inputPrice: input.unitPrice,
        outputQuantity: sold,
        outputPrice: output.unitPrice,
        produced,
      };
    }
  }
  return limit as UFunLimit;
}
