import { HaggleError, type Random } from "@haggle/core";
import type { z } from "zod";

/** What a world lends to the agent in one seat. `View` is the game's part. */
export interface Seating<View> {
  readonly id: string;
  readonly random: Random;
  readonly view: View;
  readonly agentClass: unknown;
  readonly params: unknown;
  log(parts: readonly unknown[]): void;
}

/** What a game's agent base class declares about itself, under the key `AGENT_KIND`. */
export interface AgentKind {
  /** The game whose agents these are. */
  readonly game: string;
  /** The methods that an agent must write. */
  readonly required: readonly string[];
}

// Registered symbols, as an agent's file may import a second copy of Haggle.
export const AGENT_KIND: unique symbol = Symbol.for("haggle.agentKind");
const SEATING: unique symbol = Symbol.for("haggle.seating");
const ambient = globalThis as { [SEATING]?: Seating<unknown> };

/**
 * Constructs an agent in its seat. The seating is ambient, not an argument, so that field
 * initialisers can use it and a subclass's constructor has nothing to pass on.
 */
export function constructSeated<Instance>(
  agentClass: new () => Instance,
  seating: Seating<unknown>,
): Instance {
  const outer = ambient[SEATING];
  ambient[SEATING] = seating;
  try {
    return new agentClass();
  } finally {
    ambient[SEATING] = outer;
  }
}

/** The seating of the agent under construction. For agent base classes. */
export function currentSeating<View>(): Seating<View> {
  const seating = ambient[SEATING];
  if (seating) return seating as Seating<View>;
  throw new HaggleError(
    "agent/unseated",
    "A world constructs its own agents: pass or export the class itself, without `new`.",
  );
}

/** What the agents of every game have. `Params` is the type of the class's `static params`. */
export abstract class Agent<Params extends z.ZodType = z.ZodType> {
  /** The id of this agent's seat. It says nothing of the agent's type. */
  readonly id: string;
  /** This seat's own stream. Draw from it, and the same seed gives the same game. */
  readonly random: Random;
  /** The values of the class's `static params`, checked and with defaults filled in. */
  readonly params: z.output<Params>;
  readonly #seating: Seating<unknown>;

  constructor() {
    const seating = currentSeating();
    this.#seating = seating;
    this.id = seating.id;
    this.random = seating.random;
    // An agent that another holds as a field shares the seat, but not the parameters.
    const { params: schema } = new.target as { params?: z.ZodType };
    const params = new.target === seating.agentClass ? seating.params : (schema?.parse({}) ?? {});
    this.params = params as z.output<Params>;
  }

  /** Called once, before the first day. */
  init(): void {}

  /** Called each day before the negotiations. */
  beforeStep(): void {}

  /** Called each day after the negotiations, before the day is settled. */
  step(): void {}

  /**
   * What the agent has learnt since `init`, as plain JSON, for a checkpoint. Without this method
   * a restore replays the world from its seed.
   */
  saveState?(): unknown;

  /** Takes back what `saveState` returned. It is called after `init`. */
  loadState?(state: unknown): void;

  /** Publishes a line on the world's bus. It costs next to nothing while nobody listens. */
  log(...parts: readonly unknown[]): void {
    this.#seating.log(parts);
  }
}
