export { type FileKind, loadFile } from "./agents/load-file.js";
export { type AgentReference, expandAgents, resolveAgent } from "./agents/resolve.js";
export { isFile, parseAgentSpec, parseSettings, typedParams } from "./agents/spec.js";
export { type ComparisonOptions, planComparison, runComparison } from "./comparison.js";
export type { AgentLoader, GameKit, GameSource } from "./game-source.js";
export type { ContestOptions, PlayOptions } from "./options.js";
export type { Fixture } from "./plan/schedule.js";
export type { Progress } from "./play/dispatch.js";
export type { ObservedSetup, Observer } from "./play/observer.js";
export type { SeatOutcome, WorldOutcome } from "./play/player.js";
export { runWorker, type WorkerOptions } from "./redis/worker.js";
export { type ReplayOptions, type ReplayResult, replayPlanned, replayStored } from "./replay.js";
export type { FaultExample } from "./results/fault-tally.js";
export type {
  AgentDetails,
  AgentResult,
  Breakdown,
  ComparisonResult,
  Distribution,
  Estimate,
  Gap,
  Histogram,
  JudgedGap,
  Matchup,
  Standing,
  TournamentResult,
  Verdict,
} from "./results/types.js";
export { runSeries, type SeatScore, type SeriesOptions, type SeriesResult } from "./series.js";
export {
  type ReadOptions,
  type ResultRow,
  readContest,
  readResults,
  readRows,
} from "./store/read.js";
export { planTournament, runTournament, type TournamentOptions } from "./tournament.js";
export {
  runTuning,
  storedTuningSeed,
  type TuningOptions,
  type TuningResult,
} from "./tuning/tuning.js";
export { playWorlds, type WorldsOptions } from "./worlds.js";
