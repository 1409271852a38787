// The program of a worker process. It runs no agent itself, so it is always free to stop one.
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Stop } from "../play/job.js";
import { Activity, NOBODY } from "./activity.js";
import { killGroup } from "./kill.js";
import { type Answer, type Opening, type Request, stopOf } from "./protocol.js";
import { sampleStack } from "./stack-sample.js";
import type { ThreadData } from "./thread.js";

const TICK_MS = 25;
/** A longer gap between ticks means that the machine slept, or starved us. */
const MAX_GAP_MS = 250;
/** Loading may compile a file, or start another runtime. */
const LOAD_TIMEOUTS = 10;
const MIN_LOAD_SECONDS = 30;
const MEGABYTE = 2 ** 20;

const activity = new Activity();
const { port1: port, port2: threadPort } = new MessageChannel();
let state: "loading" | "playing" | "stopping" = "loading";
let traced = false;

process.on("message", (request: Request) => {
  if ("job" in request) return start(request);
  port.postMessage(request);
  activity.ring();
});
process.on("disconnect", () => killGroup(process.pid));
if (!process.connected) killGroup(process.pid);
port.on("message", relay);

function relay(answer: Answer): void {
  if (state === "stopping") return;
  state = answer.type === "done" ? "playing" : "stopping";
  send(answer);
}

function send(answer: Answer): void {
  // If the organiser has gone, the disconnection is on its way.
  process.send?.(answer, undefined, {}, () => {});
}

function start(opening: Opening): void {
  const { timeout, memory } = opening.limits;
  const tooLarge = `It took the worker past its ${memory} MB of memory.`;
  traced = opening.traced;
  activity.begin(0);
  const workerData: ThreadData = { ...opening, buffer: activity.buffer, port: threadPort };
  const thread = new Worker(new URL("./thread.js", import.meta.url), {
    workerData,
    transferList: [threadPort],
    resourceLimits: { maxOldGenerationSizeMb: memory },
  });
  thread.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "ERR_WORKER_OUT_OF_MEMORY") void stop("memory", tooLarge);
    else relay({ type: "failed", code: undefined, message: String(error.stack) });
  });
  thread.on("exit", () => {
    const last = receiveMessageOnPort(port);
    if (last) relay(last.message);
    void stop("exit", "It ended its thread.");
  });

  let before = activity.read();
  let lastTick = performance.now();
  let inCall = 0;
  let inNestedCall = 0;
  setInterval(() => {
    const now = activity.read();
    const gap = now.printing ? 0 : Math.min(performance.now() - lastTick, MAX_GAP_MS) / 1000;
    inCall = now.seat !== NOBODY && now.calls === before.calls ? inCall + gap : 0;
    inNestedCall = now.nestedCalls === before.nestedCalls ? inNestedCall + gap : 0;
    [before, lastTick] = [now, performance.now()];

    const allowed =
      state === "loading" ? Math.max(LOAD_TIMEOUTS * timeout, MIN_LOAD_SECONDS) : timeout;
    // Typed arrays escape the heap's limit, so the whole process is measured.
    if (process.memoryUsage.rss() > memory * MEGABYTE) void stop("memory", tooLarge);
    if (inCall > allowed) {
      // An agent that calls on others for ever is to blame, though one of them may be running now.
      const seat = inNestedCall > allowed / 2 ? now.seat : now.outerSeat;
      void stop("timeout", `It did not return within ${allowed} s.`, seat);
    }
  }, TICK_MS);
}

async function stop(kind: Stop["kind"], message: string, blamed?: number): Promise<void> {
  if (state === "stopping") return;
  state = "stopping";
  const { seat, day, index } = activity.read();
  // Who is to blame for memory is settled in a traced worker, so only its stack is of use.
  const stack = kind === "timeout" || (kind === "memory" && traced) ? await sampleStack() : [];
  send({
    type: "stopped",
    index,
    stop: stopOf(kind, message, { seat: blamed ?? seat, day }, stack),
  });
}
