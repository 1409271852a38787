import type { Publisher } from "@haggle/bus";
import { HaggleError, type Random, show } from "@haggle/core";
import { z } from "zod";
import type { WorldEvent } from "../events.js";
import { type Agent, constructSeated } from "./agent.js";
import { type NamedEntrant, parseParams } from "./entrant.js";
import { FaultGuard } from "./fault-guard.js";

/** A place in a world, and who holds it. */
export interface SeatInfo {
  /** The seat's number and level, as in "03@1". */
  readonly id: string;
  readonly level: number;
  /** The name of the entrant. Other agents never see it. */
  readonly agent: string;
}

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
  readonly random: Random;
  readonly guard: FaultGuard;
  /** `undefined` before `construct`, and for good if the constructor threw: the seat is idle. */
  agent: Instance | undefined;
  readonly #log: (parts: readonly unknown[]) => void;

  constructor({ id, level, entrant, random, bus, day }: SeatOptions<Instance>) {
    this.id = id;
    this.level = level;
    this.entrant = entrant;
    this.random = random;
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
    const { id, random, entrant } = this;
    this.guard.call("constructor", () => {
      const params = parseParams(entrant);
      const seating = { id, random, view, agentClass: entrant.agent, params, log: this.#log };
      this.agent = constructSeated(entrant.agent, seating);
    });
  }

  /** An inherited `saveState` does not count: it knows nothing of the subclass's own fields. */
  get remembers(): boolean {
    return Object.hasOwn(this.entrant.agent.prototype, "saveState");
  }

  /** The agent's memory as plain JSON, or `undefined` if it does not save one. */
  saveMemory(): z.core.util.JSONType | undefined {
    if (!this.remembers || !this.agent) return undefined;
    const saved = this.#memoryCall("saveState", () => this.agent?.saveState?.()) ?? null;
    if (saved !== null && !this.agent.loadState) {
      throw new HaggleError(
        "checkpoint/memory",
        `${this.entrant.name} has saveState but no loadState.`,
      );
    }
    const json = this.#memoryCall("saveState", () => z.json().safeParse(saved));
    if (json.success) return json.data;
    throw new HaggleError(
      "checkpoint/memory",
      `saveState of ${this.entrant.name} must return plain JSON (no Map, Infinity or undefined), got ${show(saved)}.`,
    );
  }

  loadMemory(memory: unknown): void {
    this.#memoryCall("loadState", () => this.agent?.loadState?.(memory));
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
