import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { HaggleError } from "@haggle/core";
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { buildOf } from "../build.js";
import { BATCH_SIZE } from "../contain/pool.js";
import type { Limits } from "../contain/protocol.js";
import { localVenue } from "../play/dispatch.js";
import type { Job } from "../play/player.js";
import type { Batch, Played, Venue } from "../play/venue.js";
import { callRoll, loadQueues, Server } from "./connection.js";
import {
  BEAT_MS,
  type Brief,
  KEYS,
  LIFE_SECONDS,
  type Member,
  type Order,
  PREFIX,
  queueOf,
  type Report,
} from "./protocol.js";

interface OrganiserOptions extends Limits {
  readonly game: string;
  onNotice(notice: string): void;
}

interface Pending {
  readonly order: Order;
  readonly sent: number;
  resolve(played: Played): void;
  reject(error: unknown): void;
}

/** So that no worker waits for its next batch. */
const BATCHES_PER_SLOT = 2;
const RESEND_MS = 3_000;
const FAREWELL_MS = 1_000;

/**
 * Has a job played by the workers that a Redis server knows. Only this process knows what is done:
 * it keeps putting back whatever the server lacks, so the server may lose everything at any time.
 */
export class RedisVenue implements Venue {
  readonly batchSize = BATCH_SIZE.worlds;
  capacity = BATCHES_PER_SLOT;
  readonly #member: Member;
  readonly #server: Server;
  readonly #trial: Venue;
  /** What workers read, by its key. */
  readonly #papers = new Map<string, string>();
  readonly #pending = new Map<number, Pending>();
  #link: { readonly client: Redis; readonly queue: Queue<Order> } | undefined;
  #tickets = 0;
  #closed = false;
  #lastNotice = "";

  constructor(
    url: string,
    job: Job,
    private readonly options: OrganiserOptions,
  ) {
    const { game, timeout, memory, onNotice } = options;
    const limits = { timeout, memory };
    this.#server = new Server(url, onNotice);
    this.#member = { id: randomUUID(), build: buildOf(job.game), slots: 0 };
    this.#trial = localVenue(job, 1, limits);
    const bundles = (job.bundles ?? []).map((bundle) => {
      if (bundle?.sources)
        this.#papers.set(KEYS.bundle(bundle.hash), JSON.stringify(bundle.sources));
      return bundle && { hash: bundle.hash, sent: bundle.sources !== undefined };
    });
    const { plan, log } = job;
    const brief: Brief = { game, agents: job.agents as string[], bundles, plan, limits, log };
    this.#papers.set(KEYS.brief(this.#member.id), JSON.stringify(brief));
  }

  async open(): Promise<void> {
    // An agent that cannot load is refused here, rather than by every worker.
    await this.#trial.open();
    await this.#trial.close();
    const { Queue } = await loadQueues();
    const [client, listener] = [await this.#server.connect(), await this.#server.connect()];
    if (this.#closed) return this.#server.disconnect();
    const queue = new Queue<Order>(queueOf(this.#member.build), {
      connection: client,
      prefix: PREFIX,
    });
    // The connection tells of its own troubles.
    queue.on("error", () => {});
    this.#link = { client, queue };
    await this.#renew().catch((error) => {
      throw this.#refusal(error);
    });
    void this.#repeat(() => this.#receive(listener));
    void this.#repeat(() => delay(BEAT_MS, undefined, { ref: false }).then(() => this.#renew()));
  }

  play(batch: Batch): Promise<Played> {
    return new Promise((resolve, reject) => {
      const order = { contest: this.#member.id, ticket: this.#tickets++, batch };
      this.#pending.set(order.ticket, { order, sent: performance.now(), resolve, reject });
      // If this fails, the next beat sends it again.
      this.#send([order]).catch(() => {});
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#trial.close();
    if (this.#link) {
      // Jobs that are left find no brief, and are dropped.
      const { client, queue } = this.#link;
      const { id } = this.#member;
      const farewell = Promise.allSettled([
        client.del(KEYS.brief(id), KEYS.reports(id)),
        client.zrem(KEYS.members, JSON.stringify(this.#member)),
        queue.close(),
      ]);
      await Promise.race([farewell, delay(FAREWELL_MS, undefined, { ref: false })]);
    }
    this.#server.disconnect();
  }

  /** A job whose id is on the server already is not added again. */
  async #send(orders: readonly Order[]): Promise<void> {
    const once = { removeOnComplete: true, removeOnFail: true };
    await this.#link?.queue.addBulk(
      orders.map((data) => ({
        name: "batch",
        data,
        opts: { ...once, jobId: `${data.contest}-${data.ticket}` },
      })),
    );
  }

  async #receive(listener: Redis): Promise<void> {
    const key = KEYS.reports(this.#member.id);
    const first = await listener.blpop(key, BEAT_MS / 1000);
    if (!first) return;
    for (const text of [first[1], ...((await listener.lpop(key, this.capacity)) ?? [])]) {
      const report: Report = JSON.parse(text);
      // A batch that was played twice is no longer pending the second time.
      const pending = this.#pending.get(report.ticket);
      this.#pending.delete(report.ticket);
      if ("played" in report) pending?.resolve(report.played);
      else pending?.reject(new HaggleError(report.failure.code, report.failure.message));
    }
  }

  async #renew(): Promise<void> {
    if (!this.#link || this.#closed) return;
    const { client } = this.#link;
    for (const [key, text] of this.#papers)
      if (!(await client.expire(key, LIFE_SECONDS)))
        await client.set(key, text, "EX", LIFE_SECONDS);
    this.#countWorkers(await callRoll(client, this.#member));
    const late = [...this.#pending.values()].filter(
      ({ sent }) => performance.now() - sent > RESEND_MS,
    );
    await this.#send(late.map(({ order }) => order));
  }

  #countWorkers(members: readonly Member[]): void {
    const { build } = this.#member;
    const workers = members.filter(({ slots }) => slots > 0);
    const slots = workers.reduce((sum, each) => sum + (each.build === build ? each.slots : 0), 0);
    this.capacity = BATCHES_PER_SLOT * Math.max(1, slots);
    const stranger = workers.find((worker) => worker.build !== build);
    if (stranger)
      this.#tell(`A worker refuses: it runs Haggle ${stranger.build}, and this is ${build}.`);
    else if (slots === 0)
      this.#tell(
        `No worker is at ${this.#server.name} yet. Start one with: haggle worker --redis URL`,
      );
  }

  #tell(notice: string): void {
    if (notice !== this.#lastNotice) this.options.onNotice(notice);
    this.#lastNotice = notice;
  }

  /** The server may refuse a command for a while, as when it is loading or out of memory. */
  async #repeat(work: () => Promise<void>): Promise<void> {
    while (!this.#closed) {
      await work().catch(async (error: Error) => {
        if (!this.#closed) this.#tell(`${this.#refusal(error).message} Trying again.`);
        await delay(BEAT_MS, undefined, { ref: false });
      });
    }
  }

  #refusal({ message }: Error): HaggleError {
    return new HaggleError("redis/refused", `Redis at ${this.#server.name} answered: ${message}`);
  }
}
