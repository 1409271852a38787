import { isHaggleError, type Random } from "@haggle/core";
import { LIMITS } from "../scenario/limits.js";
import {
  GAME_ID,
  parseScenario,
  SCENARIO_VERSION,
  type Scenario,
  type ScenarioInput,
} from "../scenario/scenario.js";
import { type CommonRecipe, refuseOptions, settingsIn } from "./options.js";

type Parts = Pick<
  ScenarioInput,
  "nDays" | "products" | "processes" | "factories" | "miners" | "consumers"
>;

export function drawShuffleSeed(random: Random): number {
  return random.fork("shuffle").integer(0, 2 ** 32 - 1);
}

/** Makes a scenario of what a generator has drawn. What is wrong with it comes from the options. */
export function assemble(recipe: CommonRecipe, parts: Parts, random: Random): Scenario {
  try {
    return parseScenario({
      formatVersion: SCENARIO_VERSION,
      game: GAME_ID,
      rules: recipe.rules,
      shuffleSeed: drawShuffleSeed(random),
      settings: settingsIn(recipe),
      ...parts,
    });
  } catch (error) {
    if (!isHaggleError(error)) throw error;
    return refuseOptions(error.message.replace(/^Invalid scenario: /, "in the world they give, "));
  }
}

/** Refuses a size before it is drawn. */
export function requireAtMost(count: number, limit: keyof typeof LIMITS, what: string): void {
  if (count > LIMITS[limit])
    refuseOptions(`they give ${count} ${what}, and the limit is ${LIMITS[limit]}.`);
}
