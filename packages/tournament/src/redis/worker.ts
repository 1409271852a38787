import { randomUUID } from "node:crypto";
import { availableParallelism, hostname } from "node:os";
import { setTimeout as delay } from "node:timers/promises";
import { isHaggleError, validate } from "@haggle/core";
import type { Redis } from "ioredis";
import { z } from "zod";
import type { Bundle } from "../agents/bundle.js";
import { buildOf } from "../build.js";
import { Supervisor } from "../contain/supervisor.js";
import type { GameSource } from "../game-source.js";
import { contestOptionsSchema } from "../options.js";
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

/** Options of `runWorker`. */
export interface WorkerOptions {
  /** The server's URL. Whoever can write to it can run any code on this machine. */
  readonly redis: string;
  /** The number of worker processes. Default: one for each core. */
  readonly workers?: number;
  /** Ends the work. The batches in hand go to other workers. */
  readonly signal?: AbortSignal;
  /** Is told what the worker takes on and refuses. Default: standard error. */
  readonly onNotice?: (notice: string) => void;
}

const optionsSchema = z.strictObject({
  ...contestOptionsSchema.pick({ workers: true, signal: true, onNotice: true }).shape,
  redis: contestOptionsSchema.shape.redis.unwrap(),
});

/** A silent worker's jobs go to others after 10 to 15 seconds. */
const LOCKS = { lockDuration: 10_000, stalledInterval: 5_000, maxStalledCount: 1_000 };
/** How long a process is kept for a contest that sends nothing more. */
const IDLE_MS = 30_000;

/** Plays the batches that organisers put on a Redis server, until the signal ends it. */
export async function runWorker(
  games: Readonly<Record<string, GameSource>>,
  options: WorkerOptions,
): Promise<void> {
  validate(optionsSchema, options, { code: "worker/options", subject: "worker options" });
  const { redis, workers = availableParallelism(), signal, onNotice = console.error } = options;
  const member = { id: randomUUID(), build: buildOf(Object.values(games)[0]), slots: workers };
  const server = new Server(redis, onNotice);
  const { Worker } = await loadQueues();
  try {
    const client = await server.connect();
    const crew = new Crew(games, client, workers, onNotice);
    const consumer = new Worker<Order>(queueOf(member.build), ({ data }) => crew.serve(data), {
      ...{ connection: client, prefix: PREFIX, concurrency: workers },
      ...LOCKS,
    });
    // The connection tells of its own troubles, and a job whose lock is lost simply runs again.
    consumer.on("error", () => {});
    onNotice(`Haggle ${member.build} plays for ${server.name}, ${workers} at a time.`);

    const refuse = refuser(member, onNotice);
    while (!signal?.aborted) {
      if (client.status === "ready") callRoll(client, member).then(refuse, () => {});
      await crew.dismissIdle();
      await delay(BEAT_MS, undefined, { signal }).catch(() => {});
    }
    await crew.close();
    const farewell = [client.zrem(KEYS.members, JSON.stringify(member)), consumer.close()];
    await Promise.race([Promise.allSettled(farewell), delay(BEAT_MS, undefined, { ref: false })]);
    void consumer.disconnect().catch(() => {});
  } finally {
    server.disconnect();
  }
}

/** Says once of each organiser of another build that it is refused. */
function refuser({ build }: Member, notice: (text: string) => void): (all: Member[]) => void {
  let refused: readonly string[] = [];
  return (members) => {
    const strangers = members.filter((other) => other.slots === 0 && other.build !== build);
    for (const stranger of strangers.filter(({ id }) => !refused.includes(id))) {
      notice(
        `Refused a tournament of Haggle ${stranger.build}: this is ${build}, and results could differ. Install the same commit on both.`,
      );
    }
    refused = strangers.map(({ id }) => id);
  };
}

interface Hand {
  readonly contest: string;
  readonly supervisor: Supervisor;
  /** Since when it has had no batch; `undefined` while it plays. */
  freeSince: number | undefined;
}

/** This machine's worker processes. Each plays for one contest, so that no agent meets another's state. */
class Crew {
  readonly #hands = new Set<Hand>();
  #closed = false;

  constructor(
    private readonly games: Readonly<Record<string, GameSource>>,
    private readonly client: Redis,
    private readonly size: number,
    private readonly notice: (text: string) => void,
  ) {}

  /** With no report, the organiser sends the job again, if it is still there to want it. */
  async serve({ contest, ticket, batch }: Order): Promise<void> {
    const hand = await this.#handFor(contest);
    if (!hand) return;
    const report = await hand.supervisor.play(batch).then(
      (played): Report => ({ ticket, played }),
      (error: Error): Report => {
        const code = isHaggleError(error) ? error.code : "worker/ended";
        return { ticket, failure: { code, message: `On ${hostname()}: ${error.message}` } };
      },
    );
    hand.freeSince = performance.now();
    if (this.#closed) return;
    if ("failure" in report) this.notice(report.failure.message);
    const key = KEYS.reports(contest);
    await this.client.multi().rpush(key, JSON.stringify(report)).expire(key, LIFE_SECONDS).exec();
  }

  async dismissIdle(): Promise<void> {
    const stale = performance.now() - IDLE_MS;
    await this.#dismiss([...this.#hands].filter(({ freeSince = Infinity }) => freeSince < stale));
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.#dismiss([...this.#hands]);
  }

  async #handFor(contest: string): Promise<Hand | undefined> {
    const text = await this.client.get(KEYS.brief(contest));
    if (text === null || this.#closed) return undefined;
    const ready = this.#free().find((hand) => hand.contest === contest);
    if (ready) return Object.assign(ready, { freeSince: undefined });

    const { game, limits, bundles: listed, ...rest }: Brief = JSON.parse(text);
    const bundles = await this.#fetch(listed);
    if (!bundles || this.#closed) return undefined;
    if (![...this.#hands].some((hand) => hand.contest === contest))
      this.notice(`Playing ${game} for ${rest.agents.join(", ")}.`);
    const supervisor = new Supervisor({ ...rest, game: this.games[game], bundles }, limits);
    const hand = { contest, supervisor, freeSince: undefined };
    this.#hands.add(hand);
    await this.#dismiss(this.#free().slice(0, Math.max(0, this.#hands.size - this.size)));
    return hand;
  }

  /** `undefined` if the server has lost one, and the organiser has yet to put it back. */
  async #fetch(listed: Brief["bundles"]): Promise<(Bundle | null)[] | undefined> {
    const bundles: (Bundle | null)[] = [];
    for (const entry of listed) {
      const text = entry?.sent ? await this.client.get(KEYS.bundle(entry.hash)) : undefined;
      if (text === null) return undefined;
      bundles.push(entry && { hash: entry.hash, sources: text && JSON.parse(text) });
    }
    return bundles;
  }

  #free(): Hand[] {
    return [...this.#hands].filter(({ freeSince }) => freeSince !== undefined);
  }

  async #dismiss(hands: readonly Hand[]): Promise<void> {
    for (const hand of hands) this.#hands.delete(hand);
    await Promise.all(hands.map(({ supervisor }) => supervisor.close()));
  }
}
