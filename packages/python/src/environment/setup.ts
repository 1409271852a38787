import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { HaggleError } from "@haggle/core";
import { errand } from "./errand.js";
import { environmentFolder, LEAGUE_AGENTS, pythonIn, SIMULATOR } from "./interpreter.js";

const CANDIDATES = ["python3", "python3.13", "python3.12", "python3.11", "python"];
const WANTED = [...SIMULATOR, ...LEAGUE_AGENTS].join(" ");

export interface PythonSetup {
  readonly python: string;
  /** Of Python, scml, negmas and scml-agents. */
  readonly versions: Readonly<Record<string, string>>;
}

/** Makes Haggle's own environment from the Python `base`, or leaves it be if it is complete. */
export function setUpPython(base?: string): PythonSetup {
  const folder = environmentFolder();
  const python = pythonIn(folder);
  const stamp = join(folder, "haggle-installed.txt");
  if (!(existsSync(stamp) && readFileSync(stamp, "utf8") === WANTED && works(python))) {
    const parent = recentPython(base);
    console.error(`Installing scml and the league's agents in ${folder}. It takes a few minutes.`);
    rmSync(stamp, { force: true });
    // Whatever the user has added stays, unless the Python under it has gone.
    if (!existsSync(join(folder, "bin", "pip")) || !isRecent(python))
      run(parent, ["-m", "venv", "--clear", folder], "On Debian or Ubuntu, install python3-venv.");
    const install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"];
    const retry = "Check the connection and the disk, and run the command again.";
    run(python, [...install, ...SIMULATOR], retry);
    run(python, [...install, "--no-compile", ...LEAGUE_AGENTS], retry);
    writeFileSync(stamp, WANTED);
  }
  return { python, versions: errand("check", null, python) };
}

function works(python: string): boolean {
  try {
    return Object.values(errand<object>("check", null, python)).every(Boolean);
  } catch {
    return false;
  }
}

function isRecent(python: string): boolean {
  const script = "import sys; print(sys.version_info >= (3, 11))";
  return spawnSync(python, ["-c", script], { encoding: "utf8" }).stdout?.trim() === "True";
}

function recentPython(named: string | undefined): string {
  const found = (named === undefined ? CANDIDATES : [named]).find(isRecent);
  if (found !== undefined) return found;
  const problem = named === undefined ? "The PATH has no" : `${named} is no`;
  throw new HaggleError(
    "python/missing",
    `${problem} Python 3.11 or later. Install one, and run \`haggle python setup --python PATH\`.`,
  );
}

function run(command: string, args: readonly string[], remedy: string): void {
  if (spawnSync(command, args, { stdio: ["ignore", 2, 2] }).status === 0) return;
  throw new HaggleError("python/setup", `\`${command} ${args.join(" ")}\` failed. ${remedy}`);
}
