import type { AnyOutcome } from "../outcomes/outcome-space.js";
import { MappingUFun } from "../ufuns/mapping.js";
import { refuse, requireKnown } from "../ufuns/options.js";
import type { UFun } from "../ufuns/ufun.js";
import type { UtilityFunction } from "../utility-function.js";
import { denseRanksOf } from "./sorted.js";

/** Outcomes of exactly equal utility, in the order that they were given. */
export interface RankGroup<Outcome> {
  /** The group's weight: what each of them is worth. */
  readonly utility: number;
  readonly outcomes: readonly (Outcome | null)[];
  /** Their places in the list that was ranked. */
  readonly positions: readonly number[];
}

/** Sorts outcomes into groups of equal utility, best first. `null` ranks at the reserved value. */
export function rank<Outcome>(
  ufun: UtilityFunction<Outcome>,
  outcomes: Iterable<NoInfer<Outcome> | null>,
  { descending = true }: { readonly descending?: boolean } = {},
): RankGroup<Outcome>[] {
  const groups = new Map<
    number,
    { utility: number; outcomes: (Outcome | null)[]; positions: number[] }
  >();
  for (const [position, outcome] of [...outcomes].entries()) {
    const utility = ufun.evaluate(outcome);
    if (Number.isNaN(utility))
      refuse(`The outcome at ${position} is worth NaN, so it has no rank.`);
    const group = groups.get(utility) ?? { utility, outcomes: [], positions: [] };
    groups.set(utility, group);
    group.outcomes.push(outcome);
    group.positions.push(position);
  }
  return [...groups.values()].sort((a, b) =>
    descending ? b.utility - a.utility : a.utility - b.utility,
  );
}

/**
 * Keeps only another function's order. Each outcome, and no agreement, is worth its dense rank:
 * 0 for the worst, and the same for equals. `normalized` divides by the top rank.
 */
export class RankOnlyUFun<Outcome extends object = AnyOutcome> extends MappingUFun<Outcome> {
  constructor(options: { readonly ufun: UFun<Outcome>; readonly normalized?: boolean }) {
    requireKnown(options, ["ufun", "normalized"], []);
    const { ufun, normalized = false } = options;
    const own = ufun.utilities();
    const utilities = new Float64Array(own.length + 1).fill(ufun.reservedValue);
    utilities.set(own);
    const ranks = denseRanksOf(utilities);
    const top = normalized ? ranks.reduce((most, each) => Math.max(most, each), 1) : 1;
    super({
      outcomeSpace: ufun.outcomeSpace,
      utilities: own.map((utility, place) =>
        utility === -Infinity ? utility : ranks[place] / top,
      ),
      reservedValue: ranks[own.length] / top,
    });
  }
}
