import { HaggleError, show } from "@haggle/core";
import { generate, jump, MODULI } from "./recurrence.js";
import { Variates } from "./variates.js";

/** A stream, a substream of it, and a subsubstream of that. */
export type StreamIndex = readonly [stream: number, substream: number, subsubstream: number];

/** One of the three nested divisions of a generator's period. */
export type StreamLevel = "stream" | "substream" | "subsubstream";

const DEFAULT_SEED: readonly number[] = [12345, 12345, 12345, 12345, 12345, 12345];
const LEVELS: readonly StreamLevel[] = ["stream", "substream", "subsubstream"];
/** Each level is 2 to this power draws long. */
const SPACINGS = [141, 94, 47];
/** Draws are made this many at a time, which keeps the state in registers. */
const BLOCK = 16;

/** L'Ecuyer's (1999) combined multiple recursive generator, divided into streams as in SimOpt. */
export class Mrg32k3a extends Variates {
  readonly #block = new Float64Array(BLOCK);
  #read = BLOCK;
  /** The states after the block, and before it. */
  readonly #state = new Float64Array(6);
  readonly #earlier = new Float64Array(6);
  /** The states at which the current stream, substream and subsubstream begin. */
  readonly #starts = LEVELS.map(() => new Float64Array(6));
  readonly #index: [number, number, number] = [0, 0, 0];
  #seed: readonly number[];

  constructor(index: StreamIndex = [0, 0, 0], seed: readonly number[] = DEFAULT_SEED) {
    super();
    this.#seed = seed === DEFAULT_SEED ? seed : [...checkedState(seed)];
    this.start(index);
  }

  /** A uniform number strictly between 0 and 1. */
  next(): number {
    if (this.#read === BLOCK) this.#refill();
    return this.#block[this.#read++];
  }

  get index(): StreamIndex {
    return [...this.#index];
  }

  /** The six numbers from which the next draw follows. */
  get state(): number[] {
    return [...this.#settled()];
  }

  set state(state: readonly number[]) {
    this.#state.set(checkedState(state));
    this.#read = BLOCK;
  }

  /** Goes to the beginning of a subsubstream. */
  start(index: StreamIndex): void {
    if (!(Array.isArray(index) && index.length === 3 && index.every(isCount))) {
      throw new HaggleError(
        "simopt/stream",
        `A stream index is three whole numbers, 0 or more, got ${show(index)}.`,
      );
    }
    this.#state.set(this.#seed);
    this.#read = BLOCK;
    for (let depth = 0; depth < 3; depth++) {
      jump(this.#state, index[depth], SPACINGS[depth]);
      this.#starts[depth].set(this.#state);
      this.#index[depth] = index[depth];
    }
  }

  /** Goes to the beginning of the next stream, substream or subsubstream. */
  advance(level: StreamLevel): void {
    const depth = depthOf(level);
    jump(this.#starts[depth], 1, SPACINGS[depth]);
    this.#index[depth]++;
    this.#rewind(depth);
  }

  /** Goes back to the beginning of the current stream, substream or subsubstream. */
  reset(level: StreamLevel): void {
    this.#rewind(depthOf(level));
  }

  /** Passes over this many draws without making them. */
  skip(draws: number): void {
    if (!isCount(draws))
      throw new HaggleError("simopt/stream", `Cannot skip ${show(draws)} draws: give a count.`);
    jump(this.#settled(), draws, 0);
  }

  /** A generator that goes on as this one would, without affecting it. */
  copy(): Mrg32k3a {
    const copy = new Mrg32k3a();
    copy.#seed = this.#seed;
    copy.#state.set(this.#settled());
    for (let depth = 0; depth < 3; depth++) {
      copy.#starts[depth].set(this.#starts[depth]);
      copy.#index[depth] = this.#index[depth];
    }
    return copy;
  }

  #refill(): void {
    for (let place = 0; place < 6; place++) this.#earlier[place] = this.#state[place];
    generate(this.#state, this.#block);
    this.#read = 0;
  }

  /** Gives back the unread draws, so that the state is that of the next draw. */
  #settled(): Float64Array {
    if (this.#read < BLOCK) {
      this.#state.set(this.#earlier);
      jump(this.#state, this.#read, 0);
      this.#read = BLOCK;
    }
    return this.#state;
  }

  #rewind(depth: number): void {
    this.#read = BLOCK;
    const start = this.#starts[depth];
    for (let place = 0; place < 6; place++) this.#state[place] = start[place];
    for (let lower = depth + 1; lower < 3; lower++) {
      this.#starts[lower].set(start);
      this.#index[lower] = 0;
    }
  }
}

const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;

function depthOf(level: StreamLevel): number {
  const depth = LEVELS.indexOf(level);
  if (depth >= 0) return depth;
  throw new HaggleError("simopt/stream", `Give ${LEVELS.join(" or ")}, not ${show(level)}.`);
}

function checkedState(state: readonly number[]): readonly number[] {
  const fits = (part: readonly number[], modulus: number): boolean =>
    part.every((value) => isCount(value) && value < modulus) && part.some((value) => value > 0);
  const [m1, m2] = MODULI;
  const six = Array.isArray(state) && state.length === 6;
  if (six && fits(state.slice(0, 3), m1) && fits(state.slice(3), m2)) return state;
  throw new HaggleError(
    "simopt/stream",
    `A seed or state is three whole numbers below ${m1}, then three below ${m2}, and neither three all 0. Got ${show(state)}.`,
  );
}
