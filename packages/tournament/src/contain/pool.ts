import type { AnyJob } from "../play/job.js";
import type { Batch, Played, Venue } from "../play/venue.js";
import type { Limits } from "./protocol.js";
import { Supervisor } from "./supervisor.js";

/** A negotiation takes a thousandth of the time of a world. */
export const BATCH_SIZE = { worlds: 24, negotiations: 500 } as const;

/** Worker processes on this machine. */
export class WorkerPool implements Venue {
  readonly batchSize: number;
  readonly #all: readonly Supervisor[];
  readonly #free: Supervisor[];

  constructor(
    job: AnyJob,
    readonly capacity: number,
    limits: Limits,
  ) {
    this.batchSize = BATCH_SIZE["game" in job ? "worlds" : "negotiations"];
    this.#all = Array.from({ length: capacity }, () => new Supervisor(job, limits));
    this.#free = [...this.#all];
  }

  async open(): Promise<void> {
    await Promise.all(this.#all.map((supervisor) => supervisor.open()));
  }

  async play(batch: Batch): Promise<Played> {
    const supervisor = this.#free.pop() as Supervisor;
    try {
      return await supervisor.play(batch);
    } finally {
      this.#free.push(supervisor);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.#all.map((supervisor) => supervisor.close()));
  }
}
