// For the packages that build on this engine: Standard, and the learning environment.
export { gameOf } from "./game.js";
export { ONESHOT } from "./oneshot.js";
export { agentsPerLevel } from "./scenario/consistency.js";
export { drawInteger } from "./scenario/draws.js";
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
export { type Decision, SteeredWorld } from "./steered-world.js";
export type { Variant } from "./variant.js";
export { ChainWorld } from "./world.js";
