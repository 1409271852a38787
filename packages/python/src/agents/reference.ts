import { readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { didYouMean, HaggleError, show } from "@haggle/core";
import { readFileBytes } from "@haggle/core/internal/files";
import { parseSettings, typedParams } from "@haggle/tournament";
import type { Entry, Target } from "../protocol.js";
import { findFinalist, groupMembers } from "./league.js";

const GAMES = ["oneshot", "standard"] as const;

const MAX_MEGABYTES = 8;

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const IN_FILE = new RegExp(String.raw`^(.+\.py)(?::(${NAME}))?$`, "isu");
const IN_MODULE = new RegExp(String.raw`^(${NAME}(?:\.${NAME})*)[.:](${NAME})$`, "u");
const PARTS = /^(?:py:)?(.*?)(?::(\s*\w+\s*=.*))?$/s;
const SHORT_NAME = /^[\w-]+$/;

export type BridgedGame = (typeof GAMES)[number];

export function requireBridged(game: string): BridgedGame {
  const bridged = GAMES.find((each) => each === game);
  if (bridged) return bridged;
  throw new HaggleError(
    "agent/wrong-game",
    `The Python bridge plays ${GAMES.join(" and ")}, not ${game}. \`haggle agents ${game}\` lists that game's own agents.`,
  );
}

/** Reads `py:module.Class`, `py:agent.py:Class` or a short name, with any `:key=value,key=value`. */
export function parseReference(reference: string, game: string): Entry {
  requireBridged(game);
  const [, named, settings] = PARTS.exec(String(reference)) as RegExpExecArray;
  const params =
    settings === undefined
      ? {}
      : typedParams({ target: named, settings: parseSettings(settings, reference) }, undefined);
  return { target: parseTarget(named, game), params };
}

function parseTarget(reference: string, game: string): Target {
  const folder = process.cwd();
  const [, file, inFile] = IN_FILE.exec(reference) ?? [];
  if (file !== undefined) return { game, folder, file: requireFile(file), name: inFile };

  const members = groupMembers(reference, game);
  if (members && members.length > 1) {
    throw new HaggleError(
      "agent/group",
      `py:${reference} is ${members.length} agents, and one is needed here: ${members.map((name) => `py:${name}`).join(", ")}.`,
    );
  }
  const short = members?.[0] ?? reference;
  const path = SHORT_NAME.test(short) ? findFinalist(short, game).path : reference;
  const [, module, name] = IN_MODULE.exec(path) ?? [];
  if (module !== undefined) return { game, folder, module, name };
  throw new HaggleError(
    "agent/spec",
    `Cannot read the agent ${show(`py:${reference}`)}. Write py:module.Class, py:agent.py:Class, or a short name such as py:winners-2025.`,
  );
}

function requireFile(path: string): string {
  const file = resolve(path);
  if (isA("isFile", file)) {
    // Python reads it later, and would take any size.
    readFileBytes(path, "agent", MAX_MEGABYTES);
    return realpathSync(file);
  }
  const neighbours = isA("isDirectory", dirname(file)) ? readdirSync(dirname(file)) : [];
  const hint = didYouMean(
    basename(file),
    neighbours.filter((name) => name.endsWith(".py")),
  );
  throw new HaggleError(
    "agent/file",
    `The agent file ${path} does not exist.${hint || ` Check the path: it led to ${file}.`}`,
  );
}

function isA(kind: "isFile" | "isDirectory", path: string): boolean {
  try {
    return statSync(path)[kind]();
  } catch {
    return false;
  }
}
