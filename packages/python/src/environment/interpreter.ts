import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { HaggleError } from "@haggle/core";
import type { Refusal } from "../protocol.js";

/** The releases that the bridge is tested with. */
export const SIMULATOR = ["scml==0.8.4", "negmas==0.16.0"];
/** It asks for torch and tensorflow, which no winner needs. */
export const LEAGUE_AGENTS = ["--no-deps", "scml-agents==0.5.2"];

/** The folder that holds the package `haggle_bridge`. */
export const PACKAGE_FOLDER = fileURLToPath(new URL("../../py", import.meta.url));
export const LAUNCHER = join(PACKAGE_FOLDER, "launch.py");

/** The launcher's exit code on a Python that is too old. */
const OLD_PYTHON = 90;
const SET_UP = "`haggle python setup`";

/** Where `haggle python setup` works. All of a user's projects share it. */
export function environmentFolder(): string {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  return resolve(cache, "haggle", `python-${SIMULATOR[0].replace("==", "-")}`);
}

export function pythonIn(environment: string): string {
  return join(environment, "bin", "python");
}

/** HAGGLE_PYTHON, or else the one that setup made, or else the one on the PATH. */
export function interpreter(): string {
  if (process.platform === "win32")
    throw new HaggleError(
      "python/platform",
      "The Python bridge needs Linux or macOS. On Windows, use WSL.",
    );
  const named = process.env.HAGGLE_PYTHON;
  if (named) return existsSync(pythonIn(named)) ? pythonIn(named) : named;
  const own = pythonIn(environmentFolder());
  return existsSync(own) ? own : "python3";
}

/** Sets iterate in one order, sums come out the same on any machine, and forking is safe. */
export function pythonEnvironment(): NodeJS.ProcessEnv {
  const oneThread = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };
  return {
    ...oneThread,
    ...process.env,
    PYTHONHASHSEED: "0",
    PYTHONIOENCODING: "utf-8:backslashreplace",
  };
}

/** Python's refusal, with the command that mends it. */
export function refusalError({ code, message }: Refusal, python: string): HaggleError {
  const packages = {
    "python/no-scml": SIMULATOR,
    "python/version": SIMULATOR,
    "python/no-agents": LEAGUE_AGENTS,
  }[code];
  if (packages === undefined) return new HaggleError(code, message);
  const remedy = process.env.HAGGLE_PYTHON
    ? `Run \`${python} -m pip install ${packages.join(" ")}\`, or run ${SET_UP} and leave out --python.`
    : `Run ${SET_UP}, or name your own environment with --python PATH.`;
  return new HaggleError(code, `${message} ${remedy}`);
}

/** Why a Python gave no reply. `status` is its exit code, or `undefined` if it never ran. */
export function startError(python: string, status: number | null | undefined): HaggleError {
  if (status !== undefined && status !== OLD_PYTHON) {
    return new HaggleError(
      "python/broken",
      `${python} stopped without an answer. If it is a Python, its own error is above. ${SET_UP} makes an environment that works.`,
    );
  }
  const problem = status === undefined ? `There is no Python at ${python}` : `${python} is too old`;
  return new HaggleError(
    "python/missing",
    `${problem}. Install Python 3.11 or later and run ${SET_UP}, or name one with --python PATH.`,
  );
}
