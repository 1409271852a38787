import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import type { Stop } from "../play/job.js";
import { NOBODY } from "./activity.js";
import { stopOf } from "./protocol.js";

/** What a traced worker told of its calls before it ended. */
export interface Evidence {
  readonly seat: number;
  readonly day: number;
  /** Its size at the last change of seat, in bytes. */
  readonly size: number;
  /** How much it grew during each seat's calls. */
  readonly growth: ReadonlyMap<number, number>;
}

export async function gatherEvidence(trace: Readable): Promise<Evidence> {
  const growth = new Map<number, number>();
  let [seat, day, size] = [NOBODY, 0, Number.NaN];
  for await (const line of createInterface({ input: trace })) {
    const now = line.split(" ").map(Number);
    growth.set(seat, (growth.get(seat) ?? 0) + (now[2] - size || 0));
    [seat, day, size] = now;
  }
  return { seat, day, size, growth };
}

/**
 * Names the seat behind a stop that the worker could not explain. Memory runs out on whoever
 * happens to be running, so that is charged to the seat in whose calls it grew most.
 */
export function blame(stop: Stop, { seat, day, size, growth }: Evidence, memory: number): Stop {
  if (stop.kind !== "memory") return stop.seat === NOBODY ? { ...stop, seat, day } : stop;
  const lastCall = Math.max(0, memory * 2 ** 20 - size);
  const grown = new Map(growth).set(seat, (growth.get(seat) ?? 0) + lastCall);
  const [[greediest]] = [...grown].sort(([, a], [, b]) => b - a);
  return greediest === stop.seat ? stop : stopOf("memory", stop.message, { seat: greediest, day });
}
