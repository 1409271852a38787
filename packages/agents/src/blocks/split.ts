import type { Random } from "@haggle/core";
import { refuse, requireKnown, requireLimit } from "./arguments.js";

/** How `splitQuantity` shares units out. */
export interface SplitOptions<Partner> {
  /** Shares are in proportion to this. A partner of weight 0 gets nothing, unless all have 0. */
  readonly weight?: (partner: Partner) => number;
  /** The most for one partner. What it cannot take goes to the others. */
  readonly max?: number | ((partner: Partner) => number);
  /** Settles who gets the odd units among equals. Without it, the earlier partner does. */
  readonly random?: Random;
}

interface Claim {
  readonly weight: number;
  readonly max: number;
  exact: number;
  share: number;
}

/**
 * Splits a quantity into whole shares, evenly or by weight, giving the odd units to the largest
 * remainders. The shares add up to it, unless `max` leaves no room. A negative need counts as 0.
 */
export function splitQuantity<Partner>(
  quantity: number,
  partners: Iterable<Partner>,
  options: SplitOptions<Partner> = {},
): Map<Partner, number> {
  requireKnown("splitQuantity", options, ["weight", "max", "random"]);
  if (!(Number.isFinite(quantity) && quantity <= MAX_QUANTITY))
    refuse("The quantity to split", `a number up to ${MAX_QUANTITY}`, quantity);
  if (typeof (partners as Partial<Iterable<Partner>>)?.[Symbol.iterator] !== "function")
    refuse("The partners of splitQuantity", "a list", partners);
  const { weight, max = Infinity, random } = options;
  if (weight && typeof weight !== "function") refuse("weight", "a function of the partner", weight);

  const claims = new Map<Partner, Claim>();
  for (const partner of partners) {
    const given = weight ? weight(partner) : 1;
    if (!(Number.isFinite(given) && given >= 0))
      refuse("A weight", "a finite number from 0", given);
    const most = requireLimit("max", typeof max === "function" ? max(partner) : max);
    claims.set(partner, { weight: given, max: Math.floor(most), exact: 0, share: 0 });
  }
  const weighty = [...claims.values()].filter((claim) => claim.weight > 0);
  if (weight && weighty.length === 0)
    return splitQuantity(quantity, claims.keys(), { max, random });

  apportion(Math.max(0, Math.floor(quantity)), random ? random.shuffled(weighty) : weighty);
  return new Map(Array.from(claims, ([partner, { share }]) => [partner, share]));
}

const MAX_QUANTITY = 1e12;

function apportion(quantity: number, claims: readonly Claim[]): void {
  // Those that fill up soonest go first, so that what they leave is shared among the rest.
  const byRoom = claims.toSorted((a, b) => a.max / a.weight - b.max / b.weight || 0);
  const weightFrom = new Array<number>(claims.length + 1).fill(0);
  for (let place = claims.length - 1; place >= 0; place--)
    weightFrom[place] = weightFrom[place + 1] + byRoom[place].weight;

  let left = quantity;
  let full = 0;
  for (; full < byRoom.length; full++) {
    const claim = byRoom[full];
    if (left * (claim.weight / weightFrom[full]) < claim.max) break;
    claim.exact = claim.share = claim.max;
    left -= claim.max;
  }
  let odd = left;
  for (const claim of byRoom.slice(full)) {
    claim.exact = left * (claim.weight / weightFrom[full]);
    claim.share = Math.floor(claim.exact);
    odd -= claim.share;
  }
  const byRemainder = claims
    .filter((claim) => claim.share < claim.max)
    .sort((a, b) => b.exact - b.share - (a.exact - a.share));
  for (const claim of byRemainder.slice(0, odd)) claim.share++;
}
