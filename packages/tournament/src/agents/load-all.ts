import { HaggleError, isHaggleError } from "@haggle/core";

const MOST_NAMED = 20;

/** Loads each agent in turn. One error names all that fail, so that a field is mended in one go. */
export async function loadAll<Reference, Loaded>(
  agents: readonly Reference[],
  load: (agent: Reference, place: number) => Promise<Loaded>,
): Promise<Loaded[]> {
  const loaded: Loaded[] = [];
  const failures = new Map<string, HaggleError>();
  for (const [place, agent] of agents.entries()) {
    try {
      loaded.push(await load(agent, place));
    } catch (error) {
      if (!isHaggleError(error)) throw error;
      failures.set(error.message, error);
      if (failures.size === MOST_NAMED) break;
    }
  }
  const [first] = failures.values();
  if (!first) return loaded;
  if (failures.size === 1) throw first;
  const list = [...failures.keys()].map((message, at) => `(${at + 1}) ${message}`).join(" ");
  throw new HaggleError(first.code, `Several agents cannot play. ${list}`, { cause: first });
}
