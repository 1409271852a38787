import type {
  NegotiationTournamentOptions,
  NegotiationTournamentResult,
} from "@haggle/tournament/negotiations";
import { gameSource } from "./games/registry.js";

// A package's index is its public API, so it is passed on whole.
export * from "@haggle/mechanisms";
export type {
  NegotiationRow,
  NegotiationTournamentOptions,
  NegotiationTournamentResult,
} from "@haggle/tournament/negotiations";

/** Plays every seating of the negotiators in every scenario, on all cores, and ranks them. */
export async function runNegotiationTournament(
  options: NegotiationTournamentOptions,
): Promise<NegotiationTournamentResult> {
  // The tournament package needs Node, so it loads on first use and the rest runs in a browser.
  const tournaments = await import("@haggle/tournament/negotiations");
  return tournaments.runNegotiationTournament(gameSource("oneshot").modules, options);
}
