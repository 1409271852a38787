import type { Game, WorldSetup } from "@haggle/world";
import type { OneShotAgent } from "./agent/agent.js";
import { checkWorldsOf } from "./check-worlds.js";
import { leagueOf } from "./league.js";
import { agentsPerLevel } from "./scenario/consistency.js";
import { generateScenario } from "./scenario/generate.js";
import { parseScenario, type Scenario } from "./scenario/scenario.js";
import type { Variant } from "./variant.js";
import { AGENT_GAME, type ChainWorld } from "./world.js";

/** A variant as tournaments and the command line know it. */
export function gameOf<Id extends string>(
  variant: Variant<Id>,
  worldClass: new (setup: WorldSetup<Scenario<Id>, OneShotAgent>) => ChainWorld<Id>,
): Game<Scenario<Id>> {
  return {
    id: variant.id,
    agentKind: AGENT_GAME,
    league: leagueOf(variant),
    checkWorlds: checkWorldsOf(variant),
    generate: (options, seed) => generateScenario(variant, options, seed),
    parseScenario: (stored, { source } = {}) => parseScenario(variant, stored, source),
    agentsPerLevel,
    tightness,
    // The world checks that each agent is one of its own.
    createWorld: (setup) => new worldClass(setup as WorldSetup<Scenario<Id>, OneShotAgent>),
  };
}

function tightness({ exogenous, factories }: Scenario): number {
  let supply = 0;
  let demand = 0;
  for (const { factory, quantity } of exogenous) {
    if (factories[factory].level === 0) supply += quantity;
    else demand += quantity;
  }
  return supply / demand;
}
