import { HaggleError } from "@haggle/core";
import { parseSettings, typedParams } from "@haggle/tournament";

/** Saved policies as they are typed: `policy:a.json`, or `policy:a.json+b.json:key=value`. */
export interface PolicyReference {
  readonly paths: readonly string[];
  readonly options: Readonly<Record<string, unknown>>;
}

export function isPolicyReference(text: string): boolean {
  return text.startsWith("policy:");
}

export function parsePolicyReference(text: string): PolicyReference {
  const [, files, list] = /^policy:(.+?\.json)(?::(.*))?$/is.exec(text) ?? [];
  if (files === undefined) {
    throw new HaggleError(
      "agent/spec",
      `Cannot read the agent ${text}. Write it as policy:FILE.json, with any :key=value,key=value after it.`,
    );
  }
  const settings = list === undefined ? new Map() : parseSettings(list, text);
  return {
    paths: files.split(/(?<=\.json)\+/i),
    options: typedParams({ target: files, settings }, undefined),
  };
}
