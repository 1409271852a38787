import { HaggleError } from "@haggle/core";
import { MAX_WORLDS } from "../plan/schedule.js";

/** Who meets whom, as plain JSON. Negotiators are known by their place among the entrants. */
export interface CartesianPlan {
  /** The number of parties in each scenario. */
  readonly parties: readonly number[];
  /** Those who may take the first seat, and those who may take the others. */
  readonly openers: readonly number[];
  readonly others: readonly number[];
  readonly rotateUfuns: boolean;
  readonly selfPlay: boolean;
  readonly runs: number;
}

export interface Pairing {
  readonly scenario: number;
  /** So many of the last utility functions move to the front. */
  readonly rotation: number;
  /** By seat. */
  readonly lineup: readonly number[];
}

/** Every scenario, rotation, seating and repetition. Any one follows from its number alone. */
export class CartesianSchedule {
  readonly size: number;
  readonly #plan: CartesianPlan;
  /** The number of each scenario's first negotiation. */
  readonly #starts: number[] = [];

  constructor(plan: CartesianPlan) {
    this.#plan = plan;
    let size = 0;
    for (const parties of plan.parties) {
      this.#starts.push(size);
      size += (plan.rotateUfuns ? parties : 1) * this.#seatings(parties) * plan.runs;
    }
    this.size = size;
    if (size >= 1 && size <= MAX_WORLDS) return;
    throw new HaggleError(
      "tournament/options",
      size === 0
        ? "With one competitor and no self-play, nobody meets. Add a rival, or allow self-play."
        : `This tournament would have ${size} negotiations, and the limit is ${MAX_WORLDS}. Use fewer negotiators, parties or runs.`,
    );
  }

  at(index: number): Pairing {
    const { parties, openers, others, runs } = this.#plan;
    let scenario = 0;
    for (let past = this.#starts.length; past - scenario > 1; ) {
      const middle = (scenario + past) >>> 1;
      if (this.#starts[middle] <= index) scenario = middle;
      else past = middle;
    }
    const seats = parties[scenario];
    const run = Math.floor((index - this.#starts[scenario]) / runs);
    const seatings = this.#seatings(seats);

    // A seating is a number with a digit for each seat.
    let code = run % seatings;
    for (const skipped of this.#selfPlays(seats)) if (skipped <= code) code++;
    const lineup: number[] = [];
    for (let seat = seats - 1; seat > 0; seat--) {
      lineup[seat] = others[code % others.length];
      code = Math.floor(code / others.length);
    }
    lineup[0] = openers[code];
    return { scenario, rotation: Math.floor(run / seatings), lineup };
  }

  #seatings(seats: number): number {
    const { openers, others } = this.#plan;
    return openers.length * others.length ** (seats - 1) - this.#selfPlays(seats).length;
  }

  /** The numbers of the seatings that are left out, ascending. */
  #selfPlays(seats: number): number[] {
    const { openers, others, selfPlay } = this.#plan;
    if (selfPlay) return [];
    return openers.flatMap((entrant, first) => {
      const digit = others.indexOf(entrant);
      const digits = Array.from({ length: seats - 1 }, () => digit);
      return digit < 0 ? [] : [digits.reduce((code, next) => code * others.length + next, first)];
    });
  }
}
