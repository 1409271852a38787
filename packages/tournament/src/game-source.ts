import type { BuiltInAgent, Game } from "@haggle/world";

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
}

export async function loadKit(source: GameSource): Promise<GameKit> {
  return (await import(source.kit)).default;
}
