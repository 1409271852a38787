import { EventBus, type Publisher } from "@haggle/bus";
import { HaggleError, type Json, Random, show } from "@haggle/core";
import type { OutcomeSpace } from "@haggle/preferences";
import type { Observable } from "rxjs";
import type { MechanismEvent, Notification } from "./events.js";
import { checkCoverage, checkMethods, checkRequirements } from "./joining.js";
import { Limits } from "./limits.js";
import { type MechanismOptions, optionalCount } from "./options.js";
import type { Capabilities, NegotiationView, Participant } from "./participant.js";
import { View } from "./view.js";

interface Door {
  readonly capacity: number;
  readonly requirements: Capabilities | undefined;
}

const NOBODY: readonly never[] = [];

/** Worlds make thousands of two-party mechanisms, and `push` would reserve room for seventeen. */
function appended<T>(list: readonly T[], item: T): T[] {
  if (list.length === 0) return [item];
  return list.length === 1 ? [list[0], item] : [...list, item];
}

/** The layer of a `Mechanism` that knows who is at the table, and who is speaking. */
export abstract class Table<
  Outcome extends object,
  Party extends Participant<never, Outcome>,
  Agreement,
> {
  // Worlds make thousands of mechanisms, and a declared field is written once rather than twice.
  declare readonly id: number;
  declare readonly outcomeSpace: OutcomeSpace<Outcome>;
  /** `Infinity` when steps are not limited. */
  declare readonly nSteps: number;
  /** By place. One that has left keeps its place: see `isPresent`. */
  protected negotiators: readonly Party[] = NOBODY;
  declare protected readonly bus: Publisher<MechanismEvent<Outcome, Agreement>>;
  /** @internal */
  declare protected readonly ownBus: EventBus<MechanismEvent<Outcome, Agreement>> | undefined;
  /** @internal */
  declare protected readonly limits: Limits | undefined;
  /** @internal The places of those who have left. */
  protected absent: readonly number[] = NOBODY;
  /** @internal The random streams that have been used, by name. */
  protected streams: Map<string, Random> | undefined;
  /** @internal By place, once any party has a view to read its own from. */
  protected lastOffers: (Outcome | null)[] | undefined;
  /** @internal */
  declare protected readonly seed: number | string;

  /** What joining takes, if it takes anything. */
  readonly #door: Door | undefined;
  #parties: readonly string[] = NOBODY;
  #speaker = -1;

  constructor(options: MechanismOptions<Outcome, Agreement>) {
    const { bus, outcomeSpace } = options;
    if (outcomeSpace?.issues === undefined) {
      const message = `outcomeSpace must be made by outcomeSpace(issues), got ${show(outcomeSpace)}.`;
      throw new HaggleError("mechanism/options", message);
    }
    this.id = options.id ?? 0;
    this.outcomeSpace = outcomeSpace;
    this.nSteps = optionalCount(options.nSteps, "nSteps", "mechanism/steps");
    this.ownBus = bus ? undefined : new EventBus();
    this.bus = bus ?? (this.ownBus as EventBus<MechanismEvent<Outcome, Agreement>>);
    this.limits = Limits.for(options);
    this.seed = options.seed ?? 0;
    const { maxNegotiators, requirements } = options;
    if (maxNegotiators !== undefined || requirements) {
      const capacity = optionalCount(maxNegotiators, "maxNegotiators", "mechanism/options");
      this.#door = { capacity, requirements };
    }
  }

  /** The names of all who have joined, in that order. */
  get parties(): readonly string[] {
    return this.#parties;
  }

  /** Those of `parties` who have not left. */
  get present(): readonly string[] {
    return this.#parties.filter((_, place) => this.isPresent(place));
  }

  /** Everything that happens in this negotiation. It completes when the negotiation does. */
  get events(): Observable<MechanismEvent<Outcome, Agreement>> {
    if (this.ownBus) return this.ownBus.events;
    throw new HaggleError(
      "mechanism/shared-bus",
      "This mechanism was given a bus: subscribe to that.",
    );
  }

  /** The seconds that each party has spent thinking. It takes a `clock`. */
  get timeUsed(): ReadonlyMap<string, number> {
    const { limits } = this;
    if (!limits?.hasClock) {
      throw new HaggleError("mechanism/clock", "timeUsed needs a clock. Pass `clock: wallClock`.");
    }
    return new Map(this.#parties.map((name, place) => [name, limits.thinking[place] ?? 0]));
  }

  /** Sends a notification to the parties named, or to all. */
  notify(topic: string, data: Json = null, to: readonly string[] = this.present): void {
    this.#deliver({ from: null, topic, data }, to);
  }

  /** The methods that a negotiator must have to join. */
  protected get requiredMethods(): readonly string[] {
    return NOBODY;
  }

  /** The mechanism's own random stream. */
  protected get random(): Random {
    return this.stream("mechanism");
  }

  /** The place of the negotiator being called, or -1. Its time, throws and decisions are its own. */
  protected get speaker(): number {
    return this.#speaker;
  }

  protected set speaker(place: number) {
    this.limits?.lap(this.#speaker);
    this.#speaker = place;
  }

  /** @internal */
  protected get headcount(): number {
    return this.#parties.length - this.absent.length;
  }

  /** @internal */
  protected isPresent(place: number): boolean {
    return this.absent.length === 0 || !this.absent.includes(place);
  }

  /** Calls each negotiator that is present, as the speaker, and returns their answers. */
  protected poll<Answer>(ask: (negotiator: Party, place: number) => Answer): Answer[] {
    const interrupted = this.#speaker;
    const answers: Answer[] = [];
    for (let place = 0; place < this.negotiators.length; place++) {
      if (!this.isPresent(place)) continue;
      this.speaker = place;
      answers.push(ask(this.negotiators[place], place));
    }
    this.speaker = interrupted;
    return answers;
  }

  /** @internal */
  protected stream(name: string): Random {
    this.streams ??= new Map();
    const random = this.streams.get(name) ?? new Random(this.seed).fork(name);
    this.streams.set(name, random);
    return random;
  }

  /** @internal */
  protected placeOf(name: string): number {
    const place = this.#parties.indexOf(name);
    if (place >= 0 && this.isPresent(place)) return place;
    const known = this.present.map((party) => show(party)).join(", ");
    throw new HaggleError("mechanism/party", `There is no party ${show(name)}, only ${known}.`);
  }

  /** @internal Seats a negotiator. A refusal leaves the table as it was. */
  protected seat(negotiator: Party, name: string): void {
    if (typeof negotiator !== "object" || negotiator === null) refuseNonObject(negotiator);
    for (let place = 0; place < this.#parties.length; place++) {
      if (this.negotiators[place] === negotiator || this.#parties[place] === name)
        refuseTwice(name);
    }
    if (this.#door || negotiator.ufun || negotiator.onJoin) this.#admit(negotiator, name);
    else checkMethods(negotiator, this.requiredMethods, name);
    this.negotiators = appended(this.negotiators, negotiator);
    this.#parties = appended(this.#parties, name);
  }

  #admit(negotiator: Party, name: string): void {
    const { capacity = Infinity, requirements = {} } = this.#door ?? {};
    if (this.headcount >= capacity) {
      const message = `Negotiator ${show(name)} cannot join: maxNegotiators is ${capacity}.`;
      throw new HaggleError("mechanism/full", message);
    }
    checkMethods(negotiator, this.requiredMethods, name);
    checkRequirements(requirements, negotiator.capabilities, name);
    if (negotiator.ufun?.outcomeSpace)
      checkCoverage(negotiator.ufun.outcomeSpace, this.outcomeSpace, name);
    negotiator.onJoin?.(this.#viewFor(name));
  }

  #viewFor(name: string): NegotiationView<Outcome> {
    const place = this.#parties.length;
    this.lastOffers ??= [];
    return new View({
      name,
      outcomeSpace: this.outcomeSpace,
      nSteps: this.nSteps,
      timeLimit: this.limits?.timeLimit ?? Infinity,
      parties: () => this.present,
      random: () => this.stream(`party/${name}`),
      lastOffer: () => this.lastOffers?.[place] ?? undefined,
      notify: (topic, data = null, to = this.present.filter((party) => party !== name)) =>
        this.#deliver({ from: name, topic, data }, to),
    });
  }

  #deliver(notification: Notification, to: readonly string[]): void {
    const places = to.map((name) => this.placeOf(name));
    if (this.bus.wants("notificationSent")) {
      const sent = { negotiation: this.id, notification: structuredClone(notification), to };
      this.bus.publish({ type: "notificationSent", ...sent }, to);
    }
    if (this.#speaker < 0) this.limits?.wake();
    this.poll((negotiator, place) => {
      if (places.includes(place)) negotiator.onNotification?.(structuredClone(notification));
    });
  }
}

function refuseNonObject(negotiator: unknown): never {
  const message = `A negotiator is an object, such as new MyNegotiator(ufun), got ${show(negotiator)}.`;
  throw new HaggleError("mechanism/incomplete", message);
}

function refuseTwice(name: string): never {
  throw new HaggleError("mechanism/duplicate", `Negotiator ${show(name)} has already joined.`);
}
