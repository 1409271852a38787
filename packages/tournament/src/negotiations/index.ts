export { loadNegotiator, type NamedNegotiator, type NegotiatorReference } from "./entrants.js";
export { faultOf, type NegotiatorFault } from "./fault.js";
export type { NegotiationRules, NegotiationTournamentOptions } from "./options.js";
export type { NegotiationRow } from "./row.js";
export type { NegotiationTournamentResult } from "./scoreboard.js";
export { runNegotiationTournament, runNegotiationTournamentSync } from "./tournament.js";
