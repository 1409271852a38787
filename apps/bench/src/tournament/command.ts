import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));
const PROBE = new URL("./report-cpu.js", import.meta.url).href;

export interface Finished {
  readonly stdout: string;
  readonly seconds: number;
  /** Of the command's own process, without its workers. */
  readonly cpuSeconds: number;
}

export interface Running {
  readonly child: ChildProcess;
  readonly finished: Promise<Finished>;
}

/** Starts the command line as a user would, and times it from start to end. */
export function haggle(command: string, ...more: readonly string[]): Running {
  const args = ["--import", PROBE, "apps/cli/bin/haggle.js", ...command.split(" "), ...more];
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd: ROOT });
  const texts = [child.stdout, child.stderr].map(async (out) => (await out.toArray()).join(""));
  const finished = Promise.all([once(child, "close"), ...texts] as const).then(
    ([[status], stdout, stderr]): Finished => {
      if (status !== 0) throw new Error(`haggle ${command} failed:\n${stderr}`);
      const cpuSeconds = Number(/^cpu=(.*)$/m.exec(stderr)?.[1]);
      return { stdout, seconds: (performance.now() - start) / 1000, cpuSeconds };
    },
  );
  return { child, finished };
}

/** The megabytes that a process holds, and the most that any of its children does. */
export function megabytes(pid: number): { readonly own: number; readonly child: number } {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number));
  const largest = (column: number): number =>
    Math.max(0, ...rows.filter((row) => row[column] === pid).map((row) => row[2] / 1024));
  return { own: largest(0), child: largest(1) };
}
