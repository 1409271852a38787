import { HaggleError, show } from "@haggle/core";
import { type Analysis, type AnalyzeOptions, analyze } from "@haggle/preferences";
import {
  CHECKPOINT_VERSION,
  type MechanismCheckpoint,
  parseCheckpoint,
  type RestoreOptions,
  sameJson,
} from "./checkpoint.js";
import type { NegotiationResult, TraceEntry } from "./events.js";
import { restrictedTo } from "./joining.js";
import { LifeCycle } from "./life-cycle.js";
import type { Participant } from "./participant.js";

/** Options of a mechanism's `run`. */
export interface RunOptions<State> {
  /** Called after every step, the last included. */
  readonly onProgress?: (state: State) => void;
}

/** With no clock to run out, a step that has paused this often will never go on. */
const MAX_PAUSES = 1_000_000;

/**
 * What all protocols share; a protocol supplies `playStep` and `state`. `Table` seats the parties,
 * `LifeCycle` plays one step, and this layer runs, analyses, saves and restores.
 */
export abstract class Mechanism<
  Outcome extends object,
  State,
  Party extends Participant<State, Outcome>,
  Agreement = Outcome,
> extends LifeCycle<Outcome, State, Party, Agreement> {
  /** The protocol's own state as JSON. Without these two, a checkpoint restores only by replay. */
  protected saveProtocol?(): unknown;
  protected loadProtocol?(saved: unknown): void;

  /** Plays to the end. */
  run({ onProgress }: RunOptions<State> = {}): NegotiationResult<Agreement> {
    for (;;) {
      this.requireEnd();
      const result = this.step();
      onProgress?.(this.state);
      if (result) return result;
    }
  }

  /** Steps the mechanisms in turn until all have finished, as controllers need. */
  static runInTurn<Agreement>(
    mechanisms: readonly { step(): NegotiationResult<Agreement> | null }[],
  ): NegotiationResult<Agreement>[] {
    const results: NegotiationResult<Agreement>[] = [];
    for (let open = [...mechanisms.entries()]; open.length > 0; ) {
      open = open.filter(([place, mechanism]) => {
        if (mechanism instanceof Mechanism) mechanism.requireEnd();
        const result = mechanism.step();
        if (result) results[place] = result;
        return result === null;
      });
    }
    return results;
  }

  /** The Pareto frontier and the bargaining points of the parties present, from their `ufun`s. */
  analyze(options?: AnalyzeOptions<Outcome>): Analysis<Outcome> {
    const ufuns = this.present.map((name) => {
      const { ufun } = this.negotiators[this.placeOf(name)];
      if (ufun) return restrictedTo(this.outcomeSpace, ufun);
      throw new HaggleError("mechanism/ufun", `Negotiator ${show(name)} has no ufun to analyse.`);
    });
    return analyze(ufuns, options);
  }

  /** The unfinished negotiation as JSON, for `restore`. */
  checkpoint(): MechanismCheckpoint {
    this.refuseInPlay("checkpoint");
    if (this.result !== null) {
      throw new HaggleError("checkpoint/finished", "It has finished: store its result instead.");
    }
    return structuredClone({
      formatVersion: CHECKPOINT_VERSION,
      setting: this.checkpointSetting(),
      position: this.checkpointPosition(),
      limits: this.limits?.save() ?? null,
      memories: this.negotiators.map((each) =>
        each.saveState ? { saved: each.saveState() } : null,
      ),
      history: this.recording ? [...this.history] : [],
      trace: (this.recording?.trace ?? []) as MechanismCheckpoint["trace"],
    });
  }

  /** Takes a new mechanism, built as the saved one was, to where a checkpoint left off. */
  restore(stored: unknown, { replay }: RestoreOptions = {}): this {
    if (this.status !== "pending") {
      throw new HaggleError("mechanism/started", "Restore into a mechanism that has not started.");
    }
    const saved = parseCheckpoint(stored, this.checkpointSetting());
    const remembered = this.negotiators.every((each, at) => each.loadState && saved.memories[at]);
    this.checkLineUp?.();
    if (replay ?? !(remembered && this.loadProtocol)) this.replayTo(saved);
    else this.loadFrom(saved);
    if (saved.limits) this.limits?.load(saved.limits);
    for (const [place, memory] of saved.memories.entries()) {
      if (memory) this.negotiators[place]?.loadState?.(memory.saved as never);
    }
    return this;
  }

  /** Whether the protocol finishes in a bounded number of steps, with no limit set. */
  protected get endsByItself(): boolean {
    return false;
  }

  /** @internal Refuses to play on towards an end that cannot come. */
  protected requireEnd(): void {
    if (this.result !== null || this.limits?.endsInTime) return;
    const bounded = this.nSteps < Infinity || this.limits?.endsInSteps || this.endsByItself;
    if (bounded && this.progress.pauses < MAX_PAUSES) return;
    const problem = !bounded
      ? "It has no limit: set nSteps, timeLimit or pend"
      : this.headcount < 2
        ? "It is waiting for a second negotiator: add one, or call step() yourself"
        : `It has waited ${MAX_PAUSES} times in one step: set maxWait or timeLimit`;
    throw new HaggleError("mechanism/endless", `This negotiation may never end. ${problem}.`);
  }

  private checkpointSetting(): MechanismCheckpoint["setting"] {
    return {
      issues: this.outcomeSpace.issues.map(({ name, cardinality }) => `${name}: ${cardinality}`),
      nSteps: this.nSteps === Infinity ? null : this.nSteps,
      seed: String(this.seed),
      parties: this.parties,
    };
  }

  private checkpointPosition(): MechanismCheckpoint["position"] {
    return {
      ...this.progress,
      absent: [...this.absent],
      streams: [...(this.streams ?? [])].map(([name, random]) => [name, random.saveState()]),
      lastOffers: Array.from(this.lastOffers ?? [], (offer) => offer ?? null),
      // Without the protocol's own account, a replay is checked against the state, less its times.
      protocol: this.saveProtocol?.() ?? { ...this.state, time: 0, relativeTime: 0 },
    };
  }

  private replayTo({ position, limits, trace }: MechanismCheckpoint): void {
    if (limits) this.limits?.replay(limits);
    const behind = (): boolean =>
      this.steps < position.steps ||
      (this.steps === position.steps && this.progress.pauses < position.pauses);
    while (this.result === null && behind() && this.progress.pauses < MAX_PAUSES) this.step();
    const sameOffers = !this.recording || trace.length === 0 || sameJson(this.trace, trace);
    if (sameOffers && sameJson(this.checkpointPosition(), position)) return;
    throw new HaggleError(
      "checkpoint/diverged",
      "The negotiators did not play as they did before the checkpoint. Give them saveState and loadState, or restore a new mechanism with `replay: false` to go on without their memory.",
    );
  }

  private loadFrom({ position, history, trace }: MechanismCheckpoint): void {
    if (!this.loadProtocol) {
      const message = "This mechanism has no loadProtocol, so it restores only by replay.";
      throw new HaggleError("checkpoint/protocol", message);
    }
    this.loadProtocol(position.protocol);
    this.progress = position;
    this.absent = position.absent;
    if (position.phase !== "pending") this.poll((each) => each.onNegotiationStart?.(this.state));
    for (const [name, state] of position.streams) this.stream(name).loadState(state);
    this.lastOffers &&= position.lastOffers as (Outcome | null)[];
    this.recording?.load(history as State[], trace as TraceEntry<Outcome>[], position.steps);
  }
}
