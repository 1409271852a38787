import type { CallWatcher, Fault } from "@haggle/world";
import type { NegotiationJob, NegotiationOutcome } from "../negotiations/player.js";
import type { Trial } from "../plan/trial.js";
import { type Job, Player, type WorldOutcome } from "./player.js";

export type AnyJob = Job | NegotiationJob;

export type OutcomeOf<Work extends AnyJob> = Work extends Job ? WorldOutcome : NegotiationOutcome;

/** Why the agent in one seat had to be stopped. `seat` is that seat's number. */
export type Stop = Omit<Fault, "seat"> & { readonly seat: number };

/** Who sits a world out, and who stands in. */
export interface Conditions {
  /** Entrants, by their places in the list. */
  readonly suspended: readonly number[];
  /** From earlier attempts at this world. */
  readonly stops?: readonly Stop[];
  readonly trial?: Trial;
}

/** What a worker follows of the play inside it. */
export interface Monitor extends CallWatcher {
  agentLoading(entrant: number): void;
  worldStarted(seed: string): void;
  dayStarted(day: number): void;
  /** Prints a line that the user asked for. */
  log(line: string): void;
}

/** Plays the parts of a job by their numbers. */
export interface Plays<Outcome> {
  play(index: number, conditions: Conditions): Outcome;
}

/** Loads what a job needs. Whatever is wrong with that shows here, before any play. */
export async function createPlayer<Work extends AnyJob>(
  job: Work,
  monitor?: Monitor,
): Promise<Plays<OutcomeOf<Work>>> {
  const player: Plays<unknown> =
    "game" in job
      ? await Player.create(job, monitor)
      : await (await import("../negotiations/player.js")).NegotiationPlayer.create(job);
  return player as Plays<OutcomeOf<Work>>;
}
