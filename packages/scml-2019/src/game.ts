import { sum } from "@haggle/scml-oneshot/family";
import type { Game, WorldSetup } from "@haggle/world";
import type { FactoryManager } from "./agent/roles.js";
import { CHECK_WORLDS } from "./check-worlds.js";
import { generateScenario } from "./generators/generate.js";
import { LEAGUE } from "./league.js";
import { agentsPerLevel, GAME_ID, parseScenario, type Scenario } from "./scenario/scenario.js";
import { demandOn } from "./scenario/traders.js";
import type { FactoryWorld } from "./world.js";

/** The game as tournaments and the command line know it, played in worlds of this class. */
export function gameOf(
  worldClass: new (setup: WorldSetup<Scenario, FactoryManager>) => FactoryWorld,
): Game<Scenario> {
  return {
    id: GAME_ID,
    agentKind: GAME_ID,
    league: LEAGUE,
    checkWorlds: CHECK_WORLDS,
    generate: generateScenario,
    parseScenario,
    agentsPerLevel,
    tightness,
    // The world checks that each agent is one of its own.
    createWorld: (setup) => new worldClass(setup as WorldSetup<Scenario, FactoryManager>),
  };
}

/** Miners never run out, so supply is what the narrowest level could make: its runs, over demand. */
function tightness({ factories, consumers, nDays }: Scenario): number {
  const runs: number[] = [];
  for (const { level, profiles } of factories) {
    const fastest = new Map<number, number>();
    for (const { line, nSteps } of profiles)
      fastest.set(line, Math.min(nSteps, fastest.get(line) ?? Infinity));
    runs[level] = (runs[level] ?? 0) + sum([...fastest.values()].map((nSteps) => nDays / nSteps));
  }
  let demand = 0;
  for (const profile of consumers.flatMap(({ profiles }) => profiles)) {
    for (let day = 0; day < nDays; day++) demand += demandOn(profile, day);
  }
  return Math.min(...runs) / Math.max(1, demand);
}
