import { EventBus, type Publisher } from "@haggle/bus";
import { HaggleError, show } from "@haggle/core";
import type { OutcomeSpace } from "@haggle/preferences";
import type { Observable } from "rxjs";
import type { EndReason, MechanismEvent, NegotiationResult } from "./events.js";

export interface MechanismOptions<Outcome extends object> {
  readonly outcomeSpace: OutcomeSpace<Outcome>;
  /** The negotiation times out after this many steps. */
  readonly nSteps: number;
  /** Whether a negotiator's exception finishes the negotiation as an `error`, or passes through. */
  readonly ignoreNegotiatorExceptions?: boolean;
  /** Where to publish. By default the mechanism has a bus of its own, read through `events`. */
  readonly bus?: Publisher<MechanismEvent<Outcome>>;
  /** Tells this negotiation's events from others on a shared bus. Default 0. */
  readonly id?: number;
}

/** A snapshot of a negotiation. */
export interface MechanismState<Outcome> {
  readonly status: "pending" | "running" | "waiting" | NegotiationResult<Outcome>["status"];
  /** The steps completed so far. */
  readonly step: number;
  /** `(step + 1) / (nSteps + 1)`, so never 0 or 1 during play. */
  readonly relativeTime: number;
  readonly agreement: Outcome | null;
}

/** What every mechanism tells its negotiators. */
export interface Participant<State> {
  onNegotiationStart?(state: State): void;
  onNegotiationEnd?(state: State): void;
}

const STATUS: Readonly<Record<EndReason, NegotiationResult<never>["status"]>> = {
  accepted: "agreement",
  ended: "broken",
  "no-offer": "broken",
  "invalid-offer": "broken",
  "invalid-reply": "error",
  exception: "error",
  "out-of-steps": "timeout",
  "too-many-waits": "timeout",
  "too-few-parties": "broken",
  aborted: "broken",
};

const NOBODY: readonly never[] = [];

/** Worlds make thousands of two-party mechanisms, and `push` would reserve room for seventeen. */
function appended<T>(list: readonly T[], item: T): T[] {
  if (list.length === 0) return [item];
  return list.length === 1 ? [list[0], item] : [...list, item];
}

/** The life cycle that all protocols share. A protocol supplies `playStep` and `state`. */
export abstract class Mechanism<Outcome extends object, State, Party extends Participant<State>> {
  readonly id: number;
  readonly outcomeSpace: OutcomeSpace<Outcome>;
  readonly nSteps: number;
  protected negotiators: readonly Party[] = NOBODY;
  protected readonly bus: Publisher<MechanismEvent<Outcome>>;
  /** The place of the negotiator being called. What it throws or decides is put down to it. */
  protected speaker = -1;

  #parties: readonly string[] = NOBODY;
  readonly #ownBus: EventBus<MechanismEvent<Outcome>> | undefined;
  readonly #ignoreExceptions: boolean;
  #phase: "pending" | "running" | "waiting" = "pending";
  #steps = 0;
  #result: NegotiationResult<Outcome> | null = null;

  constructor(options: MechanismOptions<Outcome>) {
    const { nSteps, bus } = options;
    if (!(Number.isInteger(nSteps) && nSteps >= 1)) {
      throw new HaggleError(
        "mechanism/steps",
        `nSteps must be a whole number from 1, got ${show(nSteps)}.`,
      );
    }
    this.id = options.id ?? 0;
    this.outcomeSpace = options.outcomeSpace;
    this.nSteps = nSteps;
    this.#ownBus = bus ? undefined : new EventBus();
    this.bus = bus ?? (this.#ownBus as EventBus<MechanismEvent<Outcome>>);
    this.#ignoreExceptions = options.ignoreNegotiatorExceptions ?? false;
  }

  /** A new snapshot, which its receiver may keep or change without effect on the negotiation. */
  abstract get state(): State;

  /** Plays one step, calling `finish` if that decides it. `"paused"` leaves the step uncounted. */
  protected abstract playStep(): "played" | "paused";

  /** The negotiators' names, in joining order. */
  get parties(): readonly string[] {
    return this.#parties;
  }

  /** Everything that happens in this negotiation. It completes when the negotiation does. */
  get events(): Observable<MechanismEvent<Outcome>> {
    if (this.#ownBus) return this.#ownBus.events;
    throw new HaggleError(
      "mechanism/shared-bus",
      "This mechanism was given a bus: subscribe to that.",
    );
  }

  get status(): MechanismState<Outcome>["status"] {
    return this.#result === null ? this.#phase : this.#result.status;
  }

  /** The steps completed so far. */
  get steps(): number {
    return this.#steps;
  }

  get relativeTime(): number {
    return (this.#steps + 1) / (this.nSteps + 1);
  }

  /** How it finished, or `null` while it has not. */
  get result(): NegotiationResult<Outcome> | null {
    return this.#result;
  }

  /** Seats a negotiator. The first to join opens. Its name defaults to its place: "0", "1" and so on. */
  add(negotiator: Party, name: string = String(this.#parties.length)): this {
    if (this.status !== "pending") {
      throw new HaggleError("mechanism/started", "Negotiators must join before the first step.");
    }
    if (this.negotiators.includes(negotiator) || this.#parties.includes(name)) {
      throw new HaggleError("mechanism/duplicate", `Negotiator ${show(name)} has already joined.`);
    }
    this.negotiators = appended(this.negotiators, negotiator);
    this.#parties = appended(this.#parties, name);
    return this;
  }

  /** Plays one step, and returns the result once there is one. */
  step(): NegotiationResult<Outcome> | null {
    if (this.#result !== null) return this.#result;
    try {
      if (this.#phase === "pending") this.#start();
      if (this.#result === null) this.#advance();
    } catch (error) {
      if (!this.#ignoreExceptions) throw error;
      this.finish("exception", null, error);
      this.#steps++;
    }
    if (this.#result !== null) this.#announceEnd(this.#result);
    return this.#result;
  }

  /** Plays to the end. */
  run(): NegotiationResult<Outcome> {
    for (;;) {
      const result = this.step();
      if (result) return result;
    }
  }

  /** Stops an unfinished negotiation between two steps, without agreement. */
  abort(): NegotiationResult<Outcome> {
    return this.#result ?? this.#announceEnd(this.#stop("aborted"));
  }

  /** Decides the negotiation in the current step, by the move of `speaker`. */
  protected finish(reason: EndReason, agreement: Outcome | null = null, error?: unknown): void {
    const endedBy = this.#parties[this.speaker] ?? null;
    const steps = this.#steps + 1;
    this.#result = { status: STATUS[reason], reason, agreement, steps, endedBy, error };
  }

  #stop(reason: EndReason): NegotiationResult<Outcome> {
    const status = STATUS[reason];
    const steps = this.#steps;
    this.#result = { status, reason, agreement: null, steps, endedBy: null, error: undefined };
    return this.#result;
  }

  #start(): void {
    this.#phase = "running";
    const parties = this.#parties;
    if (parties.length < 2) {
      this.#stop("too-few-parties");
      return;
    }
    if (this.bus.wants("negotiationStarted")) {
      this.bus.publish({ type: "negotiationStarted", negotiation: this.id, parties }, parties);
    }
    for (this.speaker = 0; this.speaker < parties.length; this.speaker++) {
      this.negotiators[this.speaker].onNegotiationStart?.(this.state);
    }
  }

  #advance(): void {
    if (this.#steps >= this.nSteps) {
      this.#stop("out-of-steps");
      return;
    }
    this.#phase = "running";
    this.speaker = -1;
    if (this.playStep() === "paused") this.#phase = "waiting";
    else this.#steps++;
  }

  #announceEnd(result: NegotiationResult<Outcome>): NegotiationResult<Outcome> {
    for (const negotiator of this.negotiators) {
      try {
        negotiator.onNegotiationEnd?.(this.state);
      } catch (error) {
        if (!this.#ignoreExceptions) throw error;
      }
    }
    if (this.bus.wants("negotiationEnded")) {
      const parties = this.#parties;
      this.bus.publish(
        { type: "negotiationEnded", negotiation: this.id, parties, result },
        parties,
      );
    }
    this.#ownBus?.close();
    return result;
  }
}
