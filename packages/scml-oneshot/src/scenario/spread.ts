import { type Random, roundHalfEven } from "@haggle/core";
import { sum, times } from "./draws.js";

export interface SpreadOptions {
  readonly nFactories: number;
  /** From 0, a new split every day, to 1, the same shares every day. */
  readonly predictability: number;
  readonly equal: boolean;
  /** The most that one factory gets in a day. */
  readonly cap: number;
}

/** Shares each day's exogenous total among a level's factories: `result[day][factory]`. */
export function spread(
  totals: readonly number[],
  options: SpreadOptions,
  random: Random,
): number[][] {
  const { nFactories, predictability, equal, cap } = options;
  const all = (value: number): number[] => times(nFactories, () => value);
  if (sum(totals) === 0) return totals.map(() => all(0));
  if (equal) return totals.map((total) => all(Math.max(1, roundHalfEven(total / nFactories))));
  if (predictability < 0.01) return totals.map((total) => random.scatter(total, all(cap)));

  const typical = nearest(sum(totals) / totals.length);
  const usual = random.scatter(typical, all(cap));
  return totals.map((total) => {
    if (typical === 0 || total === 0) return all(0);
    const shares = usual.map((share) => nearest(share * (total / typical)));
    const moved = Math.min(nearest((1 - predictability) * total), nFactories * cap - sum(shares));
    if (moved > 0) moveUnits(shares, moved, cap, random);
    repayDebts(shares, random);
    shedExcess(shares, cap, random);
    return shares;
  });
}

function nearest(value: number): number {
  return Math.trunc(0.5 + value);
}

function moveUnits(shares: number[], units: number, cap: number, random: Random): void {
  const taken = random.scatter(units, shares.length);
  const room = shares.map((share, place) => cap + taken[place] - share);
  const given = random.scatter(units, room);
  for (let place = 0; place < shares.length; place++) shares[place] += given[place] - taken[place];
}

/** Raises a negative share to 0 at the others' expense. One pays its whole portion, or none of it. */
function repayDebts(shares: number[], random: Random): void {
  for (let debtor = 0; debtor < shares.length; debtor++) {
    if (shares[debtor] >= 0) continue;
    const others = shares.map((_, place) => (place === debtor ? 0 : Infinity));
    let debt = -shares[debtor];
    shares[debtor] = 0;
    for (let funds = sum(shares.filter((share) => share > 0)); debt > 0 && funds > 0; ) {
      // Scattering more than the others hold could leave every portion too large, for ever.
      const portions = random.scatter(Math.min(debt, funds), others);
      for (const [place, portion] of portions.entries()) {
        if (shares[place] < portion) continue;
        shares[place] -= portion;
        funds -= portion;
        debt -= portion;
      }
    }
  }
}

/** Cuts a share to the cap and gives the rest to those with room. What does not fit is lost. */
function shedExcess(shares: number[], cap: number, random: Random): void {
  for (let place = 0; place < shares.length; place++) {
    const excess = shares[place] - cap;
    if (excess <= 0) continue;
    shares[place] = cap;
    const gifts = random.scatter(
      excess,
      shares.map((share) => cap - share),
    );
    for (let other = 0; other < shares.length; other++) shares[other] += gifts[other];
  }
}
