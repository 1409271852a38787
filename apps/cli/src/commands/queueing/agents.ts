import { didYouMean, HaggleError, show } from "@haggle/core";
import { type QueueingAgent, queueingAgent } from "@haggle/queueing";
import { type FileKind, isFile, loadFile, parseAgentSpec, typedParams } from "@haggle/tournament";
import { gameSource } from "../../games/registry.js";
import type { Scenario } from "./network.js";

type Maker = (
  parameters: Readonly<Record<string, unknown>>,
) => QueueingAgent | Promise<QueueingAgent>;

const isAgent = (value: unknown): value is QueueingAgent =>
  typeof Object(value).start === "function";

const AGENT_FILE: FileKind<Maker> = {
  noun: "agent",
  shares: (specifier) => specifier === "haggle/queueing",
  pick: (path, exports) => async (parameters) => {
    const { default: found } = Object(exports);
    const agent = typeof found === "function" ? await found(parameters) : found;
    if (isAgent(agent) && (agent !== found || Object.keys(parameters).length === 0)) return agent;
    throw new HaggleError(
      "agent/none",
      `The default export of ${path} must be a QueueingAgent or, to take parameters, a function that returns one.`,
    );
  },
};

/** Each goes by the name that was typed. Its own parameters come before those of the overrides. */
export async function loadAgents(
  typed: readonly string[],
  parameters: Scenario["parameters"],
): Promise<QueueingAgent[]> {
  const specs = typed.map(parseAgentSpec);
  const targets = specs.map(({ target }) => target);
  const unused = [...parameters.keys()].find((name) => !targets.includes(name));
  if (unused !== undefined) {
    throw new HaggleError(
      "queueing/agent",
      `The overrides have parameters for ${show(unused)}, which is not among --agents.${didYouMean(unused, targets)}`,
    );
  }
  const twice = typed.find((name, place) => typed.indexOf(name) < place);
  if (twice !== undefined)
    throw new HaggleError("queueing/agent", `--agents names ${show(twice)} twice.`);
  const agents: QueueingAgent[] = [];
  for (const [place, spec] of specs.entries()) {
    const own = { ...parameters.get(spec.target), ...typedParams(spec, undefined) };
    const agent = isFile(spec.target)
      ? await (await loadFile(spec.target, AGENT_FILE, gameSource("oneshot").modules))(own)
      : queueingAgent(spec.target, own);
    agents.push({ name: typed[place], start: (network, random) => agent.start(network, random) });
  }
  return agents;
}
