import { type AnyWorld, sameFault } from "@haggle/world";
import type { CountedFault, Draft, LogRecord } from "./record.js";

const MAX_LINE_LENGTH = 2_000;
/** For a whole world, shared evenly among its seats and days. */
const LOG_CHARACTERS = 50_000_000;

export function recordLogs(world: AnyWorld, nDays: number): () => LogRecord[] {
  const allowance = Math.max(MAX_LINE_LENGTH, LOG_CHARACTERS / (world.seats.length * nDays));
  const logs = new Map<string, Draft<LogRecord> & { lines: string[]; length: number }>();
  world.on("agentLogged").subscribe(({ day, seat, line }) => {
    const key = `${day} ${seat}`;
    const log = logs.get(key) ?? { day, seat, lines: [], omitted: 0, length: 0 };
    logs.set(key, log);
    if (log.length >= allowance) {
      log.omitted++;
      return;
    }
    const kept = line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line;
    log.lines.push(kept);
    log.length += kept.length + 1;
  });
  return () => [...logs.values()].map(({ length: _, ...log }) => log);
}

/** An agent that fails in a thousand ways on one day is shown in the first few. */
const FAULTS_A_DAY = 5;

export function recordFaults(world: AnyWorld): () => CountedFault[] {
  const faults = new Map<string, Draft<CountedFault>[]>();
  world.on("faultCharged").subscribe(({ fault }) => {
    const key = `${fault.day} ${fault.seat}`;
    const sorts = faults.get(key) ?? [];
    faults.set(key, sorts);
    const like = sorts.find((seen) => sameFault(seen, fault)) ?? sorts[FAULTS_A_DAY - 1];
    if (like) like.count++;
    else sorts.push({ ...fault, count: 1 });
  });
  return () => [...faults.values()].flat();
}
