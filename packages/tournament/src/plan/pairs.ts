import { Random } from "@haggle/core";
import type { Game, GameOptions } from "@haggle/world";
import type { Fixture, Schedule } from "./schedule.js";

/** A comparison of the first two entrants, as plain JSON. Any others are their opponents. */
export interface PairsPlan {
  readonly kind: "pairs";
  readonly seed: string;
  readonly options: GameOptions;
  readonly track: string;
  readonly nOpponents: number;
  readonly pairs: number;
}

/** Worlds `2n` and `2n + 1` differ only in which of the two holds the counted seats. */
export function pairsSchedule(plan: PairsPlan, { league }: Game): Schedule {
  const { seats } = league.track(plan.track, plan.options);
  return (index): Fixture => {
    // Each pair has a configuration of its own: they vary far more than the worlds of one do.
    const random = new Random(plan.seed).fork(`pair/${Math.floor(index / 2)}`);
    const { scenario, fillers } = league.configure(seats, plan.options, random.fork("config"));
    const field = random.fork("opponents");
    const lineup = fillers.map((filler) => {
      if (filler === null) return index % 2;
      return plan.nOpponents > 0 ? 1 + field.integer(1, plan.nOpponents) : filler;
    });
    const counted = fillers.flatMap((filler, seat) => (filler === null ? [seat] : []));
    return { scenario, seed: random.seed, lineup, counted };
  };
}
