import { type Random, show } from "@haggle/core";
import { type AnyOutcome, MAX_OUTCOMES } from "../outcomes/outcome-space.js";
import { requireRandom } from "../require-random.js";
import { refuse, requireKnown } from "../ufuns/options.js";
import { ADDITIVE, type UFun } from "../ufuns/ufun.js";
import { representatives } from "./representatives.js";
import { denseRanksOf, firstAtLeast, gather, lastAtMost, places, sortByRank } from "./sorted.js";

/** Both ends are included, and either may be infinite. */
export type UtilityRange = readonly [low: number, high: number];

/** Which outcomes an `Inverse` holds, and how it reads utilities. */
export interface InverseOptions {
  /** Leave out the outcomes that are worth less than no agreement. */
  readonly rationalOnly?: boolean;
  /** The values of each continuous issue. Default 10. */
  readonly levels?: number;
  /** Read every bound and target as a share of the way from the minimum to the maximum. */
  readonly normalized?: boolean;
}

/** Past this, a sum over issues is inverted approximately. */
const MAX_SORTED = 1_000_000;

/** Finds outcomes by their undiscounted utility. Every outcome that it returns is a new object. */
export class Inverse<Outcome extends object = AnyOutcome> {
  /** False if the space was too large to sort, and a spread of outcomes stands in for it. */
  readonly isExact: boolean;
  /** Ascending. */
  readonly #utilities: Float64Array;
  readonly #outcome: (place: number) => Outcome;
  readonly #bound: (given: number) => number;

  constructor(ufun: UFun<Outcome>, options: InverseOptions = {}) {
    requireKnown(options, ["rationalOnly", "levels", "normalized"], []);
    const space = ufun.outcomeSpace.discretize({ levels: options.levels });
    if (space.cardinality === Infinity) space.outcomes();
    this.isExact = space.cardinality <= (ufun[ADDITIVE] ? MAX_SORTED : MAX_OUTCOMES);
    const listed = this.isExact ? undefined : representatives(ufun, space);
    const all = listed
      ? Float64Array.from(listed, (outcome) => ufun.evaluate(outcome))
      : ufun.utilities(space);

    const floor = options.rationalOnly ? ufun.reservedValue : -Infinity;
    const kept = places(all.length).filter(
      (place) => Number.isFinite(all[place]) && all[place] >= floor,
    );
    const order = sortByRank(places(kept.length), denseRanksOf(gather(all, kept))).map(
      (place) => kept[place],
    );
    this.#utilities = gather(all, order);
    this.#outcome = listed
      ? (place) => space.copy(listed[order[place]])
      : (place) => space.at(order[place]);

    const [min, max] = options.normalized ? ufun.minmax() : [0, 1];
    // 1 must mean the maximum itself, which the sum could miss by rounding.
    this.#bound = (given) =>
      given === 1 ? max : Number.isFinite(given) ? min + given * (max - min) : given;
  }

  /** The number of outcomes that it holds. With `rationalOnly` that can be 0. */
  get size(): number {
    return this.#utilities.length;
  }

  /** The `k`-th best outcome, from 0. */
  at(k: number): Outcome | undefined {
    return this.#get(this.size - 1 - k);
  }

  /** The utility of the `k`-th best outcome. */
  utilityAt(k: number): number | undefined {
    return this.#utilities[this.size - 1 - k];
  }

  countIn(range: UtilityRange): number {
    const [first, last] = this.#span(range);
    return Math.max(0, last - first + 1);
  }

  /** Every outcome in a range, by ascending utility. */
  allIn(range: UtilityRange): Outcome[] {
    const [first, last] = this.#span(range);
    return Array.from({ length: last - first + 1 }, (_, offset) => this.#outcome(first + offset));
  }

  /** Up to `count` different outcomes in a range, drawn uniformly, by ascending utility. */
  someIn(range: UtilityRange, count: number, random: Random): Outcome[] {
    requireRandom(random);
    if (!(Number.isInteger(count) && count >= 0))
      refuse(`count must be a whole number from 0, got ${show(count)}.`);
    const [first, last] = this.#span(range);
    // Floyd's way of drawing without replacement.
    const drawn = new Set<number>();
    for (let top = Math.max(first, last - count + 1); top <= last; top++) {
      const place = random.integer(first, top);
      drawn.add(drawn.has(place) ? top : place);
    }
    return [...drawn].sort((a, b) => a - b).map(this.#outcome);
  }

  /** A uniformly drawn outcome in a range, or `undefined` if there is none. */
  oneIn(range: UtilityRange, random: Random): Outcome | undefined {
    requireRandom(random);
    const [first, last] = this.#span(range);
    return first > last ? undefined : this.#outcome(random.integer(first, last));
  }

  /** The worst outcome in a range. If that is empty, the next above its low end, or else the best of all. */
  worstIn(range: UtilityRange): Outcome | undefined {
    return this.#get(Math.min(firstAtLeast(this.#utilities, this.#read(range[0])), this.size - 1));
  }

  /** The best outcome in a range. If that is empty, the next below its high end, or else the worst of all. */
  bestIn(range: UtilityRange): Outcome | undefined {
    return this.#get(Math.max(lastAtMost(this.#utilities, this.#read(range[1])), 0));
  }

  /** The outcome whose utility is nearest to `target`; of two equally near, the better. */
  closest(target: number): Outcome | undefined {
    const [utilities, goal] = [this.#utilities, this.#read(target)];
    const above = firstAtLeast(utilities, goal);
    const below =
      above === this.size || (above > 0 && goal - utilities[above - 1] < utilities[above] - goal);
    return this.#get(below ? above - 1 : above);
  }

  #get(place: number): Outcome | undefined {
    return this.#utilities[place] === undefined ? undefined : this.#outcome(place);
  }

  #read(given: number): number {
    return typeof given === "number" && !Number.isNaN(given)
      ? this.#bound(given)
      : refuse(`A utility must be a number, got ${show(given)}.`);
  }

  #span([low, high]: UtilityRange): [first: number, last: number] {
    return [
      firstAtLeast(this.#utilities, this.#read(low)),
      lastAtMost(this.#utilities, this.#read(high)),
    ];
  }
}
