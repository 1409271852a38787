import { HaggleError } from "./error.js";
import { seedrandom } from "./libraries.js";
import { show } from "./show.js";

/** What a random stream starts from. `7` and `"7"` are the same seed. */
export type Seed = number | string;

/** The seed at a place in a series. Whole numbers count up, as in Gymnasium, and others are forked. */
export function seedAt(first: Seed, place: number): Seed {
  const { seed } = new Random(first);
  if (/^(0|-?[1-9]\d{0,14})$/.test(seed)) return Number(seed) + place;
  return place === 0 ? first : `${seed}/${place}`;
}

/** A stream's position, as plain JSON. */
export type RandomState = readonly [number, number, number, number];

/** A reproducible random stream (Baagøe's Alea). */
export class Random {
  /** `new Random(stream.seed)` starts the same stream again. */
  readonly seed: string;
  #draw: seedrandom.StatefulPRNG<seedrandom.State.Alea>;

  constructor(seed: Seed) {
    if (typeof seed !== "string" && !Number.isFinite(seed)) {
      throw new HaggleError("random/seed", `A seed is a number or text, got ${show(seed)}.`);
    }
    this.seed = String(seed);
    this.#draw = seedrandom.alea(this.seed, { state: true });
  }

  /** An independent stream that depends on the seed and `name` alone, not on draws made so far. */
  fork(name: string | number): Random {
    return new Random(`${this.seed}/${name}`);
  }

  /** Uniform in [0, 1). */
  next(): number {
    return this.#draw();
  }

  /** Uniform in [min, max). */
  uniform(min: number, max: number): number {
    return min + (max - min) * this.#draw();
  }

  /** A uniform integer, both ends included. */
  integer(min: number, max: number): number {
    if (!(min <= max && Number.isInteger(min) && Number.isInteger(max))) {
      throw new HaggleError(
        "random/range",
        `integer(min, max) needs whole numbers with min <= max, got ${min} and ${max}.`,
      );
    }
    return min + Math.floor((max - min + 1) * this.#draw());
  }

  /** True with the given probability. */
  chance(probability: number): boolean {
    return this.#draw() < probability;
  }

  /** Normally distributed (Box and Muller 1958). */
  normal(mean = 0, deviation = 1): number {
    const radius = Math.sqrt(-2 * Math.log(1 - this.#draw()));
    return mean + deviation * radius * Math.cos(2 * Math.PI * this.#draw());
  }

  /** One of `items`, uniformly. */
  pick<T>(items: readonly T[]): T {
    if (items.length === 0)
      throw new HaggleError("random/empty", "Cannot pick from an empty list.");
    return items[Math.floor(items.length * this.#draw())];
  }

  /** A copy of `items` in uniformly random order. */
  shuffled<T>(items: Iterable<T>): T[] {
    const result = [...items];
    for (let last = result.length - 1; last > 0; last--) {
      const other = Math.floor((last + 1) * this.#draw());
      const item = result[last];
      result[last] = result[other];
      result[other] = item;
    }
    return result;
  }

  /**
   * Drops `units` one at a time, each into a uniformly chosen bin that is not full, and returns
   * the count in each. `bins` is their number, or their capacities. What does not fit is left out.
   */
  scatter(units: number, bins: number | readonly number[]): number[] {
    const counts: number[] = [];
    if (typeof bins === "number") {
      for (let bin = 0; bin < bins; bin++) counts.push(0);
      for (let left = units; left >= 1 && bins > 0; left--)
        counts[Math.floor(counts.length * this.#draw())]++;
      return counts;
    }
    const open: number[] = [];
    for (let bin = 0; bin < bins.length; bin++) {
      counts.push(0);
      if (bins[bin] >= 1) open.push(bin);
    }
    for (let left = units; left >= 1 && open.length > 0; left--) {
      const place = Math.floor(open.length * this.#draw());
      const bin = open[place];
      counts[bin]++;
      if (counts[bin] + 1 > bins[bin]) {
        open[place] = open[open.length - 1];
        open.pop();
      }
    }
    return counts;
  }

  /** The stream's position, for `loadState`. */
  saveState(): RandomState {
    const { c, s0, s1, s2 } = this.#draw.state();
    return [c, s0, s1, s2];
  }

  /** Moves the stream to a saved position. */
  loadState([c, s0, s1, s2]: RandomState): void {
    this.#draw = seedrandom.alea("", { state: { c, s0, s1, s2 } });
  }
}
