// For the packages that build on this engine: Standard, the learning environment and the older games.

export { TradingPrice } from "./engine/market.js";
export { gameOf } from "./game.js";
export { leagueSeating } from "./league.js";
export { ONESHOT } from "./oneshot.js";
export { agentsPerLevel } from "./scenario/consistency.js";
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
export { parseScenario, type Scenario } from "./scenario/scenario.js";
export { spread } from "./scenario/spread.js";
export { type Decision, SteeredWorld } from "./steered-world.js";
export type { Variant } from "./variant.js";
export { ChainWorld } from "./world.js";
