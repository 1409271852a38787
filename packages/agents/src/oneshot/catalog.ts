import type { BuiltInAgent } from "@haggle/world";
import { SingleAgreementAspirationAgent } from "./aspiration.js";
import { ChampionOneShotAgent } from "./champion/agent.js";
import { GreedyOneShotAgent } from "./greedy.js";
import { GreedySyncAgent } from "./greedy-sync.js";
import { DoNothingAgent, NiceAgent, RandomOneShotAgent } from "./simple.js";
import { GreedySingleAgreementAgent, SingleAgreementRandomAgent } from "./single-agreement.js";
import { OddsLearnerAgent } from "./sparring/odds-learner.js";
import { ProfitRankerAgent } from "./sparring/profit-ranker.js";
import { SmallLotsAgent } from "./sparring/small-lots.js";
import { SubsetMatcherAgent } from "./sparring/subset-matcher.js";
import {
  EqualDistOneShotAgent,
  RandDistOneShotAgent,
  SyncRandomOneShotAgent,
} from "./sync-random.js";

/** The built-in OneShot agents. The command line, the manual and the tests all read this list. */
export const oneShotAgents: readonly BuiltInAgent[] = [
  {
    id: "greedy",
    agent: GreedyOneShotAgent,
    summary: "Concedes on price; never counts its own deals",
  },
  {
    id: "rand-dist",
    agent: RandDistOneShotAgent,
    summary: "Splits its need at random; accepts offers that match it",
  },
  {
    id: "equal-dist",
    agent: EqualDistOneShotAgent,
    summary: "Splits its need evenly; accepts offers that match it",
  },
  { id: "sync-random", agent: SyncRandomOneShotAgent, summary: "The same strategy as rand-dist" },
  {
    id: "greedy-sync",
    agent: GreedySyncAgent,
    summary: "Takes the best-priced offers that stay below its need",
  },
  {
    id: "single-agreement-aspiration",
    agent: SingleAgreementAspirationAgent,
    summary: "Seeks one deal a day, and lowers its aim with time",
  },
  {
    id: "single-agreement-greedy",
    agent: GreedySingleAgreementAgent,
    summary: "Takes the most profitable offer; accepts no more after one deal",
  },
  {
    id: "single-agreement-random",
    agent: SingleAgreementRandomAgent,
    summary: "Takes an offer at random; accepts no more after one deal",
  },
  { id: "random", agent: RandomOneShotAgent, summary: "Offers and answers at random" },
  { id: "nice", agent: NiceAgent, summary: "Offers at random; accepts everything" },
  { id: "do-nothing", agent: DoNothingAgent, summary: "Ends every negotiation" },
  {
    id: "champion",
    agent: ChampionOneShotAgent,
    summary: "Learns each partner's odds; plans for the most expected profit",
  },
  {
    id: "subset-matcher",
    agent: SubsetMatcherAgent,
    summary: "Sparring: takes the offers nearest its need; never oversells",
  },
  {
    id: "profit-ranker",
    agent: ProfitRankerAgent,
    summary: "Sparring: takes the most profitable subset of offers",
  },
  {
    id: "odds-learner",
    agent: OddsLearnerAgent,
    summary: "Sparring: learns which quantities each partner takes",
  },
  { id: "small-lots", agent: SmallLotsAgent, summary: "Sparring: asks for small, even lots" },
];
