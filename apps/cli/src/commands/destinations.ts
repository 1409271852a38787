import { resolve } from "node:path";
import { HaggleError } from "@haggle/core";
import { flagOf } from "../terminal/arguments.js";
import { requireWritable } from "../terminal/files.js";
import { requireReportPath } from "./report/outputs.js";

const WRITTEN = ["report", "out", "csv", "save", "saveReplay", "trace", "draw"];
const READ = ["demand", "load", "facilities", "locations", "overrides", "factors", "observed"];

/** Before any work: each file to be written can be, and is none that the command also uses. */
export function checkDestinations(
  paths: readonly string[],
  flags: Readonly<Record<string, unknown>>,
): void {
  requireReportPath(flags.report as string | undefined);
  const named = (names: readonly string[]): [flag: string, path: string][] =>
    names.flatMap((name) => (typeof flags[name] === "string" ? [[flagOf(name), flags[name]]] : []));
  const used = new Set(
    [...paths, ...named(READ).map(([, path]) => path)].map((path) => resolve(path)),
  );
  for (const [flag, path] of named(WRITTEN)) {
    if (used.has(resolve(path)))
      throw new HaggleError(
        "command/flags",
        `${flag} would replace ${path}, which this command also uses. Name another file.`,
      );
    requireWritable(path, "file");
    used.add(resolve(path));
  }
}
