import type { Offer } from "@haggle/scml-oneshot";
import { refuse, requireKnown, requireLimit } from "./arguments.js";

/** Which subsets `bestSubsetByQuantity` allows, and prefers. */
export interface SubsetOptions {
  /** The most by which the total may pass the target. Default: any. */
  readonly maxExcess?: number;
  /** Which wins among subsets with the same total. Default: `most-offers`. */
  readonly prefer?: "most-offers" | "fewest-offers" | "high-prices" | "low-prices";
}

const MERITS: Readonly<Record<Required<SubsetOptions>["prefer"], (offer: Offer) => number>> = {
  "most-offers": () => 1,
  "fewest-offers": () => -1,
  "high-prices": ({ quantity, unitPrice }) => quantity * unitPrice,
  "low-prices": ({ quantity, unitPrice }) => -quantity * unitPrice,
};

/** A subset, as its last offer and the subset before that one. */
interface Pick {
  readonly partner: string;
  readonly merit: number;
  readonly rest: Pick | undefined;
}

/**
 * The offers whose total quantity is nearest to `target`; of two as near, the one below it. It
 * keeps one subset for each total, so its time grows with offers times target, not with subsets.
 */
export function bestSubsetByQuantity(
  offers: ReadonlyMap<string, Offer>,
  target: number,
  options: SubsetOptions = {},
): Map<string, Offer> {
  requireKnown("bestSubsetByQuantity", options, ["maxExcess", "prefer"]);
  const { maxExcess = Infinity, prefer = "most-offers" } = options;
  if (!(offers instanceof Map)) refuse("The offers", "a Map by partner id", offers);
  if (!Number.isFinite(target)) refuse("The target", "a finite number", target);
  if (!Object.hasOwn(MERITS, prefer)) refuse("prefer", Object.keys(MERITS).join(" or "), prefer);
  const ceiling = target + requireLimit("maxExcess", maxExcess);

  const byTotal = new Map<number, Pick | undefined>([[0, undefined]]);
  for (const [partner, offer] of offers) {
    if (!(Number.isInteger(offer?.quantity) && offer.quantity >= 0))
      refuse(`The offer of ${partner}`, "one with a whole quantity from 0", offer);
    if (offer.quantity === 0) continue;
    const gain = MERITS[prefer](offer);
    for (const [before, rest] of [...byTotal]) {
      const total = before + offer.quantity;
      if (before >= target || total > ceiling) continue;
      const merit = (rest?.merit ?? 0) + gain;
      if (merit > (byTotal.get(total)?.merit ?? -Infinity))
        byTotal.set(total, { partner, merit, rest });
    }
  }

  const nearest = [...byTotal.keys()].reduce((best, total) =>
    (Math.abs(total - target) - Math.abs(best - target) || total - best) < 0 ? total : best,
  );
  const chosen = new Set<string>();
  for (let pick = byTotal.get(nearest); pick; pick = pick.rest) chosen.add(pick.partner);
  return new Map([...offers].filter(([partner]) => chosen.has(partner)));
}
