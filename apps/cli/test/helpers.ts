import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

export const ROOT = join(import.meta.dirname, "../../..");

/** A folder outside any project, with these files in it. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "haggle test "));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the command line. Arguments are separated by spaces. */
export function haggle(command, cwd = ROOT) {
  return new Promise((resolve) => {
    const args = [join(ROOT, "apps/cli/bin/haggle.js"), ...command.split(" ")];
    execFile(process.execPath, args, { cwd }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}
