// The tournament package needs Node, so it loads on first use and the rest runs in a browser.
import type {
  SeriesOptions,
  SeriesResult,
  TournamentOptions,
  TournamentResult,
} from "@haggle/tournament";
import { type GameId, gameSource } from "./registry.js";

/** Plays a tournament with the league's seating, rotation and scoring, on all cores. */
export async function runTournament(
  game: GameId,
  options: TournamentOptions,
): Promise<TournamentResult> {
  return (await import("@haggle/tournament")).runTournament(gameSource(game), options);
}

/** Plays one or more worlds with the same seats, which the agents fill in turn. */
export async function runSeries(game: GameId, options: SeriesOptions): Promise<SeriesResult> {
  return (await import("@haggle/tournament")).runSeries(gameSource(game), options);
}
