export { type RenegotiationRequest, SCML2019Agent } from "./agent/agent.js";
export type { NegotiationRequest, Prospect, SCML2019AWI } from "./agent/awi/awi.js";
export type { Contract } from "./agent/contract.js";
export type { Negotiation, Negotiator, RequestOptions } from "./agent/negotiation.js";
export { Consumer, FactoryManager, Miner } from "./agent/roles.js";
export type { FigureName, FinancialReport, Loan, MarketStats, SCML2019Event } from "./events.js";
export { Factory } from "./factory/factory.js";
export type { Job, ScheduledJob } from "./factory/job-table.js";
export type { FactoryOptions } from "./factory/options.js";
export type { ProductionFailure, ProductionReport } from "./factory/plant.js";
export type { FactoryState } from "./factory/state.js";
export { gameOf } from "./game.js";
export { generateScenario } from "./generators/generate.js";
export type {
  ChainOptions,
  GeneratorOptions,
  LeagueOptions,
  RandomOptions,
} from "./generators/options.js";
export type { Agenda, Offer, Resolution } from "./market/agenda.js";
export type { CFP, CFPTerms } from "./market/cfp.js";
export type { CFPQuery } from "./market/cfp-board.js";
export type { Term, Values } from "./market/term.js";
export { FastFactorySimulator } from "./planning/fast-simulator.js";
export type { SimulatorOptions } from "./planning/forecast.js";
export {
  GreedyScheduler,
  type ProductionNeed,
  type Schedule,
  type SchedulerOptions,
  type SchedulerTactics,
} from "./planning/scheduler.js";
export type { FactorySimulator } from "./planning/simulator.js";
export { STRATEGIES } from "./planning/slots.js";
export { SlowFactorySimulator } from "./planning/slow-simulator.js";
export { RULES, type RuleName, type Rules } from "./rules.js";
export { type Catalog, catalogOf } from "./scenario/catalog.js";
export type { ManufacturingProfile, Process, Product } from "./scenario/production.js";
export { parseScenario, type Scenario, type ScenarioInput } from "./scenario/scenario.js";
export type { MechanismName, Settings } from "./scenario/settings.js";
export {
  type ConsumptionProfile,
  consumptionProfile,
  demandOn,
  type MiningProfile,
} from "./scenario/traders.js";
export { FactoryWorld, type Traders } from "./world.js";
