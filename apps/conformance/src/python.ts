import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { HaggleError } from "@haggle/core";

const REQUIREMENTS = fileURLToPath(new URL("../peers/requirements.txt", import.meta.url));
const ENVIRONMENT = fileURLToPath(new URL("../peers/.venv", import.meta.url));
const PYTHON = join(ENVIRONMENT, process.platform === "win32" ? "Scripts" : "bin", "python");

/** Runs a script beside the pinned peers, which it installs on first use. Returns what it printed. */
export function runWithPeers(script: URL, input: unknown): unknown {
  const stamp = join(ENVIRONMENT, "installed.txt");
  const wanted = readFileSync(REQUIREMENTS, "utf8");
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== wanted) {
    console.error("Installing the Python peers...");
    run(process.env.PYTHON ?? "python3", ["-m", "venv", ENVIRONMENT]);
    run(PYTHON, [
      "-m",
      "pip",
      "install",
      "--quiet",
      "--disable-pip-version-check",
      "-r",
      REQUIREMENTS,
    ]);
    writeFileSync(stamp, wanted);
  }
  return JSON.parse(run(PYTHON, [fileURLToPath(script)], JSON.stringify(input)));
}

function run(command: string, args: readonly string[], input = ""): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (status === 0) return stdout;
  throw new HaggleError(
    "peers/python",
    `${command} ${args.join(" ")} failed. The peers need Python 3.11 or later; PYTHON names another.\n${error?.message ?? stderr}`,
  );
}
