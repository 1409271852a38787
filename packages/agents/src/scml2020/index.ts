export {
  BuyCheapSellExpensiveAgent,
  DecentralizingAgent,
  DoNothingAgent,
  IndDecentralizingAgent,
  IndependentNegotiationsAgent,
  MarketAwareBuyCheapSellExpensiveAgent,
  MarketAwareDecentralizingAgent,
  MarketAwareIndDecentralizingAgent,
  MarketAwareIndependentNegotiationsAgent,
  MarketAwareMovingRangeAgent,
  MarketAwareReactiveAgent,
  MovingRangeAgent,
  RandomAgent,
  ReactiveAgent,
} from "./agents.js";
export { scml2020Agents } from "./catalog.js";
export { ComposedAgent } from "./components/composed-agent.js";
export * as negotiation from "./components/negotiation.js";
export type { Plan, Side } from "./components/plan.js";
export * as prediction from "./components/prediction.js";
export * as production from "./components/production.js";
export * as signing from "./components/signing.js";
export type {
  NegotiationStrategy,
  SigningStrategy,
  Strategies,
  Strategy,
} from "./components/strategy.js";
export * as trading from "./components/trading.js";
export { LinearAspirationNegotiator } from "./controllers/linear-negotiator.js";
export { StepController } from "./controllers/step-controller.js";
export { SyncController } from "./controllers/sync-controller.js";
export { SatisficerAgent } from "./satisficer/agent.js";
