import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { runInProcess } from "./in-process.js";

export const ROOT = join(import.meta.dirname, "../../..");

/** A folder outside any project, with these files in it. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "haggle test "));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a command in this process, where the packages are loaded. Spaces separate its arguments. */
export function haggle(command, cwd = ROOT) {
  return runInProcess(command.split(" "), cwd);
}

/** The same in a process of its own, whose standard error also has what its workers print. */
export function spawnHaggle(command, cwd = ROOT) {
  return new Promise((resolve) => {
    const args = [join(ROOT, "apps/cli/bin/haggle.js"), ...command.split(" ")];
    execFile(process.execPath, args, { cwd }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}
