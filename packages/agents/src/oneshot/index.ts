export { SingleAgreementAspirationAgent } from "./aspiration.js";
export { oneShotAgents } from "./catalog.js";
export { ChampionOneShotAgent } from "./champion/agent.js";
export { GreedyOneShotAgent } from "./greedy.js";
export { GreedySyncAgent } from "./greedy-sync.js";
export { DoNothingAgent, NiceAgent, RandomOneShotAgent } from "./simple.js";
export { GreedySingleAgreementAgent, SingleAgreementRandomAgent } from "./single-agreement.js";
export {
  EqualDistOneShotAgent,
  RandDistOneShotAgent,
  SyncRandomOneShotAgent,
} from "./sync-random.js";
