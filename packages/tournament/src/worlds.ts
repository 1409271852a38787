import type { GameSource } from "./game-source.js";
import type { PlayOptions } from "./options.js";
import type { Fixture } from "./plan/schedule.js";
import { playLocally } from "./play/dispatch.js";
import type { Job, WorldOutcome } from "./play/player.js";

export interface WorldsOptions extends Omit<PlayOptions, "seed" | "options"> {
  readonly worlds: readonly Fixture[];
  /** A module whose default export is an `Observer`. */
  readonly observer?: string;
  /** Ends the play after the first world of which it is true. */
  readonly until?: (outcome: WorldOutcome, index: number) => boolean;
}

/** Plays the given worlds. One worker plays them in their order, in one process until it is stopped. */
export async function playWorlds(
  source: GameSource,
  options: WorldsOptions,
): Promise<WorldOutcome[]> {
  const { agents, worlds, observer, until, log = false } = options;
  const plan = { kind: "list", seed: "", fixtures: worlds } as const;
  const job: Job = { game: source, agents, plan, log, observer };
  const outcomes: WorldOutcome[] = [];
  const enough = new Error("enough");
  await playLocally(job, options, {
    total: worlds.length,
    take(outcome, index): void {
      outcomes.push(outcome);
      if (until?.(outcome, index)) throw enough;
    },
  }).catch((error) => {
    if (error !== enough) throw error;
  });
  return outcomes;
}
