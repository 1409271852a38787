import { type RestoreOptions, World, type WorldSetup } from "@haggle/world";
import type { OneShotAgent } from "./agent/agent.js";
import { OneShotEngine } from "./engine/engine.js";
import { FIGURE_NAMES, type OneShotEvent } from "./events.js";
import { type OneShotScenario, parseScenario } from "./scenario/scenario.js";

/** One play of a OneShot scenario. */
export class OneShotWorld extends World<OneShotScenario, OneShotEvent, OneShotAgent> {
  /** The names of the figures in `seatSettled` events, and so in the statistics. */
  readonly figureNames = FIGURE_NAMES;

  constructor(setup: WorldSetup<OneShotScenario, OneShotAgent>) {
    const scenario = parseScenario(setup?.scenario);
    super(
      { ...setup, scenario },
      {
        agentKind: "oneshot",
        levels: scenario.factories.map((factory) => factory.level),
        createEngine: (context) => new OneShotEngine(scenario, context),
      },
    );
  }

  /** Brings back the world that `checkpoint()` saved. It ends as the original would have. */
  static restore(checkpoint: unknown, options: RestoreOptions<OneShotAgent>): OneShotWorld {
    const create = (setup: WorldSetup<unknown, OneShotAgent>): OneShotWorld =>
      new OneShotWorld(setup as WorldSetup<OneShotScenario, OneShotAgent>);
    return World.restoreWith(create, checkpoint, options);
  }
}
