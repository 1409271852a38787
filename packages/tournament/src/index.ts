export type { AgentReference } from "./agents/resolve.js";
export type { FaultExample } from "./fault-tally.js";
export type { GameKit, GameSource } from "./game-source.js";
export type { PlayOptions } from "./options.js";
export type { Progress } from "./play/pool.js";
export { runSeries, type SeatScore, type SeriesOptions, type SeriesResult } from "./series.js";
export {
  runTournament,
  type Standing,
  type TournamentOptions,
  type TournamentResult,
} from "./tournament.js";
