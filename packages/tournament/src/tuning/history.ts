import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { decodeText, HaggleError, parseJson, refuseNewerFormat, validate } from "@haggle/core";
import writeFileAtomic from "write-file-atomic";
import { z } from "zod";
import { firstDifference } from "../store/difference.js";
import type { Parameter, Setting } from "./parameters.js";
import type { Candidate } from "./search.js";

const FORMAT_VERSION = 1;
const MAX_MEGABYTES = 64;
export const MAX_GENERATIONS = 1_000;
export const MAX_POPULATION = 200;

const candidate = z.object({
  params: z.record(z.string(), z.union([z.number(), z.string(), z.boolean()])),
  score: z.number().nullable(),
});

const historySchema = z.object({
  format: z.literal("haggle-tuning"),
  formatVersion: z.literal(FORMAT_VERSION),
  /** All that the scores depend on but the agents' code. */
  settings: z.looseObject({ seed: z.string() }),
  /** Of the code of each agent that is not built in, by its name. */
  hashes: z.record(z.string(), z.string()),
  generations: z.array(z.array(candidate).min(2).max(MAX_POPULATION)).max(MAX_GENERATIONS),
});

export type Heading = Pick<z.infer<typeof historySchema>, "settings" | "hashes">;

/** A search so far, as it is stored. */
export interface History extends Heading {
  readonly generations: readonly (readonly Candidate[])[];
}

/** `undefined` if there is no such file yet. */
export function readHistory(path: string): History | undefined {
  const bytes = onFile(path, () => {
    accessSync(`${dirname(path)}/.`, constants.W_OK);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) throw new Error("it is not a file");
    if (stats && stats.size > MAX_MEGABYTES * 2 ** 20)
      throw new Error(`it is over the limit of ${MAX_MEGABYTES} MB`);
    return stats?.size ? readFileSync(path) : undefined;
  });
  if (!bytes) return undefined;
  const subject = `tuning file ${path}`;
  const stored = parseJson(decodeText(bytes), path);
  refuseNewerFormat(stored, FORMAT_VERSION, subject);
  return validate(historySchema, stored, { code: "tuning/file", subject });
}

export function writeHistory(path: string, { settings, hashes, generations }: History): void {
  const heading = { format: "haggle-tuning", formatVersion: FORMAT_VERSION };
  const text = JSON.stringify({ ...heading, settings, hashes, generations });
  onFile(path, () => {
    if (text.length > MAX_MEGABYTES * 2 ** 20)
      throw new Error(`it would pass the limit of ${MAX_MEGABYTES} MB`);
    writeFileAtomic.sync(path, `${text}\n`);
  });
}

/** Refuses a file that holds another search. */
export function requireSameSearch(path: string, stored: Heading, given: Heading): void {
  const edited = Object.keys(given.hashes).find(
    (name) => given.hashes[name] !== stored.hashes[name],
  );
  const change =
    firstDifference(stored.settings, given.settings) ??
    (edited && `the code of ${edited} has changed`);
  if (!change) return;
  throw new HaggleError(
    "tuning/changed",
    `${path} cannot be resumed: ${change}. Put that back, or write to another file.`,
  );
}

/** Refuses values that an edit of the file, or of a built-in agent, has put out of range. */
export function requireValues(
  path: string,
  { generations }: History,
  parameters: readonly Parameter[],
): void {
  const fits = (setting: Setting, each: Parameter): boolean => {
    const value = setting[each.name];
    if ("values" in each) return each.values.includes(value);
    return typeof value === "number" && value >= each.min && value <= each.max;
  };
  for (const { params } of generations.flat()) {
    const odd = parameters.find((each) => !fits(params, each));
    if (odd) {
      throw new HaggleError(
        "tuning/file",
        `${path} cannot be resumed: it holds a value of ${odd.name} that the agent does not take. Write to another file.`,
      );
    }
  }
}

function onFile<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const reason = code === "ENOENT" ? "its folder does not exist" : message;
    throw new HaggleError("tuning/file", `Cannot use the tuning file ${path}: ${reason}.`, {
      cause,
    });
  }
}
