import type { Ask } from "./record.js";

/** Units, and what agreeing to them costs. */
export interface Deal {
  readonly quantity: number;
  readonly cost: number;
}

/** An offer that the champion could make. */
export interface Lot extends Deal, Ask {
  /** The chance that the partner takes it. */
  readonly now: number;
  /** The chance that, having refused this round's offer, it takes this one at a later stage. */
  readonly later: number;
}

/** What could come of one negotiation. */
export interface Prospect {
  /** The partner's offer on the table. */
  readonly offer: Deal | undefined;
  /** The offers open to the champion, smallest first. */
  readonly lots: readonly Lot[];
  /** An offer of the champion's that is still out. */
  readonly pending: Lot | undefined;
  /** What the partner is likely to counter with, which the champion could accept next round. */
  readonly counterOffer: Lot;
  /** Whether to make it some offer in any case, to keep it for later. */
  readonly keep: boolean;
}

/** The expected loss from here on, by the units of need that are left. */
type Losses = number[];

const SWEEPS = 2;
/** Charged on each unit put off to a later stage, so that it does not haggle on for nothing. */
const DELAY_COST = 0.4;

/**
 * The offers that cover a need at the least expected loss. Partners answer independently, so each
 * offer is chosen in turn as the best reply to the chances of all the others.
 */
export function chooseAsks(
  prospects: readonly Prospect[],
  need: number,
  gapCost: number,
): { readonly loss: number; readonly asks: readonly (Lot | undefined)[] } {
  if (need <= 0) return { loss: 0, asks: [] };
  const fallback = laterLosses(prospects, need, gapCost);
  for (const { pending } of prospects) if (pending) gamble(fallback, pending);

  const even = Math.ceil(need / prospects.length);
  const asks = prospects.map(({ lots }) => lots.find(({ quantity }) => quantity >= even));
  let loss = fallback[need];
  const losses = fallback.slice();
  for (let turn = 0; turn < SWEEPS * prospects.length; turn++) {
    const place = turn % prospects.length;
    asks[place] = undefined;
    for (let left = 0; left <= need; left++) losses[left] = fallback[left];
    for (const ask of asks) if (ask) gamble(losses, ask);

    const { lots, keep } = prospects[place];
    let least = keep && lots.length > 0 ? Infinity : 0;
    for (const lot of lots) {
      if (lot.quantity > need) break;
      const change = lot.now * changeBy(lot, losses, need);
      if (change >= least) continue;
      least = change;
      asks[place] = lot;
    }
    loss = losses[need] + (asks[place] ? least : 0);
  }
  return { loss, asks };
}

/** The losses after this round, when each partner that is still there gives one more chance. */
function laterLosses(prospects: readonly Prospect[], need: number, gapCost: number): Losses {
  const losses: Losses = [];
  for (let left = 0; left <= need; left++) losses.push(left * gapCost);
  for (const { lots, counterOffer } of prospects) {
    for (let left = need; left > 0; left--) {
      let least = Math.min(0, changeLater(counterOffer, losses, left));
      for (const lot of lots) {
        if (lot.quantity > left) break;
        const change = changeLater(lot, losses, left);
        if (change < least) least = change;
      }
      losses[left] += least;
    }
  }
  return losses;
}

/** Folds in an offer that is out, and will be taken or not whatever is left by then. */
function gamble(losses: Losses, lot: Lot): void {
  const { quantity, cost, now } = lot;
  for (let left = losses.length - 1; left >= 0; left--)
    losses[left] += now * (cost + losses[left > quantity ? left - quantity : 0] - losses[left]);
}

function changeLater(lot: Lot, losses: Losses, left: number): number {
  return lot.later * (DELAY_COST * lot.quantity + changeBy(lot, losses, left));
}

function changeBy({ quantity, cost }: Lot, losses: Losses, left: number): number {
  return cost + losses[left > quantity ? left - quantity : 0] - losses[left];
}
