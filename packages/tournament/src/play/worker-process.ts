import { type ChildProcess, fork } from "node:child_process";
import { HaggleError } from "@haggle/core";
import type { Answer, Request } from "./protocol.js";

const STDERR = 2;

/** Set in a worker's environment. */
export const WORKER_MARK = "HAGGLE_WORKER";

/** The organiser's end of one worker. It takes one request at a time. */
export class WorkerProcess {
  readonly #child: ChildProcess;
  #pending: ((answer: Answer) => void) | undefined;
  #death: Answer | undefined;

  constructor() {
    // What agents print goes to standard error, which leaves standard output to the results.
    this.#child = fork(new URL("./worker.js", import.meta.url), {
      env: { ...process.env, [WORKER_MARK]: "1" },
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", STDERR, STDERR, "ipc"],
    });
    this.#child.on("message", (answer: Answer) => this.#pending?.(answer));
    this.#child.on("error", (error) => this.#die(error.message));
    this.#child.on("exit", (code, signal) => this.#die(signal ?? `exit code ${code}`));
  }

  async ask(request: Request): Promise<readonly unknown[]> {
    const answer = await new Promise<Answer>((resolve) => {
      this.#pending = resolve;
      if (this.#death) resolve(this.#death);
      else this.#child.send(request);
    });
    if (answer.type === "done") return answer.outcomes;
    throw answer.code === undefined
      ? new Error(answer.message)
      : new HaggleError(answer.code, answer.message);
  }

  stop(): void {
    this.#child.kill("SIGKILL");
  }

  #die(reason: string): void {
    const message = `A worker process ended (${reason}). An agent may have called process.exit or run out of memory.`;
    this.#death ??= { type: "failed", code: "worker/ended", message };
    this.#pending?.(this.#death);
  }
}
