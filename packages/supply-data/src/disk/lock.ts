import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { HaggleError } from "@haggle/core";

/** The sole right to write a file or a folder. */
export interface Lock {
  /** An empty folder on the same disk, for drafts. It goes with the lock. */
  readonly scratch: string;
  release(): void;
}

const HOST = encodeURIComponent(hostname());
/** Tells this process from an earlier one with the same id, as in a container that restarted. */
const STARTED = Math.round(performance.timeOrigin);

/**
 * Each claimant makes a folder under `<path>.lock`, and holds the lock if it then finds no other.
 * What a dead process left there is removed. A lock that expires would not do, since the work that
 * it guards can keep a process from renewing it.
 */
export function lock(path: string): Lock {
  const claims = `${path}.lock`;
  const own = [process.pid, STARTED, randomUUID(), HOST].join("_");
  const scratch = join(claims, own);
  const release = (): void => {
    rmSync(scratch, { recursive: true, force: true });
    try {
      rmdirSync(claims);
    } catch {
      // Another claim is in it.
    }
  };
  mkdirSync(scratch, { recursive: true });
  for (const other of readdirSync(claims)) {
    const [, pid, started, host] = /^(\d+)_(\d+)_[\da-f-]{36}_(.*)$/.exec(other) ?? [];
    if (other === own || pid === undefined) continue;
    if (host === HOST && !isAlive(Number(pid), Number(started))) {
      rmSync(join(claims, other), { recursive: true, force: true });
      continue;
    }
    release();
    throw new HaggleError(
      "data/busy",
      `${path} is in use by process ${pid}${host === HOST ? "" : ` on ${host}`}. Wait for it, or delete ${claims} if it has ended.`,
    );
  }
  return { scratch, release };
}

function isAlive(pid: number, started: number): boolean {
  if (pid === process.pid) return started === STARTED;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return Object(error).code === "EPERM";
  }
}
