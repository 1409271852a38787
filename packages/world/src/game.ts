import type { EventOf } from "@haggle/bus";
import type { Seed } from "@haggle/core";
import type { Observable } from "rxjs";
import type { AgentClass } from "./agents/entrant.js";
import type { SeatInfo } from "./agents/seat.js";
import { SUPERVISE, type Supervision } from "./agents/supervision.js";
import type { CheckWorld } from "./check-world.js";
import type { WorldEvent } from "./events.js";
import type { League } from "./league.js";
import type { WorldResult, WorldSetup } from "./world.js";

/** What the scenarios of all games have. */
export interface BaseScenario {
  readonly formatVersion: number;
  readonly game: string;
  readonly rules: string;
  readonly nDays: number;
}

/** Options for a game's generator. Every game knows `rules`, `nDays` and `agentsPerLevel`. */
export type GameOptions = Readonly<Record<string, unknown>>;

/** A world of any game, with the events that they all publish. */
export interface AnyWorld {
  readonly seats: readonly SeatInfo[];
  on<Type extends WorldEvent["type"]>(type: Type): Observable<EventOf<WorldEvent, Type>>;
  /** @internal */
  [SUPERVISE](supervision: Supervision): void;
  run(): WorldResult;
}

/** All that tournaments and the command line know of a game. */
export interface Game<Scenario extends BaseScenario = BaseScenario> {
  readonly id: string;
  /** The `game` that its agents' base classes declare. */
  readonly agentKind: string;
  readonly league: League<Scenario>;
  /** The ordinary and extreme worlds that `haggle check` plays. */
  readonly checkWorlds: readonly CheckWorld<Scenario>[];
  generate(options: GameOptions, seed: Seed): Scenario;
  /** Checks a stored scenario. `source` names it in errors. */
  parseScenario(stored: unknown, options?: { readonly source?: string }): Scenario;
  /** The number of seats in each level. */
  agentsPerLevel(scenario: Scenario): number[];
  /** Supply from outside over demand from outside: below 1, goods are scarce. */
  tightness?(scenario: Scenario): number;
  /** For an agent of another game that can play this one, a class that hosts it. Else the class. */
  adapt?(agent: AgentClass): AgentClass;
  createWorld(setup: WorldSetup<Scenario>): AnyWorld;
}

/** An agent that comes with Haggle. */
export interface BuiltInAgent {
  /** Its name on the command line. */
  readonly id: string;
  readonly agent: AgentClass;
  /** One line on how it plays. */
  readonly summary: string;
}
