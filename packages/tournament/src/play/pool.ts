import { availableParallelism } from "node:os";
import { clamp, HaggleError } from "@haggle/core";
import { type Job, Player, type WorldOutcome } from "./player.js";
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

const MAX_BATCH = 12;
const BATCHES_PER_WORKER = 8;

/** Plays all of a job's worlds, and hands over the outcomes in order, however they were shared out. */
export async function playAll(
  job: Job,
  total: number,
  { workers = availableParallelism(), onProgress }: PoolOptions,
  take: (outcome: WorldOutcome, index: number) => void,
): Promise<void> {
  if (process.env[WORKER_MARK]) {
    throw new HaggleError(
      "agent/starts-workers",
      "Every worker imports an agent's file, so that file must not start a tournament. Move the call to another file.",
    );
  }
  const early = new Map<number, WorldOutcome>();
  let taken = 0;
  const deliver = (from: number, outcomes: readonly WorldOutcome[]): void => {
    for (const [offset, outcome] of outcomes.entries()) early.set(from + offset, outcome);
    for (let next = early.get(taken); next; next = early.get(taken)) {
      early.delete(taken);
      take(next, taken++);
    }
    onProgress?.({ done: taken + early.size, total });
  };

  // A class cannot travel to another process.
  if (job.agents.some((agent) => typeof agent !== "string")) {
    const player = await Player.create(job);
    deliver(0, []);
    for (let index = 0; index < total; index++) deliver(index, [player.play(index)]);
    return;
  }

  const pool = Array.from({ length: Math.min(workers, total) }, () => new WorkerProcess());
  const batch = clamp(Math.floor(total / (pool.length * BATCHES_PER_WORKER)), 1, MAX_BATCH);
  let assigned = 0;
  const keepBusy = async (worker: WorkerProcess): Promise<void> => {
    while (assigned < total) {
      const from = assigned;
      assigned = Math.min(total, from + batch);
      deliver(from, await worker.ask({ type: "play", from, to: assigned }));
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
