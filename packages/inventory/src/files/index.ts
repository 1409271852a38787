// The only part of the package that needs Node.
import { existsSync } from "node:fs";
import {
  decodeText,
  HaggleError,
  parseJson,
  refuseUnknownOptions,
  requireJsonSize,
} from "@haggle/core";
import { readFileBytes } from "@haggle/core/internal/files";
import writeFileAtomic from "write-file-atomic";
import type {
  AgentOptions,
  SAAAgent,
  SavedAgent,
  WeightedSAAAgent,
} from "../newsvendor/agents/agent.js";
import { parseAgent, type RandomForestAgent } from "../newsvendor/agents/forest-agent.js";

const MAX_MEGABYTES = 256;
const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;

/** Writes a newsvendor agent whole, or leaves the file as it was. */
export function writeAgent(
  agent: WeightedSAAAgent | SavedAgent,
  path: string,
  options: { readonly overwrite?: boolean } = {},
): void {
  refuseUnknownOptions(options, ["overwrite"], "inventory/input");
  const { overwrite = false } = options;
  if (!overwrite && existsSync(path))
    throw new HaggleError("file/exists", `${path} exists. Choose another name, or set overwrite.`);
  try {
    const text = JSON.stringify(agent);
    if (text.length > MAX_BYTES) throw new Error(`It is over the limit of ${MAX_MEGABYTES} MB`);
    requireJsonSize(text, "It");
    writeFileAtomic.sync(path, text);
  } catch (cause) {
    throw new HaggleError(
      "file/write",
      `Cannot write the agent ${path}. ${Object(cause).message.replace(/\.$/, "")}.`,
      { cause },
    );
  }
}

/** Reads what `writeAgent` wrote. Pass the pre-processors that the agent was fitted with. */
export function readAgent(
  path: string,
  options: Pick<AgentOptions, "preProcessors"> = {},
): SAAAgent | RandomForestAgent {
  refuseUnknownOptions(options, ["preProcessors"], "inventory/input");
  const { preProcessors } = options;
  const bytes = readFileBytes(path, "agent", MAX_MEGABYTES);
  return parseAgent(parseJson(decodeText(bytes), path), {
    preProcessors,
    source: `agent ${path}`,
  });
}
