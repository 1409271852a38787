import { HaggleError } from "@haggle/core";
import type { AnyJob, Stop } from "../play/job.js";
import type { Batch, Played } from "../play/venue.js";
import { NOBODY } from "./activity.js";
import { blame, gatherEvidence } from "./inquest.js";
import { type Answer, DEFAULT_LIMITS, type Limits, type Stopped } from "./protocol.js";
import { WorkerProcess } from "./worker-process.js";

/** Keeps one worker process at a job, and replaces it whenever an agent brings it down. */
export class Supervisor {
  readonly #job: AnyJob;
  readonly #limits: Required<Limits>;
  #worker: WorkerProcess | undefined;
  #closed = false;

  constructor(
    job: AnyJob,
    { timeout = DEFAULT_LIMITS.timeout, memory = DEFAULT_LIMITS.memory }: Limits,
  ) {
    this.#job = job;
    this.#limits = { timeout, memory };
  }

  async open(traced = false): Promise<WorkerProcess> {
    if (this.#closed) throw new HaggleError("worker/ended", "The worker has been closed.");
    if (this.#worker) return this.#worker;
    const worker = new WorkerProcess(traced);
    this.#worker = worker;
    const answer = await worker.ask({ job: this.#job, limits: this.#limits, traced });
    if (answer.type === "done") return worker;
    await this.#discard();
    throw answer.type === "failed" ? errorOf(answer) : this.#loadFailure(answer.stop);
  }

  /** Plays a batch until an agent is stopped; then that world alone, with its seat idle. */
  async play(batch: Batch): Promise<Played> {
    let answer = await this.#ask(batch);
    if (answer.type === "done") return { from: batch.from, outcomes: answer.outcomes };
    if (!("game" in this.#job)) throw unexplained(answer.stop);

    const from = answer.index ?? batch.from;
    const stops = [...(batch.stops ?? [])];
    const alone = { ...batch, from, to: from + 1, stops };
    while (answer.type === "stopped") {
      // Earlier worlds may have filled the memory, or someone else killed the process.
      if (answer.stop.kind === "memory" || answer.stop.seat === NOBODY) {
        answer = await this.#inquire(alone);
        if (answer.type === "done") break;
      }
      const { stop } = answer;
      if (stop.seat === NOBODY || stops.some(({ seat }) => seat === stop.seat))
        throw unexplained(stop);
      stops.push(stop);
      answer = await this.#ask(alone);
    }
    return { from, outcomes: answer.outcomes };
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.#discard();
  }

  async #ask(batch: Batch): Promise<Exclude<Answer, { type: "failed" }>> {
    const answer = await (await this.open()).ask(batch);
    if (answer.type !== "done") await this.#discard();
    if (answer.type === "failed") throw errorOf(answer);
    return answer;
  }

  /** Plays one world in a fresh process that reports every call, which is slow. */
  async #inquire(batch: Batch): Promise<Extract<Answer, { type: "done" }> | Stopped> {
    const evidence = gatherEvidence((await this.open(true)).trace);
    const answer = await this.#ask(batch);
    await this.#discard();
    if (answer.type === "done") return answer;
    return { ...answer, stop: blame(answer.stop, await evidence, this.#limits.memory) };
  }

  async #discard(): Promise<void> {
    const worker = this.#worker;
    await worker?.stop();
    if (this.#worker === worker) this.#worker = undefined;
  }

  #loadFailure(stop: Stop): HaggleError {
    const agent = this.#job.agents[stop.seat];
    if (agent === undefined) return unexplained(stop);
    const where = stop.stack.length > 0 ? ` (${stop.stack[0]})` : "";
    return new HaggleError(
      "agent/load",
      `Cannot load ${agent}${where}. ${stop.message} Code at the top of an agent's file runs in every worker, so keep it light.`,
    );
  }
}

function errorOf({ code, message }: Extract<Answer, { type: "failed" }>): Error {
  return code === undefined ? new Error(message) : new HaggleError(code, message);
}

function unexplained({ kind, message }: Stop): HaggleError {
  const remedy = kind === "memory" ? " Raise the memory limit, or play smaller worlds." : "";
  return new HaggleError(
    "worker/ended",
    `A worker was stopped, and no seat could be blamed. ${message.replace(/^It/, "Something")}${remedy}`,
  );
}
