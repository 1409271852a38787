import { HaggleError } from "@haggle/core";
import type { Queue, Worker } from "bullmq";
import type { Redis, RedisOptions } from "ioredis";
import { BEAT_MS, KEYS, LIFE_SECONDS, type Member } from "./protocol.js";

const RETRY_MS = 250;
const CONNECT_MS = 10_000;
/** A member that has been silent for this long is taken to be gone. */
const LAPSE_MS = 10 * BEAT_MS;

/** BullMQ and its Redis client are optional, so they load on first use. */
export async function loadQueues(): Promise<{
  readonly Queue: typeof Queue;
  readonly Worker: typeof Worker;
  readonly Redis: typeof Redis;
}> {
  try {
    const [{ Queue, Worker }, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]);
    return { Queue, Worker, Redis };
  } catch (cause) {
    throw new HaggleError(
      "redis/missing",
      "Playing through Redis needs two more packages: npm install bullmq@6 ioredis@6",
      { cause },
    );
  }
}

/** The connections of one organiser or worker to one server. They outlast its restarts. */
export class Server {
  /** Its address, with no user or password. */
  readonly name: string;
  readonly #options: RedisOptions;
  readonly #notice: (notice: string) => void;
  readonly #clients: Redis[] = [];
  #up = true;

  constructor(url: string, notice: (notice: string) => void) {
    this.#options = parseUrl(url);
    this.name = `${this.#options.host}:${this.#options.port}`;
    this.#notice = notice;
  }

  /** A first attempt that fails is an error: the address or the password is likely wrong. */
  async connect(): Promise<Redis> {
    const { Redis } = await loadQueues();
    let connected = false;
    let failure: Error | undefined;
    const client = new Redis({
      ...this.#options,
      lazyConnect: true,
      connectTimeout: CONNECT_MS,
      maxRetriesPerRequest: null,
      retryStrategy: () => (connected ? RETRY_MS : null),
    });
    this.#clients.push(client);
    client.on("error", (error: Error) => {
      failure ??= error;
    });
    const patience = setTimeout(() => client.disconnect(), CONNECT_MS);
    await client.connect().catch((error: Error) => {
      failure ??= error;
    });
    clearTimeout(patience);
    // The error is not kept as a cause: it holds the command, and so the password.
    if (failure) throw this.#refusal(failure.message);
    connected = true;
    client.on("reconnecting", () => this.#setUp(false));
    client.on("ready", () => this.#setUp(true));
    return client;
  }

  disconnect(): void {
    for (const client of this.#clients) client.removeAllListeners("reconnecting").disconnect();
  }

  #setUp(up: boolean): void {
    if (up === this.#up) return;
    this.#up = up;
    this.#notice(
      up
        ? `Redis at ${this.name} is back.`
        : `Lost Redis at ${this.name}. Waiting for it to return.`,
    );
  }

  #refusal(message: string): HaggleError {
    const reason = /NOAUTH|WRONGPASS|password/i.test(message)
      ? "It needs another password. Give it in the URL, or in HAGGLE_REDIS_PASSWORD"
      : /certificate/i.test(message)
        ? `${message}. NODE_EXTRA_CA_CERTS names a file of authorities to trust`
        : `${message.replace(/\.$/, "")}. Check that it runs there, and that the URL starts with rediss:// if and only if it uses TLS`;
    return new HaggleError("redis/connect", `Cannot reach Redis at ${this.name}. ${reason}.`);
  }
}

/** No message here quotes the URL, as it may hold a password. */
function parseUrl(text: string): RedisOptions {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname && /^(\/\d*)?$/.test(pathname + search + hash)) {
      return {
        host: hostname.replace(/^\[|\]$/g, ""),
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || process.env.HAGGLE_REDIS_PASSWORD,
        tls: protocol === "rediss:" ? {} : undefined,
      };
    }
  } catch {}
  throw new HaggleError(
    "redis/url",
    "Write the Redis URL as redis://[user:password@]host[:port][/database], or rediss:// for TLS. In a password, percent-encode any of : / ? # @ %.",
  );
}

/** Says that this member is here, and returns all who are. It goes by the server's clock alone. */
export async function callRoll(client: Redis, member: Member): Promise<Member[]> {
  const now = 1000 * Number((await client.time())[0]);
  await Promise.all([
    client.zadd(KEYS.members, now + LAPSE_MS, JSON.stringify(member)),
    client.zremrangebyscore(KEYS.members, "-inf", now),
    client.expire(KEYS.members, LIFE_SECONDS),
  ]);
  return (await client.zrangebyscore(KEYS.members, now, "+inf")).map((text) => JSON.parse(text));
}
