// The official simulator, from the command line.
import { spawnSync } from "node:child_process";
import { delimiter } from "node:path";
import type { Scenario } from "@haggle/scml-oneshot/family";
import type { SeatInfo } from "@haggle/world";
import { parseReference } from "../agents/reference.js";
import { errand } from "./errand.js";
import { interpreter, PACKAGE_FOLDER, pythonEnvironment } from "./interpreter.js";

export interface ExportOptions {
  readonly game: string;
  readonly seed: number;
  readonly days?: number;
  readonly perLevel?: readonly number[];
}

export interface OfficialResult {
  /** The release that played. */
  readonly scml: string;
  readonly seats: readonly (SeatInfo & { readonly score: number })[];
}

/** Draws a world with the official generator. */
export function exportOfficial(options: ExportOptions): unknown {
  return errand("export", options);
}

/** Plays a scenario in the official simulator. The agents fill the seats in turn. */
export function playOfficial(
  scenario: Scenario,
  references: readonly string[],
  seed: number,
): OfficialResult {
  const agents = references.map((name) => ({
    name,
    entry: name.startsWith("py:") ? parseReference(name, scenario.game) : null,
  }));
  return errand("play", { scenario, agents, seed });
}

/** Runs Python with `haggle_bridge` on its path, and returns its exit code. */
export function runPython(args: readonly string[]): number {
  const python = interpreter();
  errand("check", null, python);
  const PYTHONPATH = [PACKAGE_FOLDER, process.env.PYTHONPATH].filter(Boolean).join(delimiter);
  const env = { ...pythonEnvironment(), PYTHONPATH };
  return spawnSync(python, args, { stdio: "inherit", env }).status ?? 1;
}
