import type { Publisher } from "@haggle/bus";
import { HaggleError, type Random, show } from "@haggle/core";
import { z } from "zod";
import type { WorldEvent } from "../events.js";
import { type Agent, constructSeated } from "./agent.js";
import { hidingField } from "./callbacks.js";
import { type NamedEntrant, parseParams } from "./entrant.js";
import { type Fault, FaultGuard, faultRecordSchema } from "./fault-guard.js";
import { SeatStreams } from "./streams.js";

/** A place in a world, and who holds it. */
export interface SeatInfo {
  /** The seat's number and level, as in "03@1". */
  readonly id: string;
  readonly level: number;
  /** The name of the entrant. Other agents never see it. */
  readonly agent: string;
}

const position = z.tuple([z.number(), z.number(), z.number(), z.number()]).readonly();

export const savedSeatSchema = z.strictObject({
  agent: z.string(),
  params: z.record(z.string(), z.unknown()),
  streams: z.array(z.tuple([z.string(), position]).readonly()).readonly(),
  faults: faultRecordSchema,
  /** Absent if the agent saves none. */
  memory: z.unknown().optional(),
});

type SavedSeat = z.output<typeof savedSeatSchema>;

type SeatEvent = Extract<WorldEvent, { type: "faultCharged" | "agentLogged" }>;

interface SeatOptions<Instance extends Agent> {
  readonly id: string;
  readonly level: number;
  readonly entrant: Required<NamedEntrant<Instance>>;
  readonly random: Random;
  readonly bus: Publisher<SeatEvent>;
  readonly day: () => number;
}

/** The world's side of one agent: its stream, its guard and its memory. */
export class Seat<Instance extends Agent = Agent> {
  readonly id: string;
  readonly level: number;
  readonly entrant: Required<NamedEntrant<Instance>>;
  readonly streams: SeatStreams;
  readonly random: Random;
  readonly guard: FaultGuard;
  /** `undefined` before `construct`, and for good if the constructor threw: the seat is idle. */
  agent: Instance | undefined;
  /** Why the seat is to stay idle, if it is. */
  stop: Fault | undefined;
  readonly #log: (parts: readonly unknown[]) => void;

  constructor({ id, level, entrant, random, bus, day }: SeatOptions<Instance>) {
    this.id = id;
    this.level = level;
    this.entrant = entrant;
    this.streams = new SeatStreams(random);
    this.random = this.streams.root;
    this.guard = new FaultGuard(id, {
      day,
      wanted: () => bus.wants("faultCharged"),
      publish: (fault) => bus.publish({ type: "faultCharged", fault }),
    });
    this.#log = (parts) => {
      if (!bus.wants("agentLogged")) return;
      const words = parts.map((part) => (typeof part === "string" ? part : show(part, LOG_DETAIL)));
      bus.publish({ type: "agentLogged", day: day(), seat: id, line: words.join(" ") });
    };
  }

  get info(): SeatInfo {
    return { id: this.id, level: this.level, agent: this.entrant.name };
  }

  /** Constructs the agent, lending it the game's `view` of the world. */
  construct(view: unknown): void {
    const { id, random, entrant, stop } = this;
    if (stop) {
      this.guard.carryOver(stop);
      return;
    }
    this.guard.call("constructor", () => {
      const params = parseParams(entrant);
      const seating = { id, random, view, agentClass: entrant.agent, params, log: this.#log };
      const agent = constructSeated(entrant.agent, seating);
      const field = hidingField(agent);
      if (field)
        throw new HaggleError(
          "agent/field",
          `The field ${field} hides the member of that name. Rename it.`,
        );
      this.agent = agent;
    });
  }

  /** An inherited `saveState` does not count: it knows nothing of the subclass's own fields. */
  get remembers(): boolean {
    return Object.hasOwn(this.entrant.agent.prototype, "saveState");
  }

  save(): SavedSeat {
    const { name, params } = this.entrant;
    this.#requireJson(params, `The parameters of ${name} must be`);
    const faults = this.guard.record;
    return {
      agent: name,
      params,
      streams: this.streams.save(),
      faults,
      memory: this.#saveMemory(),
    };
  }

  /** Takes up a saved seat, once the agent has had its `init`. */
  load({ memory, streams, faults }: SavedSeat, withMemory: boolean): void {
    if (withMemory) this.#memoryCall("loadState", () => this.agent?.loadState?.(memory));
    this.streams.load(streams);
    this.guard.record = faults;
  }

  #saveMemory(): unknown {
    const { agent, entrant } = this;
    if (!this.remembers || !agent) return undefined;
    const memory = this.#memoryCall("saveState", () => agent.saveState?.()) ?? null;
    if (memory !== null && !agent.loadState) {
      throw new HaggleError("checkpoint/memory", `${entrant.name} has saveState but no loadState.`);
    }
    this.#requireJson(memory, `saveState of ${entrant.name} must return`);
    return memory;
  }

  #requireJson(value: unknown, demand: string): void {
    if (this.#memoryCall("saveState", () => z.json().safeParse(value).success)) return;
    throw new HaggleError(
      "checkpoint/memory",
      `${demand} plain JSON (no Map, Infinity or undefined), got ${show(value)}.`,
    );
  }

  #memoryCall<T>(method: string, call: () => T): T {
    try {
      return call();
    } catch (cause) {
      const message = `${method} of ${this.entrant.name} in seat ${this.id} failed: ${cause}`;
      throw new HaggleError("checkpoint/memory", message, { cause });
    }
  }
}

const LOG_DETAIL = { length: 2000, items: 50, depth: 4 };
