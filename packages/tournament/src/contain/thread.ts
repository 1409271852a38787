// The thread of a worker process in which agents run.
import { writeSync } from "node:fs";
import { type MessagePort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { isHaggleError, Random } from "@haggle/core";
import { ownFrames } from "@haggle/world";
import { createPlayer, type Monitor, type Plays } from "../play/job.js";
import type { Batch } from "../play/venue.js";
import { Activity, NOBODY } from "./activity.js";
import { limitPrinting } from "./printing.js";
import { type Answer, type Opening, stopOf, TRACE } from "./protocol.js";

export interface ThreadData extends Opening {
  readonly buffer: SharedArrayBuffer;
  readonly port: MessagePort;
}

/** Slow worlds go back in smaller batches, so that progress shows and little is lost. */
const BATCH_MS = 2_000;

const { job, traced, buffer, port }: ThreadData = workerData;
const activity = new Activity(buffer);
const print = limitPrinting(activity);
const answer = (message: Answer): void => port.postMessage(message);
const now = performance.now.bind(performance);

/** Agents that use `Math.random` then repeat too, whichever worker plays them. */
function seedMathRandom(seed: string): void {
  const random = new Random(`${seed}/Math.random`);
  Math.random = () => random.next();
}

function trace(seat: number): void {
  writeSync(TRACE, `${seat} ${activity.read().day} ${process.memoryUsage.rss()}\n`);
}

const monitor: Monitor = {
  enter(seat) {
    if (traced) trace(seat);
    return activity.enter(seat);
  },
  leave(outer) {
    if (traced) trace(outer);
    activity.leave(outer);
  },
  agentLoading(entrant) {
    activity.leave(NOBODY);
    activity.enter(entrant);
  },
  worldStarted: seedMathRandom,
  dayStarted: (day) => activity.setDay(day),
  log: (line) => print(`${line}\n`),
};

function play(player: Plays<unknown>, batch: Batch): unknown[] {
  const outcomes: unknown[] = [];
  const deadline = now() + BATCH_MS;
  for (let index = batch.from; index < batch.to; index++) {
    activity.begin(index);
    if (!("game" in job)) seedMathRandom(`${job.plan.seed}/${index}`);
    outcomes.push(player.play(index, batch));
    if (now() > deadline) break;
  }
  return outcomes;
}

// In a thread, `exit` ends that thread. Its stack says where the agent called it.
const exit = process.exit;
process.exit = (code): never => {
  const where = activity.read();
  const message = `It called process.exit(${code ?? ""}).`;
  const stop = stopOf("exit", message, where, ownFrames(new Error()));
  answer({ type: "stopped", index: where.index, stop });
  return exit(code);
};
// A promise that a file rejects as it loads must not end the other agents' worlds.
process.on("uncaughtException", () => {});

try {
  seedMathRandom(`${job.plan.seed}/load`);
  const player = await createPlayer(job, monitor);
  activity.leave(NOBODY);
  answer({ type: "done", outcomes: [] });
  // The event loop never runs again, so nor does a timer or a promise that an agent leaves behind.
  for (;;) {
    activity.waitForRing();
    answer({ type: "done", outcomes: play(player, receiveMessageOnPort(port)?.message) });
  }
} catch (error) {
  answer(
    isHaggleError(error)
      ? { type: "failed", code: error.code, message: error.message }
      : { type: "failed", code: undefined, message: String(Object(error).stack ?? error) },
  );
}
