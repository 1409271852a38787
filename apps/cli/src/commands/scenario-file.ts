import type { BaseScenario, Game } from "@haggle/world";
import { readJsonFile, writeJsonFile } from "../terminal/files.js";

export async function readScenario(path: string, game: Game): Promise<BaseScenario> {
  return game.parseScenario(await readJsonFile(path, "scenario"), { source: path });
}

export function writeScenario(path: string, scenario: BaseScenario): void {
  writeJsonFile(path, "scenario", `${layOut(scenario)}\n`);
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
