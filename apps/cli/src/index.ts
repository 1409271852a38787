// What a OneShot author needs. Everything else is a subpath.
export {
  DoNothingAgent,
  EqualDistOneShotAgent,
  GreedyOneShotAgent,
  GreedySyncAgent,
  NiceAgent,
  RandDistOneShotAgent,
  RandomOneShotAgent,
  SingleAgreementAspirationAgent,
  SyncRandomOneShotAgent,
} from "@haggle/agents/oneshot";
export { HaggleError, Random, type Seed } from "@haggle/core";
export { accept, counter, end, reject, wait } from "@haggle/mechanisms";
export {
  type Agenda,
  type Aggregates,
  type Contract,
  generateOneShot,
  type LimitOptions,
  type NegotiationState,
  type NMI,
  type Offer,
  type OfferState,
  OneShotAgent,
  type OneShotAWI,
  type OneShotEvent,
  type OneShotOptions,
  type OneShotScenario,
  type OneShotState,
  OneShotSyncAgent,
  OneShotUFun,
  type OneShotUFunOptions,
  OneShotWorld,
  type Profile,
  type ProfitTerms,
  parseOneShot,
  type Reply,
  type UFunLimit,
} from "@haggle/scml-oneshot";
export type {
  FaultExample,
  Progress,
  SeatScore,
  SeriesOptions,
  SeriesResult,
  Standing,
  TournamentOptions,
  TournamentResult,
} from "@haggle/tournament";
export {
  type Breach,
  BUYER,
  type Checkpoint,
  type Entrant,
  type Fault,
  type FinancialReport,
  recordStatistics,
  SELLER,
  type SeatResult,
  type WorldResult,
} from "@haggle/world";
export { runSeries, runTournament } from "./games/play.js";
