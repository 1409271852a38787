import type { AgentClass, BuiltInAgent, Game } from "@haggle/world";

/** A game with its built-in agents. */
export interface GameKit {
  readonly game: Game;
  readonly agents: readonly BuiltInAgent[];
}

/** Where to find a game. It is all URLs, so that another process can load the same one. */
export interface GameSource {
  /** A module whose default export is a `GameKit`. */
  readonly kit: string;
  /** What agent files may import wherever they lie: a module's URL by its specifier. */
  readonly modules: Readonly<Record<string, string>>;
  /** By prefix, such as "py": a module whose default export is an `AgentLoader`. */
  readonly loaders?: Readonly<Record<string, string>>;
}

/** Brings in agents that are written in another language. References keep their prefix. */
export interface AgentLoader {
  /** The agents that a short name stands for, or the reference itself. */
  expand(reference: string, game: Game): readonly string[];
  /** Called once in each worker. It throws a `HaggleError` if the agent cannot play. */
  load(reference: string, game: Game): Promise<AgentClass>;
  /** Text that changes whenever the agent's code does, and is the same on every machine. */
  fingerprint(reference: string, game: Game): Promise<string>;
}

export async function loadKit(source: GameSource): Promise<GameKit> {
  return (await import(source.kit)).default;
}

/** The loader whose prefix the reference has, if any. */
export async function loaderOf(
  reference: unknown,
  { loaders = {} }: GameSource,
): Promise<AgentLoader | undefined> {
  if (typeof reference !== "string") return undefined;
  const prefix = Object.keys(loaders).find((each) => reference.startsWith(`${each}:`));
  return prefix === undefined ? undefined : (await import(loaders[prefix])).default;
}
