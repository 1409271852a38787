import { Random, type Seed } from "@haggle/core";
import type { Scenario } from "../scenario/scenario.js";
import { drawChain, drawLeague } from "./chain.js";
import {
  chainSchema,
  type GeneratorOptions,
  leagueSchema,
  presetOf,
  randomSchema,
  resolveOptions,
} from "./options.js";
import { drawRandom } from "./random.js";

/** Draws a world, by default a chain. The same options and seed give the same scenario. */
export function generateScenario(options: GeneratorOptions, seed: Seed): Scenario {
  const preset = presetOf(options, "chain");
  const random = new Random(seed);
  if (preset === "chain") return drawChain(resolveOptions(chainSchema, preset, options), random);
  if (preset === "league") return drawLeague(resolveOptions(leagueSchema, preset, options), random);
  return drawRandom(resolveOptions(randomSchema, preset, options), random);
}
