import type { Game, WorldSetup } from "@haggle/world";
import type { OneShotAgent } from "./agent/agent.js";
import { league } from "./league.js";
import { agentsPerLevel } from "./scenario/consistency.js";
import { generateScenario } from "./scenario/generate.js";
import { type OneShotScenario, parseScenario } from "./scenario/scenario.js";
import { OneShotWorld } from "./world.js";

/** SCML OneShot, for tournaments and the command line. */
export const oneShotGame: Game<OneShotScenario> = {
  id: "oneshot",
  agentKind: "oneshot",
  league,
  generate: generateScenario,
  parseScenario,
  agentsPerLevel,
  // The world checks that each agent is one of its own.
  createWorld: (setup) => new OneShotWorld(setup as WorldSetup<OneShotScenario, OneShotAgent>),
};
