import { type ChildProcess, spawn } from "node:child_process";
import { closeSync } from "node:fs";
import type { Socket } from "node:net";
import { errand } from "../environment/errand.js";
import {
  LAUNCHER,
  pythonEnvironment,
  refusalError,
  startError,
} from "../environment/interpreter.js";
import { Lines } from "../lines.js";
import { type HostReply, type HostRequest, PROTOCOL_VERSION } from "../protocol.js";
import { blockingPipes } from "./pipes.js";

interface Connection {
  readonly child: ChildProcess;
  readonly lines: Lines;
  readonly descriptors: readonly number[];
}

/** The Python process that holds this thread's agents. It starts on first use, and after a death. */
export class Host {
  static readonly #all = new Map<string, Host>();

  static of(python: string): Host {
    const host = Host.#all.get(python) ?? new Host(python);
    Host.#all.set(python, host);
    return host;
  }

  /** Counts the deaths. Whatever was sent before the last one has been forgotten. */
  life = 0;
  #connection: Connection | undefined;
  #greeted = false;

  private constructor(readonly python: string) {}

  ask(request: HostRequest): HostReply {
    return this.askLine(JSON.stringify(request));
  }

  askLine(request: string): HostReply {
    const { lines } = this.#greeted ? (this.#connection as Connection) : this.#greet();
    lines.write(request);
    const line = lines.read();
    if (line === undefined) this.#disconnect();
    const reply: HostReply = line === undefined ? { died: "was killed" } : JSON.parse(line);
    if (reply.died === undefined) return reply;
    this.life++;
    this.#greeted = false;
    return reply;
  }

  /** After a death there may be stray replies, which come before the one with this token. */
  #greet(): Connection {
    const isNew = this.#connection === undefined;
    this.#connection ??= connect(this.python);
    const { lines } = this.#connection;
    lines.write(JSON.stringify(["hello", PROTOCOL_VERSION, this.life]));
    for (let line = lines.read(); line !== undefined; line = lines.read()) {
      const { answer, refusal }: HostReply = JSON.parse(line);
      this.#greeted = answer === this.life;
      if (this.#greeted) return this.#connection;
      if (refusal === undefined) continue;
      this.#disconnect();
      throw refusalError(refusal, this.python);
    }
    this.#disconnect();
    if (!isNew) return this.#greet();
    // Only a process that is waited for tells its exit code.
    errand("check", null, this.python);
    throw startError(this.python, null);
  }

  #disconnect(): void {
    this.#connection?.child.stdin?.destroy();
    this.#connection?.descriptors.forEach(closeSync);
    this.#connection = undefined;
  }
}

/**
 * The host leads a process group, which it kills when its standard input closes. That happens
 * however this thread or process ends, so no agent outlives it.
 */
function connect(python: string): Connection {
  const [requests, replies] = blockingPipes(2);
  const child = spawn(python, [LAUNCHER, "host"], {
    stdio: ["pipe", 2, 2, requests.read, replies.write],
    env: pythonEnvironment(),
    detached: true,
  });
  closeSync(requests.read);
  closeSync(replies.write);
  // A failure to start shows as the end of the replies.
  child.on("error", () => {});
  child.unref();
  (child.stdin as Socket | null)?.on("error", () => {}).unref();
  const lines = new Lines(replies.read, requests.write);
  return { child, lines, descriptors: [replies.read, requests.write] };
}
