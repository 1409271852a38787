import type { Json, Random } from "@haggle/core";
import type { OutcomeSpace, UFun } from "@haggle/preferences";
import type { NegotiationResult, Notification } from "./events.js";

/** A snapshot of a negotiation. */
export interface MechanismState<Agreement> {
  readonly status: "pending" | "running" | "waiting" | NegotiationResult<Agreement>["status"];
  /** The steps completed so far. */
  readonly step: number;
  /** How near the limit is. With steps alone, `(step + 1) / (nSteps + 1)`: never 0 or 1 in play. */
  readonly relativeTime: number;
  /** Seconds from the start to this step. Only a mechanism with a clock has it. */
  readonly time?: number;
  readonly agreement: Agreement | null;
}

type Ability = boolean | number | string;

/** What a negotiator can do, by name. */
export type Capabilities = Readonly<Record<string, Ability | readonly Ability[]>>;

/** What one negotiator may know of its negotiation, and do in it out of turn. */
export interface NegotiationView<Outcome extends object> {
  /** Its own name. */
  readonly name: string;
  /** Those who are in the negotiation now, in joining order. */
  readonly parties: readonly string[];
  readonly outcomeSpace: OutcomeSpace<Outcome>;
  /** `Infinity` when there is no such limit, as is `timeLimit`. */
  readonly nSteps: number;
  readonly timeLimit: number;
  /** Its own stream, which depends on the mechanism's seed and on its name alone. */
  readonly random: Random;
  /** Its own latest offer. */
  readonly lastOffer: Outcome | null;
  /** Sends a notification to the parties named, or to all the others. */
  notify(topic: string, data?: Json, to?: readonly string[]): void;
}

/** What every mechanism tells its negotiators, in the order of this list. */
export interface Participant<State, Outcome extends object = object> {
  /** It must cover the outcome space. The mechanism reads it only to analyse the negotiation. */
  readonly ufun?: UFun<Outcome>;
  readonly capabilities?: Capabilities;
  onJoin?(negotiation: NegotiationView<Outcome>): void;
  onNegotiationStart?(state: State): void;
  onRoundStart?(state: State): void;
  onRoundEnd?(state: State): void;
  onNegotiationEnd?(state: State): void;
  onNotification?(notification: Notification): void;
  /** Its memory, for a checkpoint. Without these two, a restore replays the negotiation. */
  saveState?(): Json;
  loadState?(memory: Json): void;
}
