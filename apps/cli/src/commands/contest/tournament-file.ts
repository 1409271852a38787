import { dirname, isAbsolute, join } from "node:path";
import {
  didYouMean,
  HaggleError,
  isHaggleError,
  parseJson,
  refuseNewerFormat,
  requireShallow,
  show,
} from "@haggle/core";
import type { Command, Option } from "commander";
import { isPolicyReference } from "../../games/policy-reference.js";
import { readTextFile } from "../../terminal/files.js";

const FORMAT_VERSION = 1;
const MAX_MEGABYTES = 1;
/** The parser takes a kilobyte for each, and compares every key with every other. */
const MAX_YAML_TOKENS = 50_000;
const PATHS = ["out", "report", "csv"];

type Flags = Record<string, unknown>;

export function isTournamentFile(subject: string): boolean {
  return /\.(json|ya?ml)$/i.test(subject);
}

/** Reads a file whose entries are the command's flags. Each goes through that flag's own parser. */
export async function readTournamentFile(
  path: string,
  { options }: Command,
): Promise<Flags & { readonly game: string }> {
  const refuse = (problem: string): never => {
    throw new HaggleError("tournament/file", `Invalid tournament file ${path}: ${problem}`);
  };
  const stored = await parse(path);
  if (!isRecord(stored)) return refuse("it must hold entries such as game and agents.");
  const subject = `tournament file ${path}`;
  refuseNewerFormat(stored, FORMAT_VERSION, subject);
  // An alias can stand inside what it names.
  requireShallow(stored, { code: "tournament/file", subject });

  const names = options.map((option) => option.attributeName());
  const { formatVersion: _, game, ...entries } = stored;
  const flags: Flags = {};
  for (const [key, value] of Object.entries(entries)) {
    const option = options.find((each) => [each.name(), each.attributeName()].includes(key));
    if (!option) {
      const hint = didYouMean(key, ["game", ...names]) || ` Known: game, ${names.join(", ")}.`;
      return refuse(`unknown entry ${show(key)}.${hint}`);
    }
    if (value === null) continue;
    try {
      flags[option.attributeName()] = valueFor(option, value, dirname(path));
    } catch (error) {
      const culprit = Array.isArray(value) && value.find(isRecord);
      const got = key === "redis" ? "" : culprit ? ` holds ${show(culprit)}` : ` is ${show(value)}`;
      refuse(`${key}${got}. ${(error as Error).message}`);
    }
  }
  if (typeof game !== "string") return refuse("it must name its game, as in game: oneshot.");
  return { ...flags, game };
}

async function parse(path: string): Promise<unknown> {
  const text = await readTextFile(path, "tournament file", MAX_MEGABYTES);
  try {
    return /\.json$/i.test(path) ? parseJson(text, path) : await parseYaml(text, path);
  } catch (error) {
    if (!isHaggleError(error)) throw error;
    // The text at fault could be part of a password.
    const secret = /redis/i.test(text);
    throw secret ? new HaggleError(error.code, error.message.replace(/, at ".*$/s, ".")) : error;
  }
}

async function parseYaml(text: string, path: string): Promise<unknown> {
  const { Lexer, parse } = await import("yaml");
  let tokens = 0;
  for (const _ of new Lexer().lex(text)) {
    if (++tokens <= MAX_YAML_TOKENS) continue;
    const limit = MAX_YAML_TOKENS.toLocaleString("en-US");
    throw new HaggleError("yaml/size", `${path} is over the limit of ${limit} YAML tokens.`);
  }
  try {
    return parse(text, { prettyErrors: false, logLevel: "error" });
  } catch (error) {
    const { message, pos } = error as Error & { readonly pos?: readonly number[] };
    const line = pos ? ` at line ${text.slice(0, pos[0]).split("\n").length}` : "";
    const problem = /call stack/.test(message) ? "It is nested too deeply" : message;
    throw new HaggleError("yaml/syntax", `${path} is not valid YAML${line}. ${problem}.`);
  }
}

function valueFor(option: Option, value: unknown, folder: string): unknown {
  const name = option.attributeName();
  const read = (each: unknown, earlier?: unknown): unknown =>
    option.parseArg ? option.parseArg(asTyped(each), earlier) : asTyped(each);
  if (option.isBoolean()) {
    if (typeof value === "boolean") return value;
    throw new Error("Give true or false.");
  }
  if (name === "agents") {
    const agents = typeof value === "string" ? value.split(/,?\s+/) : [value].flat();
    return agents.map((agent) => besideFile(asTyped(agent), folder));
  }
  if (name === "set" && isRecord(value)) {
    const settings = Object.entries(value).map(([key, each]) =>
      typeof each === "string" ? read(`${key}=${each}`) : { [key]: each },
    );
    return Object.assign({}, ...settings);
  }
  if (option.variadic) return [value].flat().reduce((earlier, each) => read(each, earlier), {});
  const isPath = PATHS.includes(name) || (name === "python" && /[\\/]/.test(asTyped(value)));
  return isPath ? within(folder, asTyped(value)) : read(value);
}

/** As it would be typed after its flag. */
function asTyped(value: unknown): string {
  if (Array.isArray(value)) return value.map(asTyped).join(",");
  if (!isRecord(value)) return String(value);
  if (Object.keys(value).sort().join() === "max,min") return `${value.min}..${value.max}`;
  throw new Error(
    "Write it as you would after its flag, in quotes if it holds a colon and a space.",
  );
}

function besideFile(agent: string, folder: string): string {
  if (isPolicyReference(agent))
    return agent.replace(/(?<=^policy:|\.json\+).+?\.json/gi, (path) => within(folder, path));
  const [, prefix = "", file, rest] = /^(py:)?(.+?\.(?:[cm]?[jt]s|py))(:.*|)$/is.exec(agent) ?? [];
  return file === undefined ? agent : prefix + within(folder, file) + rest;
}

function within(folder: string, path: string): string {
  return isAbsolute(path) || folder === "." ? path : join(folder, path);
}

function isRecord(value: unknown): value is Flags {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
