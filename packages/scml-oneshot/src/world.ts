import { World, type WorldSetup } from "@haggle/world";
import type { OneShotAgent } from "./agent/agent.js";
import { OneShotEngine } from "./engine/engine.js";
import { EVENT_TYPES, FIGURE_NAMES, type OneShotEvent } from "./events.js";
import type { Scenario } from "./scenario/scenario.js";

/** As in the league, an agent written for one variant can play them all. */
export const AGENT_GAME = "oneshot";

/** One play of a scenario of some variant. Each has a subclass. */
export abstract class ChainWorld<Id extends string = string> extends World<
  Scenario<Id>,
  OneShotEvent,
  OneShotAgent
> {
  /** The names of the figures in `seatSettled` events, and so in the statistics. */
  readonly figureNames = FIGURE_NAMES;

  /** The scenario is known to be valid, and is the world's own. */
  protected constructor(setup: WorldSetup<Scenario<Id>, OneShotAgent>) {
    const { scenario } = setup;
    super(setup, {
      agentKind: AGENT_GAME,
      eventTypes: EVENT_TYPES,
      levels: scenario.factories.map((factory) => factory.level),
      createEngine: (context) => new OneShotEngine(scenario, context),
    });
  }
}
