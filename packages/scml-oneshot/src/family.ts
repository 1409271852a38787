// For the packages that build on this engine: the other games, learning and the Python bridge.

export type { View } from "./agent/view.js";
export { byDay } from "./engine/contracts.js";
export { TradingPrice } from "./engine/market.js";
export { gameOf } from "./game.js";
export { leagueSeating } from "./league.js";
export type { Ending } from "./mirror/negotiation.js";
export type { AgendaEnds, Introduction, Morning } from "./mirror/news.js";
export { MirrorSeat } from "./mirror/seat.js";
export { ONESHOT } from "./oneshot.js";
export {
  agentsPerLevel,
  exogenousProblem,
  levelsProblem,
  oversize,
} from "./scenario/consistency.js";
export { drawInteger, drawReal, sum, times } from "./scenario/draws.js";
export { generateScenario } from "./scenario/generate.js";
export { LIMITS } from "./scenario/limits.js";
export {
  bound,
  drawOf,
  type GeneratorOptions,
  isList,
  resolveOptions,
} from "./scenario/options.js";
export { PRICE_BASES } from "./scenario/pricing.js";
export { parseScenario, type Scenario } from "./scenario/scenario.js";
export { settingsSchema } from "./scenario/settings.js";
export { spread } from "./scenario/spread.js";
export { type Decision, SteeredWorld } from "./steered-world.js";
export type { Variant } from "./variant.js";
export { ChainWorld } from "./world.js";
