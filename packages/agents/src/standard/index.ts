export { standardAgents } from "./catalog.js";
export { ChampionStdAgent } from "./champion/agent.js";
export { GreedyStdAgent } from "./greedy.js";
export { RandomStdAgent } from "./random.js";
export { SyncRandomStdAgent } from "./sync-random.js";
