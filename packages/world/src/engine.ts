import type { BusEvent, EventBus } from "@haggle/bus";
import type { z } from "zod";
import type { Agent } from "./agents/agent.js";
import type { Seat } from "./agents/seat.js";

/** One part of the day. */
export interface Phase {
  readonly name: string;
  readonly run: (day: number) => void;
  /** Whether `run` stopped part of the way, for a decision from outside. It is then run again. */
  readonly paused?: () => boolean;
}

/** A game's rules at work. The `World` around it counts days, keeps seats and makes checkpoints. */
export interface Engine<State = unknown> {
  readonly phases: readonly Phase[];
  /** Checks a stored state against this engine's scenario. */
  readonly stateSchema: z.ZodType<State>;
  /** Constructs the agents and calls their `init`. */
  start(): void;
  /** Publishes what each seat holds, as transfers, before the first day that this world plays. */
  openAccounts(day: number): void;
  score(seat: number): number;
  /** Everything that carries over from one day to the next. */
  saveState(): State;
  /**
   * Whether a state is all that the engine had. If not, as when it leaves out negotiators that
   * agents made, a restore replays the world. Default true.
   */
  loadsWhole?(state: State): boolean;
  /** Takes up a saved state. It is called after `start`, before any day is played. */
  loadState(state: State): void;
}

/** What a world gives its engine. */
export interface EngineContext<Event extends BusEvent, Instance extends Agent> {
  readonly bus: EventBus<Event>;
  readonly seats: readonly Seat<Instance>[];
  readonly residents: readonly Seat[];
}
