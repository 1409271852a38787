import type { BuiltInAgent } from "@haggle/world";
import { oneShotAgents } from "../oneshot/catalog.js";
import { ChampionStdAgent } from "./champion/agent.js";
import { GreedyStdAgent } from "./greedy.js";
import { RandomStdAgent } from "./random.js";
import { PartnerRankerStdAgent } from "./sparring/partner-ranker.js";
import { StockKeeperStdAgent } from "./sparring/stock-keeper.js";
import { TodayFirstStdAgent } from "./sparring/today-first.js";
import { SyncRandomStdAgent } from "./sync-random.js";

const own: readonly BuiltInAgent[] = [
  {
    id: "champion",
    agent: ChampionStdAgent,
    summary: "Values each deal against its order book; learns what each partner takes",
  },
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
  {
    id: "today-first",
    agent: TodayFirstStdAgent,
    summary: "Sparring: fills today, then offers small lots for the next days",
  },
  {
    id: "partner-ranker",
    agent: PartnerRankerStdAgent,
    summary: "Sparring: favours partners that deal; grows urgent late in the game",
  },
  {
    id: "stock-keeper",
    agent: StockKeeperStdAgent,
    summary: "Sparring: keeps a day's production in stock, and sells against it",
  },
];

/** The built-in Standard agents, then OneShot's. Where an id is taken, OneShot's has a prefix. */
export const standardAgents: readonly BuiltInAgent[] = [
  ...own,
  ...oneShotAgents.map((entry) =>
    own.some(({ id }) => id === entry.id) ? { ...entry, id: `oneshot-${entry.id}` } : entry,
  ),
];
