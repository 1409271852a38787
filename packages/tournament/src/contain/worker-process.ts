import { type ChildProcess, fork } from "node:child_process";
import type { Readable } from "node:stream";
import { NOBODY } from "./activity.js";
import { HAS_GROUPS, killGroup } from "./kill.js";
import { type Answer, type Request, stopOf, TRACE, WORKER_MARK } from "./protocol.js";

const STDERR = 2;

/** The organiser's end of one worker. It takes one request at a time. */
export class WorkerProcess {
  readonly #child: ChildProcess;
  readonly #ended: Promise<void>;
  #pending: ((answer: Answer) => void) | undefined;
  #death: Answer | undefined;

  constructor(traced: boolean) {
    // What agents print goes to standard error, which leaves standard output to the results.
    const child = fork(new URL("./watchdog.js", import.meta.url), {
      detached: HAS_GROUPS,
      env: { ...process.env, [WORKER_MARK]: "1", HAGGLE_REDIS_PASSWORD: undefined },
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", STDERR, STDERR, "ipc", traced ? "pipe" : "ignore"],
    });
    this.#child = child;
    child.on("message", (answer: Answer) => this.#pending?.(answer));
    this.#ended = new Promise((resolve) => {
      const die = (reason: string): void => {
        const message = `It ended its worker process (${reason}).`;
        this.#death ??= {
          type: "stopped",
          stop: stopOf("exit", message, { seat: NOBODY, day: 0 }),
        };
        this.#pending?.(this.#death);
        resolve();
      };
      child.on("error", (error) => die(error.message));
      child.on("exit", (code, signal) => {
        killGroup(child.pid as number);
        die(signal ?? `exit code ${code}`);
      });
    });
  }

  /** A line for each change of seat, if it is traced. */
  get trace(): Readable {
    return this.#child.stdio[TRACE] as Readable;
  }

  ask(request: Request): Promise<Answer> {
    return new Promise((resolve) => {
      this.#pending = resolve;
      if (this.#death) resolve(this.#death);
      // A failure to send is followed by the process's exit, which says more.
      else this.#child.send(request, () => {});
    });
  }

  stop(): Promise<void> {
    if (!this.#death && this.#child.pid !== undefined) killGroup(this.#child.pid);
    return this.#ended;
  }
}
