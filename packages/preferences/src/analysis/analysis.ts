import { show } from "@haggle/core";
import { gather } from "../ordering/sorted.js";
import { refuse } from "../ufuns/options.js";
import { conflictOf } from "./conflict.js";
import { type Columns, frontierOf } from "./frontier.js";

/** An outcome, and what each party gets from it. */
export interface Point<Outcome> {
  readonly outcome: Outcome;
  /** Its place among the outcomes that were analysed. */
  readonly index: number;
  readonly utilities: readonly number[];
}

/** How near a result comes to each ideal, from 0 to 1. All are NaN if the frontier is empty. */
export interface Optimality {
  readonly pareto: number;
  readonly nash: number;
  readonly kalai: number;
  readonly kalaiSmorodinsky: number;
  readonly maxWelfare: number;
}

/** Sums of floats make true ties differ. These are relative to the size of the numbers. */
const SAME_UTILITY = 1e-9;
const SAME_SCORE = 1e-12;

type Score = (utilities: readonly number[]) => number;

/** What two or more parties can agree on. Each solution is all the frontier points that tie for it. */
export class Analysis<Outcome> {
  /** The number of outcomes analysed. */
  readonly size: number;
  /** By party, as are `min` and `max`. */
  readonly reservedValues: readonly number[];
  readonly min: readonly number[];
  readonly max: readonly number[];
  readonly #columns: Columns;
  readonly #outcomeAt: (index: number) => Outcome;
  readonly #tolerances: readonly number[];
  /** The outcomes that every party likes at least as much as no agreement. */
  readonly #rational: Uint32Array;
  #frontier: readonly Point<Outcome>[] | undefined;

  /** Use `analyze` or `analyzePoints`. */
  constructor(
    columns: Columns,
    reservedValues: readonly number[],
    outcomeAt: (index: number) => Outcome,
  ) {
    const ranges = columns.map(finiteRange);
    this.size = columns[0].length;
    this.reservedValues = reservedValues;
    this.min = ranges.map(([min]) => min);
    this.max = ranges.map(([, max]) => max);
    this.#columns = columns;
    this.#outcomeAt = outcomeAt;
    this.#tolerances = ranges.map(
      ([min, max]) => SAME_UTILITY * (Math.max(Math.abs(min), Math.abs(max)) || 0),
    );
    this.#rational = atLeast(
      columns,
      reservedValues.map((reserved, party) => reserved - this.#tolerances[party]),
    );
  }

  /** The rational outcomes that no other improves on for one party without cost to another, by falling sum. */
  get frontier(): readonly Point<Outcome>[] {
    this.#frontier ??= frontierOf(this.#columns, this.#rational, this.#tolerances).map((index) =>
      this.pointAt(index),
    );
    return this.#frontier;
  }

  /** The largest product of the gains over disagreement (Nash 1950). */
  get nash(): Point<Outcome>[] {
    return this.#best((utilities) =>
      this.#gains(utilities).reduce((product, gain) => product * gain, 1),
    );
  }

  /** The largest gain for whoever gains least (Kalai 1977). */
  get kalai(): Point<Outcome>[] {
    return this.#best((utilities) => Math.min(...this.#gains(utilities)));
  }

  /** The most equal shares of the greatest possible gains (Kalai and Smorodinsky 1975). */
  get kalaiSmorodinsky(): Point<Outcome>[] {
    return this.#best((utilities) => -spread(this.#shares(utilities)));
  }

  /** `kalai`, with gains measured from 0. */
  get modifiedKalai(): Point<Outcome>[] {
    return this.#best((utilities) => Math.min(...utilities));
  }

  /** `kalaiSmorodinsky`, with gains measured from 0. */
  get modifiedKalaiSmorodinsky(): Point<Outcome>[] {
    return this.#best(
      (utilities) => -spread(utilities.map((utility, party) => share(utility, this.max[party]))),
    );
  }

  /** The largest sum of utilities. */
  get maxWelfare(): Point<Outcome>[] {
    return this.#best(sum);
  }

  /** The largest sum of the shares of the greatest possible gains. */
  get maxRelativeWelfare(): Point<Outcome>[] {
    return this.#best((utilities) => sum(this.#shares(utilities)));
  }

  /** The share of the outcomes that are rational for everyone. */
  get rationalFraction(): number {
    return this.#rational.length / this.size;
  }

  /** How far the nearest rational outcome is from giving everyone their best; `Infinity` if there is none. */
  get opposition(): number {
    let nearest = Infinity;
    for (const index of this.#rational) {
      let squares = 0;
      for (let party = 0; party < this.max.length; party++) {
        squares += ((this.max[party] - this.#columns[party][index]) / (this.max[party] || 1)) ** 2;
      }
      nearest = Math.min(nearest, squares);
    }
    return Math.sqrt(nearest);
  }

  /** The share of the pairs of outcomes that two parties, by default the first two, order oppositely. */
  conflict(first = 0, second = 1): number {
    const columns = [first, second].map((party) => this.#column(party));
    const finite = atLeast(columns, [-Infinity, -Infinity]);
    return conflictOf(
      columns.map((column) => gather(column, finite)),
      [this.#tolerances[first], this.#tolerances[second]],
    );
  }

  /** Measures a result, given as each party's utility. */
  optimality(utilities: readonly number[]): Optimality {
    if (utilities?.length !== this.max.length)
      refuse(
        `Give one utility for each of the ${this.max.length} parties, not ${show(utilities)}.`,
      );
    const diagonal = Math.hypot(...this.max.map((max, party) => max - this.min[party]));
    const gapTo = (point: Point<Outcome>): number =>
      Math.hypot(...point.utilities.map((utility, party) => utility - utilities[party]));
    const nearness = (points: readonly Point<Outcome>[]): number => {
      const gap = points.reduce((least, point) => Math.min(least, gapTo(point)), Infinity);
      return points.length === 0 ? Number.NaN : gap === 0 ? 1 : Math.max(0, 1 - gap / diagonal);
    };
    const [richest] = this.frontier;
    return {
      pareto: nearness(this.frontier),
      nash: nearness(this.nash),
      kalai: nearness(this.kalai),
      kalaiSmorodinsky: nearness(this.kalaiSmorodinsky),
      maxWelfare: richest ? Math.max(0, share(sum(utilities), sum(richest.utilities))) : Number.NaN,
    };
  }

  /** What each of the analysed outcomes is worth to one party. */
  utilitiesOf(party: number): Float64Array {
    return this.#column(party).slice();
  }

  /** One of the analysed outcomes, by its place. */
  pointAt(index: number): Point<Outcome> {
    if (this.#columns[0][index] === undefined)
      refuse(`There are ${this.size} outcomes, so none is at ${show(index)}.`);
    return {
      outcome: this.#outcomeAt(index),
      index,
      utilities: this.#columns.map((column) => column[index]),
    };
  }

  #column(party: number): Float64Array {
    return this.#columns[party] ?? refuse(`There is no party ${show(party)}.`);
  }

  /** What a party is sure of: its reserved value, or its worst outcome if that is higher. */
  #floor(party: number): number {
    return Math.max(this.min[party], this.reservedValues[party]);
  }

  #gains(utilities: readonly number[]): number[] {
    return utilities.map((utility, party) => Math.max(0, utility - this.#floor(party)));
  }

  #shares(utilities: readonly number[]): number[] {
    return this.#gains(utilities).map((gain, party) =>
      share(gain, Math.max(0, this.max[party] - this.#floor(party))),
    );
  }

  #best(score: Score): Point<Outcome>[] {
    const scores = this.frontier.map((point) => score(point.utilities));
    const best = scores.reduce((most, each) => Math.max(most, each), -Infinity);
    const slack = SAME_SCORE * scores.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
    return this.frontier.filter((_, place) => scores[place] >= best - slack);
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function spread(values: readonly number[]): number {
  return Math.max(...values) - Math.min(...values);
}

/** Whoever has nothing to gain has all of it. */
function share(part: number, whole: number): number {
  return whole === 0 ? 1 : part / whole;
}

function finiteRange(column: Float64Array): [min: number, max: number] {
  let [min, max] = [Infinity, -Infinity];
  for (let index = 0; index < column.length; index++) {
    const utility = column[index];
    if (utility < min && utility > -Infinity) min = utility;
    if (utility > max && utility < Infinity) max = utility;
  }
  return min <= max ? [min, max] : [Number.NaN, Number.NaN];
}

/** The outcomes whose utilities are all finite, and none below its party's floor. */
function atLeast(columns: Columns, floors: readonly number[]): Uint32Array {
  const kept = new Uint32Array(columns[0].length);
  let count = 0;
  for (let index = 0; index < kept.length; index++) {
    let party = 0;
    while (
      party < columns.length &&
      columns[party][index] >= floors[party] &&
      Number.isFinite(columns[party][index])
    )
      party++;
    if (party === columns.length) kept[count++] = index;
  }
  return kept.subarray(0, count);
}
