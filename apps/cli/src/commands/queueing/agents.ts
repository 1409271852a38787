import { didYouMean, HaggleError, show } from "@haggle/core";
import { type QueueingAgent, queueingAgent } from "@haggle/queueing";
import { type FileKind, isFile, loadFile, parseAgentSpec, typedParams } from "@haggle/tournament";
import { isPolicyReference, parsePolicyReference } from "../../games/policy-reference.js";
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
  const specs = typed.map((text) =>
    isPolicyReference(text) ? { target: text, settings: new Map() } : parseAgentSpec(text),
  );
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
    const agent = await loadAgent(spec.target, own);
    agents.push({ name: typed[place], start: (network, random) => agent.start(network, random) });
  }
  return agents;
}

async function loadAgent(target: string, parameters: Parameters<Maker>[0]): Promise<QueueingAgent> {
  if (isPolicyReference(target)) {
    const { paths, options } = parsePolicyReference(target);
    if (paths.length > 1)
      throw new HaggleError("queueing/agent", `A queueing agent plays one policy, got ${target}.`);
    const { toQueueingAgent } = await import("@haggle/learning");
    const { readPolicy } = await import("@haggle/learning/files");
    return toQueueingAgent(readPolicy(paths[0]), { ...parameters, ...options });
  }
  if (/\.json$/i.test(target))
    throw new HaggleError(
      "queueing/agent",
      `If ${target} is a saved policy, write policy:${target}.`,
    );
  if (!isFile(target)) return queueingAgent(target, parameters);
  return (await loadFile(target, AGENT_FILE, gameSource("oneshot").modules))(parameters);
}
