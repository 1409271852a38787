import { availableParallelism } from "node:os";
import { clamp, HaggleError } from "@haggle/core";
import { type AnyJob, createPlayer, type OutcomeOf } from "./job.js";
import { WORKER_MARK, WorkerProcess } from "./worker-process.js";

export interface Progress {
  readonly done: number;
  readonly total: number;
}

export interface PoolOptions {
  /** The number of worker processes. Default: one for each core. */
  readonly workers?: number;
  /** Called once the agents have loaded, and then as worlds finish. */
  readonly onProgress?: (progress: Progress) => void;
}

/** A negotiation takes a thousandth of the time of a world. */
const MAX_BATCH = { worlds: 12, negotiations: 500 };
const BATCHES_PER_WORKER = 8;

/** Plays all of a job's worlds or negotiations, and hands over the outcomes in order, however they were shared out. */
export async function playAll<Job extends AnyJob>(
  job: Job,
  total: number,
  { workers = availableParallelism(), onProgress }: PoolOptions,
  take: (outcome: OutcomeOf<Job>, index: number) => void,
): Promise<void> {
  if (process.env[WORKER_MARK]) {
    throw new HaggleError(
      "agent/starts-workers",
      "Every worker imports an agent's file, so that file must not start a tournament. Move the call to another file.",
    );
  }
  const early = new Map<number, OutcomeOf<Job>>();
  let taken = 0;
  const deliver = (from: number, outcomes: readonly OutcomeOf<Job>[]): void => {
    for (const [offset, outcome] of outcomes.entries()) early.set(from + offset, outcome);
    for (let next = early.get(taken); next; next = early.get(taken)) {
      early.delete(taken);
      take(next, taken++);
    }
    onProgress?.({ done: taken + early.size, total });
  };

  // A class or a callback cannot travel to another process.
  if (job.agents.some((agent) => typeof agent !== "string") || "liveScenarios" in job) {
    const player = await createPlayer(job);
    deliver(0, []);
    for (let index = 0; index < total; index++) deliver(index, [player.play(index)]);
    return;
  }

  const pool = Array.from({ length: Math.min(workers, total) }, () => new WorkerProcess());
  const most = MAX_BATCH["game" in job ? "worlds" : "negotiations"];
  const batch = clamp(Math.floor(total / (pool.length * BATCHES_PER_WORKER)), 1, most);
  let assigned = 0;
  const keepBusy = async (worker: WorkerProcess): Promise<void> => {
    while (assigned < total) {
      const from = assigned;
      assigned = Math.min(total, from + batch);
      const outcomes = await worker.ask({ type: "play", from, to: assigned });
      deliver(from, outcomes as OutcomeOf<Job>[]);
    }
  };
  try {
    await Promise.all(pool.map((worker) => worker.ask({ type: "load", job })));
    deliver(0, []);
    await Promise.all(pool.map(keepBusy));
  } finally {
    for (const worker of pool) worker.stop();
  }
}
