export { Agenda, type AgendaRanges, type Offer, type Range } from "./agenda.js";
export { type Contract, type OfferState, OneShotAgent, type Reply } from "./agent/agent.js";
export type { OneShotAWI } from "./agent/awi/awi.js";
export type { Profile } from "./agent/awi/factory-view.js";
export type { OneShotState } from "./agent/awi/snapshot.js";
export { OneShotIndNegotiatorsAgent } from "./agent/independent/agent.js";
export {
  EndingNegotiator,
  type Negotiator,
  type OfferUtility,
} from "./agent/independent/negotiators.js";
export type { NMI } from "./agent/nmi.js";
export { OneShotPolicy } from "./agent/policy.js";
export { OneShotSingleAgreementAgent } from "./agent/single-agreement-agent.js";
export { OneShotSyncAgent } from "./agent/sync-agent.js";
export type { ExogenousSummary, FigureName, NegotiationState, OneShotEvent } from "./events.js";
export {
  generateOneShot,
  type OneShotOptions,
  type OneShotScenario,
  OneShotWorld,
  oneShotGame,
  parseOneShot,
} from "./oneshot.js";
export type { Aggregates, LimitOptions } from "./profit/arguments.js";
export type { Offers } from "./profit/deals.js";
export type { UFunLimit } from "./profit/limits.js";
export type { OneShotUFunOptions } from "./profit/options.js";
export type { Lot, ProfitTerms } from "./profit/profit.js";
export { OneShotUFun } from "./profit/ufun.js";
export { RULES as ONESHOT_RULES, type RuleName, type Rules } from "./rules.js";
export type { Draw } from "./scenario/options.js";
