import { HaggleError } from "@haggle/core";
import { type OneShotPlayOptions, toOneShotAgent } from "@haggle/learning";
import { readPolicy } from "@haggle/learning/files";
import { type AgentLoader, isFile, resolveAgent } from "@haggle/tournament";
import { parsePolicyReference } from "./policy-reference.js";
import { gameSource, loadGame } from "./registry.js";

/** The `policy:` agents of worlds and tournaments. */
const loader: AgentLoader = {
  expand: (reference) => [reference],
  async load(reference, game) {
    const { paths, options } = parsePolicyReference(reference);
    const policies = paths.map((path) => readPolicy(path));
    const fallback =
      options.fallback === undefined ? undefined : await builtIn(String(options.fallback), game.id);
    return toOneShotAgent(policies, { ...options, fallback });
  },
  // Of the content, so that a file may be saved again in another encoding or layout.
  fingerprint: async (reference) =>
    JSON.stringify(parsePolicyReference(reference).paths.map((path) => readPolicy(path))),
};

/** A file would not be part of the fingerprint. */
async function builtIn(id: string, game: string): Promise<OneShotPlayOptions["fallback"]> {
  if (isFile(id) || id.includes(":"))
    throw new HaggleError("agent/spec", `A policy's fallback is a built-in agent's id, got ${id}.`);
  const family = game === "standard" ? game : "oneshot";
  const { agent } = await resolveAgent(id, await loadGame(family), gameSource(family));
  return agent as OneShotPlayOptions["fallback"];
}

export default loader;
