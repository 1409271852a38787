import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll } from "vitest";
import { ROOT } from "./helpers.js";

export const BIN = join(ROOT, "apps/cli/bin/haggle.js");

const started = [];
afterAll(() => {
  for (const child of started) child.kill("SIGKILL");
});

/** Starts a program, and collects what it prints. */
export function start(program, args, options = {}) {
  const child = spawn(program, args, options);
  const output = { stdout: "", stderr: "" };
  started.push(child);
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (output[name] += text));
  const ended = new Promise((resolve) => {
    child.on("close", (status, signal) => resolve({ status, signal, ...output }));
  });
  return { child, output, ended };
}

export const startHaggle = (command, cwd, env = {}) =>
  start(process.execPath, [BIN, ...command.split(" ")], { cwd, env: { ...process.env, ...env } });

/** The live processes whose environment holds this text. It needs Linux. */
export function processesMarked(mark) {
  return readdirSync("/proc").filter((pid) => {
    try {
      return /^\d+$/.test(pid) && readFileSync(`/proc/${pid}/environ`, "utf8").includes(mark);
    } catch {
      return false;
    }
  });
}

export const PATIENTLY = { timeout: 300_000, interval: 50 };
