import { HaggleError, show } from "@haggle/core";
import { type EndReason, type NegotiationResult, statusOf, type TraceEntry } from "./events.js";
import type { Limits } from "./limits.js";
import type { MechanismOptions } from "./options.js";
import type { MechanismState, Participant } from "./participant.js";
import { Recording } from "./recording.js";
import { Table } from "./table.js";

/** How far a negotiation has come. */
export interface Progress {
  readonly phase: "pending" | "running" | "waiting";
  readonly steps: number;
  /** How often the current step has been put off. */
  readonly pauses: number;
}

/** The layer of a `Mechanism` that starts it, counts its steps and ends it. */
export abstract class LifeCycle<
  Outcome extends object,
  State,
  Party extends Participant<State, Outcome>,
  Agreement = Outcome,
> extends Table<Outcome, Party, Agreement> {
  readonly #ignoreExceptions: boolean;
  readonly #dynamicEntry: boolean;
  /** @internal */
  declare protected readonly recording: Recording<Outcome, State> | undefined;
  #phase: Progress["phase"] = "pending";
  #steps = 0;
  #pauses = 0;
  #result: NegotiationResult<Agreement> | null = null;
  #playing = false;
  /** Whether anyone has a callback for the start or the end, and for rounds. */
  #endsHeard = false;
  #roundsHeard = false;

  constructor(options: MechanismOptions<Outcome, Agreement>) {
    super(options);
    this.#ignoreExceptions = options.ignoreNegotiatorExceptions ?? false;
    this.#dynamicEntry = options.dynamicEntry ?? false;
    this.recording = (options.record ?? !options.bus) ? new Recording() : undefined;
  }

  /** A new snapshot, which its receiver may keep. Nothing done to it affects the negotiation. */
  abstract get state(): State;

  /** Plays one step, calling `finish` if that decides it. `"paused"` leaves the step uncounted. */
  protected abstract playStep(): "played" | "paused";

  /** Throws if the negotiation cannot start with those who have joined. */
  protected checkLineUp?(): void;

  /** The agreement that stands when a limit is reached, if the protocol has such a thing. */
  protected agreementAtLimit?(): Agreement | null;

  /** @internal Rebuilds a state of which `recallable` was true, so that it need not be kept. */
  protected recall?(steps: number, latest: TraceEntry<Outcome>): State;

  /** @internal */
  protected get recallable(): boolean {
    return false;
  }

  get status(): MechanismState<Agreement>["status"] {
    return this.#result === null ? this.#phase : this.#result.status;
  }

  /** The steps completed so far. */
  get steps(): number {
    return this.#steps;
  }

  get relativeTime(): number {
    return this.limits?.relativeTime(this.#steps) ?? (this.#steps + 1) / (this.nSteps + 1);
  }

  /** How it finished, or `null` while it has not. */
  get result(): NegotiationResult<Agreement> | null {
    return this.#result;
  }

  /** The state after each completed step. */
  get history(): readonly State[] {
    return this.#recorded().history(this.#steps, this.recall?.bind(this));
  }

  /** Every offer so far. */
  get trace(): readonly TraceEntry<Outcome>[] {
    return this.#recorded().trace;
  }

  /** Seats a negotiator. The first to join opens. Its name defaults to its place: "0", "1" and so on. */
  add(negotiator: Party, name: string = String(this.parties.length)): this {
    if (typeof name !== "string") {
      const message = `A party's name is text, as in add(negotiator, "buyer"), got ${show(name)}.`;
      throw new HaggleError("mechanism/party", message);
    }
    const late = this.#phase !== "pending";
    if (this.#result !== null || (late && !this.#dynamicEntry)) {
      const when = this.#dynamicEntry ? "the end" : "the first step, unless dynamicEntry is set";
      throw new HaggleError("mechanism/started", `Negotiators must join before ${when}.`);
    }
    this.seat(negotiator, name);
    if (negotiator.onNegotiationStart || negotiator.onNegotiationEnd) this.#endsHeard = true;
    if (negotiator.onRoundStart || negotiator.onRoundEnd) this.#roundsHeard = true;
    if (late) {
      this.bus.publish({
        type: "partyJoined",
        negotiation: this.id,
        step: this.#steps,
        party: name,
      });
      negotiator.onNegotiationStart?.(this.state);
    }
    return this;
  }

  /** Takes a party out between two steps. It is still told of the end. */
  remove(name: string): this {
    this.refuseInPlay("remove");
    this.unseat(this.placeOf(name));
    return this;
  }

  /** Plays one step, and returns the result once there is one. */
  step(): NegotiationResult<Agreement> | null {
    if (this.#result !== null) return this.#result;
    if (this.#playing) this.refuseInPlay("step");
    if (this.#phase === "pending") this.checkLineUp?.();
    this.limits?.wake();
    this.#playing = true;
    try {
      this.#advance();
    } catch (error) {
      this.#fail(error);
    }
    this.#playing = false;
    return this.#result === null ? null : this.#announceEnd(this.#ignoreExceptions);
  }

  /** Stops an unfinished negotiation between two steps, without agreement. */
  abort(): NegotiationResult<Agreement> {
    if (this.#result !== null) return this.#result;
    this.refuseInPlay("abort");
    this.#stop("aborted");
    return this.#announceEnd(this.#ignoreExceptions);
  }

  /** The fields that every protocol's `state` has. */
  protected get commonState(): MechanismState<Agreement> {
    const { status, steps: step, relativeTime, limits } = this;
    const agreement = this.#result && structuredClone(this.#result.agreement);
    const state = { status, step, relativeTime, agreement };
    return limits?.hasClock ? { ...state, time: limits.time } : state;
  }

  /** Decides the negotiation in the current step, by the move of `speaker`. */
  protected finish(reason: EndReason, agreement: Agreement | null = null, error?: unknown): void {
    const endedBy = this.speaker < 0 ? null : this.parties[this.speaker];
    const steps = this.#steps + 1;
    this.#result = { status: statusOf(reason), reason, agreement, steps, endedBy, error };
  }

  /** Publishes an offer of `speaker`, or with none of the mediator, and adds it to the trace. */
  protected announceOffer(offer: Outcome): void {
    const { speaker, lastOffers } = this;
    const step = this.#steps;
    const party = speaker < 0 ? "mediator" : this.parties[speaker];
    if (lastOffers && speaker >= 0) lastOffers[speaker] = offer;
    this.recording?.addOffer(step, party, offer);
    if (this.bus.wants("offerMade")) {
      const negotiation = this.id;
      this.bus.publish({ type: "offerMade", negotiation, step, party, offer: { ...offer } });
    }
  }

  /** Takes a party out. In a step, leaving fewer than two decides the negotiation. */
  protected unseat(place: number): void {
    this.absent = [...this.absent, place];
    const party = this.parties[place];
    this.bus.publish({ type: "partyLeft", negotiation: this.id, step: this.#steps, party });
    if (this.#playing && this.headcount < 2 && !this.#dynamicEntry) this.finish("too-few-parties");
  }

  /** @internal */
  protected get progress(): Progress {
    return { phase: this.#phase, steps: this.#steps, pauses: this.#pauses };
  }

  /** @internal */
  protected set progress({ phase, steps, pauses }: Progress) {
    this.#phase = phase;
    this.#steps = steps;
    this.#pauses = pauses;
  }

  /** @internal */
  protected refuseInPlay(method: string): void {
    if (!this.#playing) return;
    throw new HaggleError("mechanism/in-play", `Call ${method}() between steps, not during one.`);
  }

  #recorded(): Recording<Outcome, State> {
    if (this.recording) return this.recording;
    throw new HaggleError("mechanism/record", "Nothing was recorded. Pass `record: true`.");
  }

  #stop(reason: EndReason, agreement: Agreement | null = null): void {
    const status = statusOf(reason);
    const steps = this.#steps;
    this.#result = { status, reason, agreement, steps, endedBy: null, error: undefined };
  }

  #fail(error: unknown): void {
    this.#playing = false;
    this.finish("exception", null, error);
    this.#count();
    if (this.#ignoreExceptions) return;
    this.#announceEnd(true);
    throw error;
  }

  #start(): void {
    this.#phase = "running";
    const parties = this.absent.length === 0 ? this.parties : this.present;
    if (this.bus.wants("negotiationStarted")) {
      this.bus.publish({ type: "negotiationStarted", negotiation: this.id, parties }, parties);
    }
    if (this.#endsHeard) this.#tellAll("onNegotiationStart");
  }

  #advance(): void {
    if (this.headcount < 2) {
      this.#awaitCompany();
      return;
    }
    if (this.#phase === "pending") this.#start();
    const resumed = this.#phase === "waiting";
    const limit = this.#limitReached(resumed);
    if (limit !== undefined) {
      this.#expire(limit);
      return;
    }

    this.#phase = "running";
    if (this.#roundsHeard && !resumed) this.#tellAll("onRoundStart");
    const paused = this.playStep() === "paused";
    this.speaker = -1;
    if (this.limits) this.#checkPace(this.limits);
    if (paused && this.#result === null) {
      this.#phase = "waiting";
      this.#pauses++;
    } else {
      if (this.#roundsHeard) this.#tellAll("onRoundEnd");
      this.#count();
    }
  }

  #awaitCompany(): void {
    const limit = this.#dynamicEntry ? this.#limitReached(true) : "too-few-parties";
    if (limit === undefined) this.#pauses++;
    else this.#stop(limit);
  }

  #limitReached(resumed: boolean): EndReason | undefined {
    return this.#steps >= this.nSteps
      ? "out-of-steps"
      : this.limits?.beforeStep(this.#steps, resumed);
  }

  #expire(limit: EndReason): void {
    const agreement = this.agreementAtLimit?.() ?? null;
    this.#stop(agreement === null ? limit : "accepted", agreement);
  }

  /** A step that took too long is a timeout, whatever it decided. */
  #checkPace(limits: Limits): void {
    const overrun = limits.overrun();
    if (overrun === undefined) return;
    this.speaker = limits.slowNegotiator;
    this.finish(overrun);
  }

  #tellAll(callback: "onNegotiationStart" | "onRoundStart" | "onRoundEnd"): void {
    this.poll((negotiator) => negotiator[callback]?.(this.state));
  }

  #count(): void {
    this.#steps++;
    this.#pauses = 0;
    if (this.recording && !this.recallable) this.recording.addState(this.#steps - 1, this.state);
  }

  /** Everyone hears of the end, whoever throws on hearing it. */
  #tellOfEnd(): { readonly error: unknown } | undefined {
    let thrown: { readonly error: unknown } | undefined;
    for (const negotiator of this.negotiators) {
      try {
        negotiator.onNegotiationEnd?.(this.state);
      } catch (error) {
        thrown ??= { error };
      }
    }
    return thrown;
  }

  #announceEnd(ignoreExceptions: boolean): NegotiationResult<Agreement> {
    const result = this.#result as NegotiationResult<Agreement>;
    this.speaker = -1;
    const thrown = this.#endsHeard ? this.#tellOfEnd() : undefined;
    if (this.bus.wants("negotiationEnded")) {
      const { id: negotiation, parties } = this;
      this.bus.publish({ type: "negotiationEnded", negotiation, parties, result }, parties);
    }
    this.ownBus?.close();
    if (thrown && !ignoreExceptions) throw thrown.error;
    return result;
  }
}
