// The tournament package needs Node, so it loads on first use and the rest runs in a browser.

import type { OneShotOptions } from "@haggle/scml-oneshot";
import type { StdOptions } from "@haggle/scml-standard";
import type {
  SeriesOptions,
  SeriesResult,
  TournamentOptions,
  TournamentResult,
} from "@haggle/tournament";
import { type GameId, gameSource } from "./registry.js";

interface GeneratorOptions {
  readonly oneshot: OneShotOptions;
  readonly standard: StdOptions;
}

/** Options whose `options` are those of one game's generator. */
type For<Id extends GameId, Options> = Omit<Options, "options"> & {
  readonly options?: GeneratorOptions[Id];
};

/** Plays a tournament with the league's seating, rotation and scoring, on all cores. */
export async function runTournament<Id extends GameId>(
  game: Id,
  options: For<Id, TournamentOptions>,
): Promise<TournamentResult> {
  return (await import("@haggle/tournament")).runTournament(gameSource(game), options);
}

/** Plays one or more worlds with the same seats, which the agents fill in turn. */
export async function runSeries<Id extends GameId>(
  game: Id,
  options: For<Id, SeriesOptions>,
): Promise<SeriesResult> {
  return (await import("@haggle/tournament")).runSeries(gameSource(game), options);
}
