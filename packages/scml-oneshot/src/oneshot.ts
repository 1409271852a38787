import type { Seed } from "@haggle/core";
import type { Game, RestoreOptions, WorldSetup } from "@haggle/world";
import type { OneShotAgent } from "./agent/agent.js";
import { gameOf } from "./game.js";
import { generateScenario } from "./scenario/generate.js";
import type { GeneratorOptions } from "./scenario/options.js";
import { parseScenario, type Scenario } from "./scenario/scenario.js";
import type { Variant } from "./variant.js";
import { ChainWorld } from "./world.js";

/** What each year of the league changed. The generator itself is the same in all. */
const PRESETS = {
  oneshot2020: { priceMultiplier: { min: 1.5, max: 2 } },
  oneshot2021: { priceMultiplier: 2, widePriceRange: true },
  oneshot2022: { priceMultiplier: 2, widePriceRange: true },
  oneshot2023: {},
  oneshot2024: {},
} as const;

export const ONESHOT: Variant<"oneshot"> = {
  id: "oneshot",
  title: "OneShot",
  settings: {},
  presets: PRESETS,
  defaultPreset: "oneshot2024",
  fillers: ["greedy", "rand-dist", "equal-dist"],
  defaultPairs: 500,
  leagueLevels: 2,
};

/** A OneShot world with every random draw made, as plain JSON. */
export type OneShotScenario = Scenario<"oneshot">;
/** The generator's options, and any setting. Each has the league's default. */
export type OneShotOptions = GeneratorOptions<keyof typeof PRESETS>;

/** Draws a world as the league does. The same options and seed give the same scenario. */
export function generateOneShot(options: OneShotOptions, seed: Seed): OneShotScenario {
  return generateScenario(ONESHOT, options, seed);
}

/** Checks a stored scenario and returns a copy, with defaults filled in. `source` names it in errors. */
export function parseOneShot(
  stored: unknown,
  { source }: { readonly source?: string } = {},
): OneShotScenario {
  return parseScenario(ONESHOT, stored, source);
}

/** One play of a OneShot scenario. */
export class OneShotWorld extends ChainWorld<"oneshot"> {
  constructor(setup: WorldSetup<OneShotScenario, OneShotAgent>) {
    super({ ...setup, scenario: parseOneShot(setup?.scenario) });
  }

  /** Brings back the world that `checkpoint()` saved. It ends as the original would have. */
  static restore(checkpoint: unknown, options: RestoreOptions<OneShotAgent>): OneShotWorld {
    const create = (setup: WorldSetup<unknown, OneShotAgent>): OneShotWorld =>
      new OneShotWorld(setup as WorldSetup<OneShotScenario, OneShotAgent>);
    return ChainWorld.restoreWith(create, checkpoint, options);
  }
}

/** SCML OneShot, for tournaments and the command line. */
export const oneShotGame: Game<OneShotScenario> = gameOf(ONESHOT, OneShotWorld);
