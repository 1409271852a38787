export {
  AGENT_KIND,
  Agent,
  type AgentKind,
  constructSeated,
  currentSeating,
  type Seating,
} from "./agents/agent.js";
export {
  type AgentClass,
  checkEntrant,
  type Entrant,
  isAgentClass,
  type NamedEntrant,
} from "./agents/entrant.js";
export { type Fault, type FaultGuard, type FaultRecord, sameFault } from "./agents/fault-guard.js";
export { chargeResult, guarded } from "./agents/guarded-negotiator.js";
export { Seat, type SeatInfo } from "./agents/seat.js";
export { refuseSnakeCase } from "./agents/snake-case.js";
export { ownFrames } from "./agents/stack.js";
export type { CallWatcher, Supervision } from "./agents/supervision.js";
export { SUPERVISE } from "./agents/supervision.js";
export { Bookmarks } from "./bookmarks.js";
export type { CheckWorld } from "./check-world.js";
export type { Checkpoint } from "./checkpoint.js";
export type { Engine, EngineContext, Phase } from "./engine.js";
export type {
  Figures,
  NegotiationAnnotation,
  OwnEventTypes,
  Transfer,
  WorldEvent,
} from "./events.js";
export type { AnyWorld, BaseScenario, BuiltInAgent, Game, GameOptions } from "./game.js";
export type { Configuration, League, Statistic, Track, Trial } from "./league.js";
export {
  BoardReader,
  type Breach,
  BulletinBoard,
  bulletinBoardSchema,
  type FinancialReport,
} from "./market/bulletin-board.js";
export {
  BUYER,
  type Contract,
  ContractCopy,
  isExogenous,
  type NumberedContract,
  SELLER,
} from "./market/contract.js";
export { PublicView } from "./market/public-view.js";
export { recordStatistics, type Series, type Statistics } from "./statistics.js";
export {
  type Blueprint,
  type RestoreOptions,
  type SeatResult,
  World,
  type WorldResult,
  type WorldSetup,
} from "./world.js";
