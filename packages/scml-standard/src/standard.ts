import type { Seed } from "@haggle/core";
import type { OneShotAgent } from "@haggle/scml-oneshot";
import {
  ChainWorld,
  type GeneratorOptions,
  gameOf,
  generateScenario,
  parseScenario,
  type Scenario,
  type Variant,
} from "@haggle/scml-oneshot/family";
import type { Game, RestoreOptions, WorldSetup } from "@haggle/world";

const PRESETS = {
  standard2024: {
    nLevels: { min: 2, max: 3 },
    supplyShare: { min: 0.2, max: 1 },
    supplyPredictability: { min: 0, max: 0.7 },
    salesPredictability: { min: 0, max: 0.7 },
    capExogenousQuantities: false,
    storageCost: { min: 0.01, max: 0.05 },
  },
} as const;

/** The league's Standard game since 2024: OneShot with stock, forward contracts and more prices. */
export const STANDARD: Variant<"standard"> = {
  id: "standard",
  title: "Standard",
  settings: { perishable: false, horizon: 10, quantityMultiplier: 3, priceRangeFraction: 0.1 },
  presets: PRESETS,
  defaultPreset: "standard2024",
  fillers: ["greedy", "random", "sync-random"],
  defaultPairs: 100,
  leagueLevels: { min: 2, max: 4 },
};

/** A Standard world with every random draw made, as plain JSON. */
export type StdScenario = Scenario<"standard">;
/** The generator's options, and any setting. Each has the league's default. */
export type StdOptions = GeneratorOptions<keyof typeof PRESETS>;

/** Draws a world as the league does. The same options and seed give the same scenario. */
export function generateStandard(options: StdOptions, seed: Seed): StdScenario {
  return generateScenario(STANDARD, options, seed);
}

/** Checks a stored scenario and returns a copy, with defaults filled in. `source` names it in errors. */
export function parseStandard(
  stored: unknown,
  { source }: { readonly source?: string } = {},
): StdScenario {
  return parseScenario(STANDARD, stored, source);
}

/** One play of a Standard scenario. Under the official rules, stock never falls. */
export class StdWorld extends ChainWorld<"standard"> {
  constructor(setup: WorldSetup<StdScenario, OneShotAgent>) {
    super({ ...setup, scenario: parseStandard(setup?.scenario) });
  }

  /** Brings back the world that `checkpoint()` saved. It ends as the original would have. */
  static restore(checkpoint: unknown, options: RestoreOptions<OneShotAgent>): StdWorld {
    const create = (setup: WorldSetup<unknown, OneShotAgent>): StdWorld =>
      new StdWorld(setup as WorldSetup<StdScenario, OneShotAgent>);
    return ChainWorld.restoreWith(create, checkpoint, options);
  }
}

/** SCML Standard, for tournaments and the command line. */
export const standardGame: Game<StdScenario> = gameOf(STANDARD, StdWorld);
