import { resolve } from "node:path";
import { HaggleError } from "@haggle/core";
import { requireWritable } from "../../terminal/files.js";

const WRITTEN = ["report", "out", "save", "replay"];
const READ = ["demand", "load"];

/** Before any work: each file to be written can be, and is none that the command also uses. */
export function checkDestinations(
  paths: readonly string[],
  flags: Readonly<Record<string, unknown>>,
): void {
  const named = (names: readonly string[]): [flag: string, path: string][] =>
    names.flatMap((name) => (typeof flags[name] === "string" ? [[`--${name}`, flags[name]]] : []));
  const used = new Set(
    [...paths, ...named(READ).map(([, path]) => path)].map((path) => resolve(path)),
  );
  for (const [flag, path] of named(WRITTEN)) {
    if (used.has(resolve(path)))
      throw new HaggleError(
        "inventory/flags",
        `${flag} would replace ${path}, which this command also uses. Name another file.`,
      );
    requireWritable(path, "file");
    used.add(resolve(path));
  }
}
