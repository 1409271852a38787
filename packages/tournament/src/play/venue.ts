import { setImmediate as nextTurn } from "node:timers/promises";
import { type AnyJob, type Conditions, createPlayer } from "./job.js";

/** The worlds from `from` up to, but not including, `to`. */
export interface Batch extends Conditions {
  readonly from: number;
  readonly to: number;
}

/** One or more of a batch's worlds, in a row. */
export interface Played {
  readonly from: number;
  readonly outcomes: readonly unknown[];
}

/** Where a job's worlds are played. */
export interface Venue {
  /** The batches that it can take at once. It may change. */
  readonly capacity: number;
  /** The most worlds that are worth putting in one. */
  readonly batchSize: number;
  /** Loads the job. Whatever is wrong with it shows here. */
  open(): Promise<void>;
  play(batch: Batch): Promise<Played>;
  /** Leaves nothing running. It may be called at any moment. */
  close(): Promise<void>;
}

/** For classes and callbacks, which cannot travel to another process. Nothing contains them. */
export function thisProcess(job: AnyJob): Venue {
  const player = createPlayer(job);
  return {
    capacity: 1,
    batchSize: 1,
    async open(): Promise<void> {
      await player;
    },
    async play(batch: Batch): Promise<Played> {
      // Timers and signals get their turn.
      await nextTurn();
      return { from: batch.from, outcomes: [(await player).play(batch.from, batch)] };
    },
    async close(): Promise<void> {},
  };
}
