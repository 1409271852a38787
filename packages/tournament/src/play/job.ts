import type { NegotiationJob, NegotiationOutcome } from "../negotiations/player.js";
import { type Job, Player, type WorldOutcome } from "./player.js";

export type AnyJob = Job | NegotiationJob;

export type OutcomeOf<Work extends AnyJob> = Work extends Job ? WorldOutcome : NegotiationOutcome;

/** Plays the parts of a job by their numbers. */
export interface Plays<Outcome> {
  play(index: number): Outcome;
}

/** Loads what a job needs. Whatever is wrong with that shows here, before any play. */
export async function createPlayer<Work extends AnyJob>(
  job: Work,
): Promise<Plays<OutcomeOf<Work>>> {
  const player: Plays<unknown> =
    "game" in job
      ? await Player.create(job)
      : await (await import("../negotiations/player.js")).NegotiationPlayer.create(job);
  return player as Plays<OutcomeOf<Work>>;
}
