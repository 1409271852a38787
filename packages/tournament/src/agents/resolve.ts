import { existsSync } from "node:fs";
import { didYouMean, HaggleError, show } from "@haggle/core";
import { type AgentClass, checkEntrant, type Entrant, type NamedEntrant } from "@haggle/world";
import type { GameKit, GameSource } from "../game-source.js";
import { loadAgentFile } from "./load-file.js";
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
  const agent = isFile(spec) ? await loadAgentFile(spec.target, source) : builtIn(spec.target, kit);
  return checkEntrant(
    { agent, name: reference, params: typedParams(spec, agent.params) },
    kit.game.agentKind,
  );
}

export function builtIn(id: string, { game, agents }: GameKit): AgentClass {
  const found = agents.find((entry) => entry.id === id);
  if (found) return found.agent;

  const ids = agents.map((entry) => entry.id);
  const meant =
    agents.find(({ agent }) => agent.name === id)?.id ?? [`${id}.ts`, `${id}.js`].find(existsSync);
  const hint = meant ? ` Did you mean "${meant}"?` : didYouMean(id, ids);
  throw new HaggleError(
    "agent/unknown",
    `Unknown agent ${show(id)}.${hint} An agent is a .ts or .js file, or one of ${game.id}'s own: ${ids.join(", ")}.`,
  );
}
