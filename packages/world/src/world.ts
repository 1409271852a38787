import { type BusEvent, EventBus, type EventOf, type Publisher } from "@haggle/bus";
import { didYouMean, HaggleError, Random, type Seed, show, validate } from "@haggle/core";
import type { Observable } from "rxjs";
import { z } from "zod";
import type { Agent } from "./agents/agent.js";
import { checkEntrant, type Entrant, type NamedEntrant } from "./agents/entrant.js";
import type { FaultRecord } from "./agents/fault-guard.js";
import { Seat, type SeatInfo } from "./agents/seat.js";
import { SUPERVISE, type Supervision } from "./agents/supervision.js";
import {
  CHECKPOINT_ERROR,
  CHECKPOINT_VERSION,
  type Checkpoint,
  parseCheckpoint,
} from "./checkpoint.js";
import type { Engine, EngineContext } from "./engine.js";
import { type OwnEventTypes, WORLD_EVENT_TYPES, type WorldEvent } from "./events.js";
import type { BaseScenario } from "./game.js";

/** What a world is made of. */
export interface WorldSetup<Scenario, Instance extends Agent = Agent> {
  readonly scenario: Scenario;
  /** They fill the seats in turn, starting again when the list runs out. */
  readonly agents: readonly Entrant<Instance>[];
  /** Seeds the agents' streams; the scenario holds every other draw. Default 0. */
  readonly seed?: Seed;
}

/** Who plays on in a world that comes from a checkpoint. */
export interface RestoreOptions<Instance extends Agent = Agent> {
  /** As in the original world. An entrant with no `params` gets those that it had. */
  readonly agents: readonly Entrant<Instance>[];
  /** If the agents' memories cannot be brought back, go on without them instead of throwing. */
  readonly allowFreshAgents?: boolean;
}

/** One seat's score and faults. */
export interface SeatResult extends SeatInfo {
  readonly score: number;
  readonly faults: FaultRecord;
}

/** Every seat's result, in the order of the seats. */
export interface WorldResult {
  readonly seats: readonly SeatResult[];
}

interface Resident {
  readonly id: string;
  readonly entrant: Required<NamedEntrant>;
}

/** What a game tells `World` about the one it is building. */
export interface Blueprint<Event extends BusEvent, Instance extends Agent> {
  /** The game that agents must have been written for. */
  readonly agentKind: string;
  readonly eventTypes: OwnEventTypes<Event>;
  /** The level of each seat. */
  readonly levels: readonly number[];
  /** Agents that are part of the game itself. They are guarded and saved, but not scored. */
  readonly residents?: readonly Resident[];
  createEngine(context: EngineContext<Event, Instance>): Engine;
}

const agentList = z.array(z.unknown());
const setupSchema = z.strictObject({
  scenario: z.unknown(),
  agents: agentList,
  seed: z.unknown().optional(),
});
const restoreSchema = z.strictObject({
  agents: agentList.min(1),
  allowFreshAgents: z.boolean().optional(),
});

/** One play of one scenario, a day at a time. Each game has a subclass. */
export abstract class World<
  Scenario extends BaseScenario = BaseScenario,
  Event extends BusEvent = WorldEvent,
  Instance extends Agent = Agent,
> {
  readonly scenario: Scenario;
  readonly seats: readonly SeatInfo[];
  readonly #seed: string;
  readonly #eventTypes: readonly string[];
  readonly #bus = new EventBus<Event>();
  readonly #publisher = this.#bus as unknown as Publisher<WorldEvent>;
  readonly #seats: readonly Seat<Instance>[];
  readonly #residents: readonly Seat[];
  readonly #engine: Engine;
  #day = 0;
  /** The place of the phase that has paused, if one has. */
  #pausedAt: number | undefined;
  #started = false;
  #accountsOpen = false;
  #activity: "resting" | "playing" | "endingDay" = "resting";
  #restoredBy: "loading" | "replaying" | "fresh-agents" | null = null;

  /** @internal */
  protected constructor(
    setup: WorldSetup<Scenario, Instance>,
    { agentKind, eventTypes, levels, residents = [], createEngine }: Blueprint<Event, Instance>,
  ) {
    validate(setupSchema, setup, { code: "world/setup", subject: "world setup" });
    const { scenario, agents, seed = 0 } = setup;
    if (agents.length === 0 || agents.length > levels.length) {
      throw new HaggleError(
        "world/agents",
        `This world has ${levels.length} seats, so it takes 1 to ${levels.length} agents, got ${agents.length}.`,
      );
    }
    const entrants = agents.map((entrant) => checkEntrant<Instance>(entrant, agentKind));
    const random = new Random(seed);
    const digits = Math.max(2, String(levels.length - 1).length);
    this.scenario = scenario;
    this.#seed = random.seed;
    this.#eventTypes = [...Object.keys(WORLD_EVENT_TYPES), ...Object.keys(eventTypes)];
    this.#seats = levels.map(
      (level, index) =>
        new Seat({
          id: interned(`${String(index).padStart(digits, "0")}@${level}`),
          level,
          entrant: entrants[index % entrants.length],
          random: random.fork(`seat/${index}`),
          bus: this.#publisher,
          day: () => this.#day,
        }),
    );
    this.seats = this.#seats.map((seat) => seat.info);
    this.#residents = residents.map(
      ({ id, entrant }) =>
        new Seat({
          id,
          level: -1,
          entrant,
          random: random.fork(`resident/${id}`),
          bus: this.#publisher,
          day: () => this.#day,
        }),
    );
    this.#engine = createEngine({ bus: this.#bus, seats: this.#seats, residents: this.#residents });
  }

  /** The day being played, or the next to play. It counts from 0. */
  get day(): number {
    return this.#day;
  }

  get finished(): boolean {
    return this.#day >= this.scenario.nDays;
  }

  /** How the agents' memories came back, if this world came from a checkpoint. */
  get restoredBy(): "loading" | "replaying" | "fresh-agents" | null {
    return this.#restoredBy;
  }

  /** Every event, delivered synchronously. It completes after the last day. */
  get events(): Observable<Event> {
    return this.#bus.events;
  }

  /** The events of the given types. Cheaper than filtering `events`, as no others are built. */
  on<Type extends Event["type"]>(...types: readonly Type[]): Observable<EventOf<Event, Type>> {
    const known = this.#eventTypes;
    for (const type of types.filter((each) => !known.includes(each))) {
      const hint = didYouMean(String(type), known) || ` There are: ${known.join(", ")}.`;
      throw new HaggleError("world/event", `This game has no event ${show(type)}.${hint}`);
    }
    return this.#bus.on(...types);
  }

  /** @internal For tournaments, which call it before the first day. */
  [SUPERVISE]({ watcher, stops = [] }: Supervision): void {
    for (const [place, seat] of this.#seats.entries()) {
      seat.guard.reportCallsTo(watcher, place);
      seat.stop = stops.find((fault) => fault.seat === seat.id);
    }
  }

  /** Plays one day, and returns whether there is another. */
  step(): boolean {
    if (this.#activity !== "resting")
      throw busy("step", "Call it once the last step() has returned.");
    if (this.finished) return false;
    while (this.advance() === "paused");
    return !this.finished;
  }

  /** @internal Plays until the day ends or a phase pauses. */
  protected advance(): "paused" | "dayEnded" {
    const day = this.#day;
    const bus = this.#publisher;
    const { phases } = this.#engine;
    const resumed = this.#pausedAt;
    this.#pausedAt = undefined;
    if (resumed === undefined) this.#beginDay();
    for (let place = resumed ?? 0; place < phases.length; place++) {
      const { name, run, paused } = phases[place];
      if (place !== resumed) bus.publish({ type: "phaseStarted", day, phase: name });
      run(day);
      if (!paused?.()) continue;
      this.#pausedAt = place;
      return "paused";
    }
    this.#activity = "endingDay";
    this.#day++;
    bus.publish({ type: "dayEnded", day });
    this.#activity = "resting";
    if (this.finished) this.#bus.close();
    return "dayEnded";
  }

  #beginDay(): void {
    this.#activity = "playing";
    if (!this.#accountsOpen) this.#engine.openAccounts(this.#day);
    this.#accountsOpen = true;
    this.#start();
    this.#publisher.publish({ type: "dayStarted", day: this.#day });
  }

  /** Plays the remaining days. */
  run(): WorldResult {
    while (this.step());
    return this.result();
  }

  /** The scores and faults so far. */
  result(): WorldResult {
    const seats = this.#seats.map((seat, index) => ({
      ...seat.info,
      score: this.#engine.score(index),
      faults: seat.guard.record,
    }));
    return { seats };
  }

  /** Saves the world between two days. */
  checkpoint(): Checkpoint {
    if (this.#activity === "playing")
      throw busy("checkpoint", 'Call it between days, or on "dayEnded".');
    this.#start();
    const checkpoint = {
      formatVersion: CHECKPOINT_VERSION,
      scenario: this.scenario,
      seed: this.#seed,
      day: this.#day,
      seats: this.#seats.map((seat) => seat.save()),
      residents: this.#residents[0] && this.#residents.map((seat) => seat.save()),
      engine: this.#engine.saveState(),
    };
    return JSON.parse(JSON.stringify(checkpoint));
  }

  /** @internal Brings a checkpoint back in a world that `create` builds. For subclasses' `restore`. */
  protected static restoreWith<
    Instance extends Agent,
    Restored extends World<BaseScenario, BusEvent, Agent>,
  >(
    create: (setup: WorldSetup<unknown, Instance>) => Restored,
    stored: unknown,
    options: RestoreOptions<Instance>,
  ): Restored {
    validate(restoreSchema, options ?? {}, { code: "world/setup", subject: "restore options" });
    const { agents, allowFreshAgents } = options;
    const checkpoint = parseCheckpoint(stored);
    const { scenario, seed, day, seats, residents = [] } = checkpoint;
    const setup = { scenario, seed, agents: withStoredParams(agents, seats) };
    const world = create(setup);
    const fits =
      seats.length === world.seats.length && residents.length === world.#residents.length;
    if (!fits || day > world.scenario.nDays) {
      throw new HaggleError(
        "checkpoint/invalid",
        "Invalid checkpoint: its seats or day do not fit its scenario.",
      );
    }
    const { stateSchema } = world.#engine;
    const state = validate(stateSchema, checkpoint.engine, CHECKPOINT_ERROR);
    const saved = [...seats, ...residents];
    const memorable = world.#everyone.map(
      (seat, index) =>
        seat.remembers && seat.entrant.name === saved[index].agent && "memory" in saved[index],
    );
    if (memorable.every(Boolean) && (world.#engine.loadsWhole?.(state) ?? true)) {
      world.#load(checkpoint, state, memorable);
      world.#restoredBy = "loading";
      return world;
    }

    while (world.#day < day) world.step();
    world.#start();
    // Both pass through the schema, which puts their keys in one order.
    if (JSON.stringify(stateSchema.parse(world.#engine.saveState())) === JSON.stringify(state)) {
      world.#restoredBy = "replaying";
      world.#accountsOpen = false;
      return world;
    }
    if (!allowFreshAgents) {
      const forgetful = new Set(
        world.#everyone.filter((_, index) => !memorable[index]).map((seat) => seat.entrant.name),
      );
      const lost = [...forgetful].join(", ") || "the open negotiations";
      throw new HaggleError(
        "checkpoint/diverged",
        `Replaying ${day} days did not lead to the stored state: an agent has changed, or draws from outside this.random. ` +
          `No memory was saved for ${lost}. Pass allowFreshAgents to go on without it.`,
      );
    }
    const fresh = create(setup);
    fresh.#load(checkpoint, state, memorable);
    fresh.#restoredBy = "fresh-agents";
    return fresh;
  }

  get #everyone(): Seat[] {
    return [...this.#seats, ...this.#residents];
  }

  #load(checkpoint: Checkpoint, state: unknown, memorable: readonly boolean[]): void {
    const { day, seats, residents = [] } = checkpoint;
    const saved = [...seats, ...residents];
    this.#start();
    this.#day = day;
    this.#engine.loadState(state);
    for (const [index, seat] of this.#everyone.entries()) seat.load(saved[index], memorable[index]);
    if (this.finished) this.#bus.close();
  }

  /** Agents come to life on first use, so that subscribers hear what they do in `init`. */
  #start(): void {
    if (this.#started) return;
    this.#started = true;
    this.#engine.start();
    for (const seat of this.#everyone) seat.streams.seal();
  }
}

/** V8 keeps one copy of a property's name, and compares two such by their address alone. */
function interned(id: string): string {
  return Object.keys({ [id]: null })[0];
}

function busy(method: string, remedy: string): HaggleError {
  return new HaggleError(
    "world/busy",
    `${method}() was called while a day is being played. ${remedy}`,
  );
}

/** An entrant for each seat, with the parameters that the seat had unless it brings its own. */
function withStoredParams<Instance extends Agent>(
  agents: readonly Entrant<Instance>[],
  seats: Checkpoint["seats"],
): Entrant<Instance>[] {
  return Array.from({ length: Math.max(seats.length, agents.length) }, (_, index) => {
    const entrant = agents[index % agents.length];
    const named = typeof entrant === "function" ? { agent: entrant } : entrant;
    const stored = seats[index];
    const same = stored !== undefined && stored.agent === (named?.name ?? named?.agent?.name);
    return same ? { params: stored.params, ...named } : entrant;
  });
}
