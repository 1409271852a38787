import { readdirSync } from "node:fs";
import { parse } from "node:path";
import { didYouMean, HaggleError, show } from "@haggle/core";
import {
  type AgentClass,
  checkEntrant,
  type Entrant,
  type Game,
  isAgentClass,
  type NamedEntrant,
} from "@haggle/world";
import { type GameKit, type GameSource, loaderOf } from "../game-source.js";
import { AGENT_FILE } from "./agent-file.js";
import type { Bundle } from "./bundle.js";
import { digest } from "./digest.js";
import { loadFile } from "./load-file.js";
import { isFile, parseAgentSpec, typedParams } from "./spec.js";
import { withSources } from "./unpack.js";

/** A built-in id or a file, with any parameters (`file.ts:key=value`); or a class in this process. */
export type AgentReference = string | Entrant;

/** Finds an agent, and checks that it can play the game with its parameters. */
export async function resolveAgent(
  reference: AgentReference,
  kit: GameKit,
  source: GameSource,
  bundle?: Bundle | null,
): Promise<Required<NamedEntrant>> {
  if (typeof reference !== "string") return admit(reference, kit.game);
  const loader = await loaderOf(reference, source);
  if (loader) {
    const agent = await loader.load(reference, kit.game);
    if (bundle && bundle.hash !== digest(await loader.fingerprint(reference, kit.game))) {
      throw new HaggleError(
        "agent/changed",
        `The code of ${reference} here is not the code that was entered. Install the same version.`,
      );
    }
    return admit({ agent, name: reference }, kit.game);
  }
  const spec = parseAgentSpec(reference);
  const load = (file?: string): Promise<AgentClass> =>
    loadFile(spec.target, AGENT_FILE, source.modules, file);
  const agent = isFile(spec.target)
    ? await (bundle?.sources ? withSources(bundle.sources, load) : load())
    : builtIn(spec.target, kit);
  return admit({ agent, name: reference, params: typedParams(spec, agent.params) }, kit.game);
}

/** A game may host the agents of another. */
function admit(entrant: Entrant, game: Game): Required<NamedEntrant> {
  const named = typeof entrant === "function" ? { agent: entrant } : entrant;
  if (!game.adapt || !isAgentClass(named?.agent)) return checkEntrant(entrant, game.agentKind);
  const { agent } = named;
  return checkEntrant({ name: agent.name, ...named, agent: game.adapt(agent) }, game.agentKind);
}

/** Replaces each short name by the agents that it stands for. */
export async function expandAgents(
  references: readonly AgentReference[],
  source: GameSource,
  game: Game,
): Promise<AgentReference[]> {
  const expanded: AgentReference[] = [];
  for (const reference of references) {
    const loader = await loaderOf(reference, source);
    expanded.push(...(loader?.expand(reference as string, game) ?? [reference]));
  }
  return expanded;
}

export function nameOf(reference: AgentReference, game: Game): string {
  return typeof reference === "string" ? reference : admit(reference, game).name;
}

export function builtIn(id: string, { game, agents }: GameKit): AgentClass {
  const found = agents.find((entry) => entry.id === id);
  if (found) return found.agent;

  const ids = agents.map((entry) => entry.id);
  const byClass = agents.find(({ agent }) => agent.name === id);
  const files = readdirSync(".").filter(isFile);
  const policy = /\.json$/i.test(id) ? `policy:${id}` : undefined;
  const meant = byClass?.id ?? policy ?? files.find((file) => parse(file).name === id);
  const hint = meant ? ` Did you mean "${meant}"?` : didYouMean(id, [...ids, ...files]);
  throw new HaggleError(
    "agent/unknown",
    `Unknown agent ${show(id)}.${hint} An agent is a .ts or .js file, or one of ${game.id}'s own: ${ids.join(", ")}.`,
  );
}
