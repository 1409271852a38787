export { OneShotAdapter } from "./adapter/adapter.js";
export { SCML2020Agent } from "./agent/agent.js";
export type { SCML2020AWI } from "./agent/awi/awi.js";
export type { FactoryState, Profile } from "./agent/awi/factory-view.js";
export type { Contract } from "./agent/contract.js";
export type { Controller, Negotiator } from "./agent/negotiator.js";
export type {
  NegotiationRequest,
  NegotiationsRequest,
  RequestResult,
  RequestTerms,
} from "./agent/request.js";
export type { FigureName, Notice, ProductionFailure, SCML2020Event } from "./events.js";
export type { WorldFigures } from "./figures.js";
export { scml2020Game } from "./game.js";
export { NO_COMMAND } from "./production/schedule.js";
export { FactorySimulator } from "./production/simulator.js";
export type { ScheduleOptions, SlotOptions, Slots } from "./production/slots.js";
export { RULES as SCML2020_RULES, type RuleName } from "./rules.js";
export { generateSCML2020 } from "./scenario/generate.js";
export type { SCML2020Options } from "./scenario/options.js";
export { parseSCML2020, type SCML2020Scenario } from "./scenario/scenario.js";
export { Timeline } from "./timeline.js";
export type { Refusal, Span, Verdict } from "./verdict.js";
export { SCML2020World } from "./world.js";
