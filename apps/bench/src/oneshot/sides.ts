import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Measurement, Workload } from "./workload.js";

export const PEER = new URL("../../peers/oneshot.py", import.meta.url);

/** Runs a program in a new process, with `work` as its argument, and returns what it printed. */
export function inNewProcess(program: URL, work: unknown): unknown {
  const args = [fileURLToPath(program), JSON.stringify(work)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

export function measureHaggle(work: Workload): Measurement {
  return inNewProcess(new URL("./measure.js", import.meta.url), work) as Measurement;
}

export function cost({ name, milliseconds }: Measurement): string {
  return `${name} ${milliseconds.toFixed(1)} ms`;
}
