import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { HaggleError } from "@haggle/core";

const NEGOTIATION_PEERS = new URL("../peers/requirements.txt", import.meta.url);
/** Where the scripts find `haggle_bridge`. */
const BRIDGE = fileURLToPath(new URL("../../../packages/python/py", import.meta.url));

/**
 * Runs a script beside the peers that `requirements` pins, and returns what it printed. They are
 * installed on first use, into a virtual environment in that file's folder.
 */
export function runWithPeers(
  script: URL,
  input: unknown,
  requirements = NEGOTIATION_PEERS,
): unknown {
  const environment = fileURLToPath(new URL(".venv", requirements));
  const python = join(environment, process.platform === "win32" ? "Scripts" : "bin", "python");
  const stamp = join(environment, "installed.txt");
  const wanted = readFileSync(requirements, "utf8");
  oneAtATime(environment, () => {
    if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
    console.error("Installing the Python peers...");
    run(process.env.PYTHON ?? "python3", ["-m", "venv", environment]);
    const install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"];
    run(python, [...install, "-r", fileURLToPath(requirements)]);
    writeFileSync(stamp, wanted);
  });
  return JSON.parse(run(python, [fileURLToPath(script)], JSON.stringify(input)));
}

/** A lock this old was left by a process that was killed. */
const STALE_MS = 600_000;

/** Test files run side by side, and two installs into one folder would spoil it. */
function oneAtATime(folder: string, work: () => void): void {
  const lock = join(folder, "installing");
  mkdirSync(folder, { recursive: true });
  for (;;) {
    try {
      mkdirSync(lock);
      break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      const since = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - since > STALE_MS) break;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    }
  }
  try {
    work();
  } finally {
    rmSync(lock, { recursive: true, force: true });
  }
}

function run(command: string, args: readonly string[], input = ""): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    input,
    env: { ...process.env, PYTHONPATH: BRIDGE },
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (status === 0) return stdout;
  throw new HaggleError(
    "peers/python",
    `${command} ${args.join(" ")} failed. The peers need Python 3.11 or later; PYTHON names another.\n${error?.message ?? stderr}`,
  );
}
