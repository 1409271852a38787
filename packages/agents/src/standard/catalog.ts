import type { BuiltInAgent } from "@haggle/world";
import { oneShotAgents } from "../oneshot/catalog.js";
import { GreedyStdAgent } from "./greedy.js";
import { RandomStdAgent } from "./random.js";
import { SyncRandomStdAgent } from "./sync-random.js";

const own: readonly BuiltInAgent[] = [
  {
    id: "greedy",
    agent: GreedyStdAgent,
    summary: "Concedes on price; fills today, then later days",
  },
  {
    id: "sync-random",
    agent: SyncRandomStdAgent,
    summary: "Splits today's need at random; offers spare partners a later day",
  },
  { id: "random", agent: RandomStdAgent, summary: "Offers and answers at random" },
];

/** The built-in Standard agents, then OneShot's. Where an id is taken, OneShot's has a prefix. */
export const standardAgents: readonly BuiltInAgent[] = [
  ...own,
  ...oneShotAgents.map((entry) =>
    own.some(({ id }) => id === entry.id) ? { ...entry, id: `oneshot-${entry.id}` } : entry,
  ),
];
