import { createReadStream } from "node:fs";
import { decodeText, HaggleError, isHaggleError, parseJson } from "@haggle/core";
import type { BaseScenario, Game } from "@haggle/world";
import writeFileAtomic from "write-file-atomic";

const MAX_MEGABYTES = 64;
const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;

export async function readScenario(path: string, game: Game): Promise<BaseScenario> {
  let text: string;
  try {
    // A pipe has no size to ask for, so read to one byte past the limit.
    const bytes = Buffer.concat(await createReadStream(path, { end: MAX_BYTES }).toArray());
    if (bytes.length > MAX_BYTES)
      throw new HaggleError("file/size", `It is over the limit of ${MAX_MEGABYTES} MB.`);
    text = decodeText(bytes);
  } catch (cause) {
    throw new HaggleError("file/read", `Cannot read the scenario ${path}. ${explain(cause)}`, {
      cause,
    });
  }
  return game.parseScenario(parseJson(text, path), path);
}

export function writeScenario(path: string, scenario: BaseScenario): void {
  try {
    writeFileAtomic.sync(path, `${layOut(scenario)}\n`);
  } catch (cause) {
    throw new HaggleError("file/write", `Cannot write the scenario ${path}. ${explain(cause)}`, {
      cause,
    });
  }
}

/** One line for each setting, factory and contract: short enough to read, edit and diff. */
function layOut(scenario: BaseScenario): string {
  const fields = Object.entries(scenario).map(([key, value]) => {
    const listsRecords = Array.isArray(value) && typeof value[0] === "object";
    const text = listsRecords
      ? `[\n  ${value.map((record) => JSON.stringify(record)).join(",\n  ")}\n]`
      : JSON.stringify(value, null, Array.isArray(value) ? 0 : 2);
    return `${JSON.stringify(key)}: ${text}`.replace(/^/gm, "  ");
  });
  return `{\n${fields.join(",\n")}\n}`;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file or folder: check the path.",
  ENOTDIR: "Part of that path is not a folder.",
  EISDIR: "It is a folder: name a file.",
  EACCES: "Permission was denied.",
  ENOSPC: "The disk is full.",
};

function explain(error: unknown): string {
  if (isHaggleError(error)) return error.message;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}
