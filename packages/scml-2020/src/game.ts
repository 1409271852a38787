import { agentsPerLevel } from "@haggle/scml-oneshot/family";
import type { Game, WorldSetup } from "@haggle/world";
import { adapt } from "./adapter/adapter.js";
import type { SCML2020Agent } from "./agent/agent.js";
import { checkWorlds } from "./check-worlds.js";
import { league } from "./league.js";
import { generateSCML2020 } from "./scenario/generate.js";
import { GAME, parseSCML2020, type SCML2020Scenario } from "./scenario/scenario.js";
import { SCML2020World } from "./world.js";

/** SCML 2020 to 2023, for tournaments and the command line. */
export const scml2020Game: Game<SCML2020Scenario> = {
  id: GAME,
  agentKind: GAME,
  league,
  checkWorlds,
  generate: generateSCML2020,
  parseScenario: parseSCML2020,
  agentsPerLevel,
  tightness,
  adapt,
  // The world checks that each agent is one of its own.
  createWorld: (setup) => new SCML2020World(setup as WorldSetup<SCML2020Scenario, SCML2020Agent>),
};

/** The supply counts as the final products that it would make. */
function tightness({ exogenous, factories, processes = [] }: SCML2020Scenario): number {
  const units = { supply: 0, demand: 0 };
  for (const { factory, quantity } of exogenous)
    units[factories[factory].level === 0 ? "supply" : "demand"] += quantity;
  const made = processes.reduce(
    (count, { inputs, outputs }) => (count * outputs) / inputs,
    units.supply,
  );
  return made / units.demand;
}
