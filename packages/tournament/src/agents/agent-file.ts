import { HaggleError, show } from "@haggle/core";
import { AGENT_KIND, type AgentClass, isAgentClass } from "@haggle/world";
import type { FileKind } from "./load-file.js";

export const AGENT_FILE: FileKind<AgentClass> = {
  noun: "agent",
  shares: (specifier) => !specifier.includes("/"),
  pick: pickAgent,
};

/** The default export, or else the only exported agent class. */
function pickAgent(path: string, loaded: unknown): AgentClass {
  if (isAgentClass(loaded)) return loaded;
  const exports: Record<string, unknown> = Object(loaded);
  if (isAgentClass(exports.default)) return exports.default;

  // A base class that the file passes on declares its kind itself; an agent only inherits it.
  const agents = Object.values(exports)
    .filter(isAgentClass)
    .filter((agent) => !Object.hasOwn(agent, AGENT_KIND));
  if (agents.length === 1) return agents[0];
  const problem =
    agents.length > 1
      ? `exports several agents (${agents.map((agent) => agent.name).join(", ")}). Make one the default export`
      : `exports no agent${"default" in exports ? `: its default export is ${show(exports.default)}` : ""}. Add \`export default class MyAgent extends …\` with one of Haggle's agent bases`;
  throw new HaggleError("agent/none", `${path} ${problem}.`);
}
