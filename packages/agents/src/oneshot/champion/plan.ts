import { chooseAsks, type Lot, type Prospect } from "./asks.js";

/** Accept the partner's offer, counter with a lot, or leave. */
export type Move = "accept" | Lot | undefined;

/** Offers to accept together. */
interface Subset {
  readonly members: readonly Prospect[];
  readonly cost: number;
  /** Its cost, and something for each partner that accepting takes out of play. */
  readonly rank: number;
}

/** The search stops once this many subsets in a row have brought no gain. */
const MISSES = 2;

/** A move for each prospect, with the least expected loss in all. */
export function plan(
  prospects: readonly Prospect[],
  need: number,
  gapCost: number,
  foresight: number,
): Move[] {
  const subsets = cheapestSubsets(prospects, need, gapCost, foresight);
  let best: Move[] = [];
  let least = Infinity;
  for (let total = need, misses = 0; total >= 0; total--) {
    const subset = subsets[total];
    if (!subset || (misses >= MISSES && total > 0)) continue;
    const others = prospects.filter((prospect) => !subset.members.includes(prospect));
    const { loss, asks } = chooseAsks(others, need - total, gapCost);
    misses++;
    if (subset.cost + loss >= least) continue;
    misses = 0;
    least = subset.cost + loss;
    best = prospects.map((prospect) =>
      subset.members.includes(prospect) ? "accept" : asks[others.indexOf(prospect)],
    );
  }
  return best;
}

/** By the units of need that it covers, the best subset of the offers on the table: a knapsack. */
function cheapestSubsets(
  prospects: readonly Prospect[],
  need: number,
  gapCost: number,
  foresight: number,
): (Subset | undefined)[] {
  const subsets = new Array<Subset | undefined>(need + 1).fill(undefined);
  subsets[0] = { members: [], cost: 0, rank: 0 };
  for (const prospect of prospects) {
    const { offer } = prospect;
    if (!offer) continue;
    const step = offer.cost + foresight * worthInPlay(prospect, gapCost);
    for (let before = need - 1; before >= 0; before--) {
      const subset = subsets[before];
      const total = Math.min(need, before + offer.quantity);
      if (!subset || subset.rank + step >= (subsets[total]?.rank ?? Infinity)) continue;
      subsets[total] = {
        members: [...subset.members, prospect],
        cost: subset.cost + offer.cost,
        rank: subset.rank + step,
      };
    }
  }
  return subsets;
}

/** What haggling on with this partner would save, if it were the only one. */
function worthInPlay({ lots }: Prospect, gapCost: number): number {
  let most = 0;
  for (const { quantity, cost, now, later } of lots)
    most = Math.max(most, (now + (1 - now) * later) * (quantity * gapCost - cost));
  return most;
}
