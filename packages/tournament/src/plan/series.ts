import type { BaseScenario, Game, GameOptions } from "@haggle/world";
import type { Fixture, Schedule } from "./schedule.js";

/** Worlds with one line-up, as plain JSON. */
export interface SeriesPlan {
  readonly kind: "series";
  readonly seed: string;
  readonly nEntrants: number;
  /** The first world's. */
  readonly scenario: BaseScenario;
  /** Draw the other worlds' scenarios from these; `null` plays the first's again. */
  readonly options: GameOptions | null;
}

export function seriesSchedule(
  { seed, nEntrants, scenario, options }: SeriesPlan,
  game: Game,
): Schedule {
  // Every world has the first's seats, so that a seat's scores can be averaged.
  const agentsPerLevel = game.agentsPerLevel(scenario);
  const lineup = Array.from({ length: nEntrants }, (_, entrant) => entrant);
  return (index): Fixture => {
    if (index === 0) return { scenario, seed, lineup };
    const own = `${seed}/repeat/${index}`;
    const drawn = options && game.generate({ ...options, nLevels: undefined, agentsPerLevel }, own);
    return { scenario: drawn ?? scenario, seed: own, lineup };
  };
}
