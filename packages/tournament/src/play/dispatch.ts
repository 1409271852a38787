import { availableParallelism } from "node:os";
import { clamp, HaggleError } from "@haggle/core";
import { WorkerPool } from "../contain/pool.js";
import { type Limits, WORKER_MARK } from "../contain/protocol.js";
import type { AnyJob, OutcomeOf, Stop } from "./job.js";
import { type Batch, type Played, thisProcess, type Venue } from "./venue.js";

/** The worlds or negotiations that have been played, out of all. */
export interface Progress {
  readonly done: number;
  readonly total: number;
}

export interface PoolOptions {
  /** The number of worker processes. Default: one for each core. */
  readonly workers?: number;
  /** Called once the agents have loaded, and then as worlds finish. */
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the play. The promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Takes a job's outcomes, in the order of their numbers. */
export interface Receiver<Outcome> {
  /** The first that it lacks. Default 0. */
  readonly from?: number;
  readonly total: number;
  /** Says who sits out, and which outcomes must be played again without them. */
  readonly suspensions?: { readonly entrants: readonly number[]; allow(outcome: Outcome): boolean };
  /** For a single world: its seats that are known to be idle. */
  readonly stops?: readonly Stop[];
  take(outcome: Outcome, index: number): void;
  /** Called once the agents have loaded, and then whenever it has all that can be had for now. */
  rest?(): void;
}

/** Worker processes on this machine, if the job can travel to them. */
export function localVenue(job: AnyJob, total: number, options: PoolOptions & Limits): Venue {
  if (process.env[WORKER_MARK]) {
    throw new HaggleError(
      "agent/starts-workers",
      "Every worker imports an agent's file, so that file must not start a tournament. Move the call to another file.",
    );
  }
  const { workers = availableParallelism(), timeout, memory } = options;
  return job.agents.some((agent) => typeof agent !== "string") || "liveScenarios" in job
    ? thisProcess(job)
    : new WorkerPool(job, clamp(total, 1, workers), { timeout, memory });
}

/** Plays all of a job's worlds or negotiations on this machine. */
export function playLocally<Job extends AnyJob>(
  job: Job,
  options: PoolOptions & Limits,
  receiver: Receiver<OutcomeOf<Job>>,
): Promise<void> {
  return playAll(localVenue(job, receiver.total, options), options, receiver);
}

/** Keeps a venue busy until the receiver has everything, and closes it. */
export async function playAll<Outcome>(
  venue: Venue,
  { onProgress, signal }: PoolOptions,
  receiver: Receiver<Outcome>,
): Promise<void> {
  const backlog = new Backlog(receiver);
  let wake = (): void => {};
  let failure: { readonly error: unknown } | undefined;
  let running = 0;
  const landed: (() => void)[] = [];
  const fail = (error: unknown): void => {
    failure ??= { error };
    wake();
  };
  const launch = <T>(work: Promise<T>, use: (value: T) => void): void => {
    running++;
    work.then((value) => {
      landed.push(() => use(value));
      wake();
    }, fail);
  };
  const abort = (): void => fail(signal?.reason);

  signal?.addEventListener("abort", abort);
  try {
    if (signal?.aborted) abort();
    launch(venue.open(), () => {});
    while (running > 0) {
      if (!failure && landed.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      if (failure) throw failure.error;
      running -= landed.length;
      for (const use of landed.splice(0)) use();
      while (running < venue.capacity) {
        const batch = backlog.next(venue);
        if (!batch) break;
        launch(venue.play(batch), (played) => backlog.settle(batch, played));
      }
      receiver.rest?.();
      onProgress?.({ done: backlog.taken, total: receiver.total });
    }
  } finally {
    signal?.removeEventListener("abort", abort);
    await venue.close();
  }
}

/** Batches shrink toward the end, so that the workers finish together. */
const BATCHES_PER_WORKER = 4;
/** How far play may run ahead of a world that is late. It bounds the organiser's memory. */
const MAX_LEAD = 50_000;

/** Knows which worlds are still to play, and puts those that come back in order. */
class Backlog<Outcome> {
  taken: number;
  #fresh: number;
  /** Handed out before, and wanted again. */
  #again: (readonly [from: number, to: number])[] = [];
  readonly #early = new Map<number, Outcome>();

  constructor(private readonly receiver: Receiver<Outcome>) {
    this.taken = this.#fresh = receiver.from ?? 0;
  }

  next({ capacity, batchSize }: Venue): Batch | undefined {
    const { suspensions, stops } = this.receiver;
    const conditions = { suspended: suspensions?.entrants ?? [], stops };
    const again = this.#again.pop();
    if (again) return { from: again[0], to: again[1], ...conditions };
    const from = this.#fresh;
    const left = this.receiver.total - from;
    if (left === 0 || from - this.taken >= MAX_LEAD) return undefined;
    this.#fresh += clamp(Math.floor(left / (capacity * BATCHES_PER_WORKER)), 1, batchSize);
    return { from, to: this.#fresh, ...conditions };
  }

  settle(batch: Batch, { from, outcomes }: Played): void {
    const { receiver } = this;
    this.#again.push([batch.from, from], [from + outcomes.length, batch.to]);
    for (const [offset, outcome] of outcomes.entries())
      this.#keep(from + offset, outcome as Outcome);
    for (let next = this.#early.get(this.taken); next; next = this.#early.get(this.taken)) {
      const before = receiver.suspensions?.entrants;
      this.#early.delete(this.taken);
      receiver.take(next, this.taken++);
      if (receiver.suspensions?.entrants === before) continue;
      for (const [index, outcome] of this.#early) this.#keep(index, outcome);
    }
    this.#again = this.#again.filter(([start, end]) => start < end).sort(([a], [b]) => b - a);
  }

  #keep(index: number, outcome: Outcome): void {
    if (this.receiver.suspensions?.allow(outcome) ?? true) {
      this.#early.set(index, outcome);
    } else {
      this.#early.delete(index);
      this.#again.push([index, index + 1]);
    }
  }
}
