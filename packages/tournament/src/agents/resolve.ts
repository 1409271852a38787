import { readdirSync } from "node:fs";
import { parse } from "node:path";
import { didYouMean, HaggleError, show } from "@haggle/core";
import { type AgentClass, checkEntrant, type Entrant, type NamedEntrant } from "@haggle/world";
import type { GameKit, GameSource } from "../game-source.js";
import { AGENT_FILE } from "./agent-file.js";
import { loadFile } from "./load-file.js";
import { isFile, parseAgentSpec, typedParams } from "./spec.js";

/** A built-in id or a file, with any parameters (`file.ts:key=value`); or a class in this process. */
export type AgentReference = string | Entrant;

/** Finds an agent, and checks that it can play the game with its parameters. */
export async function resolveAgent(
  reference: AgentReference,
  kit: GameKit,
  source: GameSource,
): Promise<Required<NamedEntrant>> {
  if (typeof reference !== "string") return checkEntrant(reference, kit.game.agentKind);
  const spec = parseAgentSpec(reference);
  const agent = isFile(spec.target)
    ? await loadFile(spec.target, AGENT_FILE, source.modules)
    : builtIn(spec.target, kit);
  return checkEntrant(
    { agent, name: reference, params: typedParams(spec, agent.params) },
    kit.game.agentKind,
  );
}

export function builtIn(id: string, { game, agents }: GameKit): AgentClass {
  const found = agents.find((entry) => entry.id === id);
  if (found) return found.agent;

  const ids = agents.map((entry) => entry.id);
  const byClass = agents.find(({ agent }) => agent.name === id);
  const files = readdirSync(".").filter(isFile);
  const meant = byClass?.id ?? files.find((file) => parse(file).name === id);
  const hint = meant ? ` Did you mean "${meant}"?` : didYouMean(id, [...ids, ...files]);
  throw new HaggleError(
    "agent/unknown",
    `Unknown agent ${show(id)}.${hint} An agent is a .ts or .js file, or one of ${game.id}'s own: ${ids.join(", ")}.`,
  );
}
