import { HaggleError, parseJson, refuseNewerFormat } from "@haggle/core";
import { type Feature, parseAgent, type SAAAgent } from "@haggle/inventory/newsvendor";
import { readTextFile, writeJsonFile } from "../../../terminal/files.js";

/** Fitted agents, with how to read their features from a table. */
export interface StoredAgents {
  readonly itemColumn: string | undefined;
  readonly dateColumn: string | undefined;
  readonly features: readonly Feature[];
  /** `item` is what the item column says of its rows. */
  readonly agents: readonly {
    readonly name: string;
    readonly item: string | undefined;
    readonly agent: SAAAgent;
  }[];
}

const FORMAT_VERSION = 1;
const MAX_MEGABYTES = 256;

export function writeAgents(path: string, stored: StoredAgents): void {
  const text = JSON.stringify({ formatVersion: FORMAT_VERSION, ...stored });
  writeJsonFile(path, "agents", text, MAX_MEGABYTES);
}

export async function readAgents(path: string): Promise<StoredAgents> {
  const stored = Object(parseJson(await readTextFile(path, "agents", MAX_MEGABYTES), path));
  refuseNewerFormat(stored, FORMAT_VERSION, `file ${path}`);
  const { formatVersion, itemColumn, dateColumn, features, agents } = stored;
  const isText = (value: unknown): boolean => value === undefined || typeof value === "string";
  const sound =
    formatVersion === FORMAT_VERSION &&
    [itemColumn, dateColumn].every(isText) &&
    Array.isArray(agents) &&
    agents.every((entry) => typeof entry?.name === "string" && isText(entry.item));
  if (!sound)
    throw new HaggleError(
      "inventory/agent",
      `${path} is not a file that haggle inventory newsvendor --save wrote.`,
    );
  return {
    itemColumn,
    dateColumn,
    features,
    agents: agents.map((entry) => ({
      ...entry,
      agent: parseAgent(entry.agent, { source: `agent in ${path}` }),
    })),
  };
}
