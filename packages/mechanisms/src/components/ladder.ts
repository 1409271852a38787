import { HaggleError, show } from "@haggle/core";
import { Inverse, type OutcomeSpace, type UFun } from "@haggle/preferences";
import { restrictedTo } from "../base/joining.js";
import { Numbered } from "../base/numbered.js";
import { bestFirst } from "./best-first.js";

/** Past this many outcomes, the library's inverse picks those that stand in for the rest. */
const MAX_SORTED = 1_000_000;
/** How far down `countFrom` walks from its last answer before it searches. */
const NEARBY = 8;

/**
 * A utility function never changes, so one that is used again keeps its ladder. At first use it
 * gets `undefined`: a weak map's values are slow to collect, and most functions serve only once.
 */
const built = new WeakMap<object, unknown>();

/** A negotiation's outcomes by rank, from 0 for the best. Its utilities are undiscounted. */
export class Ladder<Outcome extends object> {
  readonly size: number;
  /** The number of outcomes that are worth at least the reserved value. */
  readonly nRational: number;
  readonly min: number;
  readonly max: number;
  /** The least that it could settle for: `min` or the reserved value, whichever is higher. */
  readonly floor: number;
  readonly #ufun: UFun<Outcome>;
  readonly #space: OutcomeSpace<Outcome>;
  /** The utility of each outcome, and the outcomes' numbers by rank. */
  readonly #utilities: Float64Array;
  readonly #order: Uint32Array;
  readonly #outcome: (index: number) => Outcome;
  /** Whether `#utilities` answers for a numbered outcome. */
  readonly #tabulated: boolean;
  /** The outcomes that have been asked for, by rank. */
  readonly #rungs: (Outcome | undefined)[];
  #lastCount = 0;

  /** @internal */
  static of<Outcome extends object>(
    ufun: UFun<Outcome>,
    space: OutcomeSpace<Outcome>,
  ): Ladder<Outcome> {
    const known = built.get(ufun) as Ladder<Outcome> | undefined;
    if (known && known.#space === space) return known;
    const ladder = new Ladder(ufun, space);
    if (!ufun.isVolatile) built.set(ufun, built.has(ufun) ? ladder : undefined);
    return ladder;
  }

  private constructor(ufun: UFun<Outcome>, space: OutcomeSpace<Outcome>) {
    const own = restrictedTo(space, ufun);
    const grid = space.discretize();
    const whole = grid.cardinality <= MAX_SORTED;
    if (whole) {
      this.#utilities = own.utilities(grid);
      this.#outcome = (index) => Numbered.mark(grid.at(index), space, index);
    } else {
      const inverse = new Inverse(own);
      this.#utilities = Float64Array.from(
        { length: inverse.size },
        (_, k) => inverse.utilityAt(k) as number,
      );
      this.#outcome = (index) => Object.freeze(inverse.at(index) as Outcome);
    }
    this.#ufun = ufun;
    this.#space = space;
    this.#tabulated = whole && !ufun.isVolatile;
    this.#order = bestFirst(this.#utilities);
    this.size = this.#order.length;
    this.#rungs = new Array(this.size).fill(undefined);
    this.max = this.utilityAt(0);
    this.min = this.utilityAt(this.size - 1);
    this.floor = Math.max(this.min, ufun.reservedValue);
    this.nRational = this.countFrom(this.floor);
  }

  /** The outcome at a rank. It is frozen. */
  at(rank: number): Outcome {
    return this.#rungs[rank] ?? this.#makeRung(rank);
  }

  utilityAt(rank: number): number {
    return this.#utilities[this.#order[rank] ?? this.#refuse(rank)];
  }

  /** The same as `ufun.evaluate(outcome)`, but quicker for one that came from any party's ladder. */
  evaluate(outcome: Outcome | null): number {
    const index = this.#tabulated ? Numbered.indexIn(this.#space, outcome) : -1;
    return index < 0 ? this.#ufun.evaluate(outcome) : this.#utilities[index];
  }

  /** The number of outcomes worth at least this. The least of them has that rank minus one. */
  countFrom(utility: number): number {
    // A threshold moves little from one step to the next.
    let count = this.#lastCount;
    const reach = count + NEARBY;
    const utilities = this.#utilities;
    const order = this.#order;
    while (count < order.length && count < reach && utilities[order[count]] >= utility) count++;
    const found = count < reach && (count === 0 || utilities[order[count - 1]] >= utility);
    this.#lastCount = found ? count : this.#search(utility);
    return this.#lastCount;
  }

  /** The number of ranks that pass a test which, once failed, stays failed further down. */
  countWhile(passes: (rank: number) => boolean): number {
    let low = 0;
    for (let high = this.size; low < high; ) {
      const middle = (low + high) >>> 1;
      if (passes(middle)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** A utility on a scale where `floor` is 0 and `max` is 1. */
  shareOf(utility: number): number {
    if (this.max > this.floor) return (utility - this.floor) / (this.max - this.floor);
    return utility >= this.floor ? 1 : 0;
  }

  /** The reverse of `shareOf`. */
  utilityOf(share: number): number {
    if (!(this.max > this.floor)) return this.floor;
    return share === 1 ? this.max : this.floor + share * (this.max - this.floor);
  }

  #makeRung(rank: number): Outcome {
    const outcome = this.#outcome(this.#order[rank] ?? this.#refuse(rank));
    this.#rungs[rank] = outcome;
    return outcome;
  }

  #search(utility: number): number {
    return this.countWhile((rank) => this.utilityAt(rank) >= utility);
  }

  #refuse(rank: number): never {
    throw new HaggleError(
      "ladder/rank",
      `${this.size} outcomes have a finite utility, so none has rank ${show(rank)}.`,
    );
  }
}
