import type { OneShotAgent } from "@haggle/scml-oneshot";
import { type Entrant, type RestoreOptions, World, type WorldSetup } from "@haggle/world";
import { adapt } from "./adapter/adapter.js";
import type { SCML2020Agent } from "./agent/agent.js";
import { SCML2020Engine } from "./engine/engine.js";
import { EVENT_TYPES, FIGURE_NAMES, type SCML2020Event } from "./events.js";
import { figuresOf, type WorldFigures } from "./figures.js";
import { GAME, parseSCML2020, type SCML2020Scenario } from "./scenario/scenario.js";

/** A OneShot agent takes its seat inside a `OneShotAdapter`. */
type Player = SCML2020Agent | OneShotAgent;

/** One play of a scenario of 2020 to 2023. */
export class SCML2020World extends World<SCML2020Scenario, SCML2020Event, SCML2020Agent> {
  /** The names of the figures in `seatSettled` events, and so in the statistics. */
  readonly figureNames = FIGURE_NAMES;
  readonly #engine: SCML2020Engine;

  constructor(setup: WorldSetup<SCML2020Scenario, Player>) {
    const scenario = parseSCML2020(setup?.scenario);
    const agents = Array.isArray(setup.agents) ? setup.agents.map(seatable) : setup.agents;
    let engine: SCML2020Engine | undefined;
    super(
      { ...setup, scenario, agents: agents as Entrant<SCML2020Agent>[] },
      {
        agentKind: GAME,
        eventTypes: EVENT_TYPES,
        levels: scenario.factories.map((factory) => factory.level),
        createEngine(context) {
          engine = new SCML2020Engine(scenario, context);
          return engine;
        },
      },
    );
    this.#engine = engine as SCML2020Engine;
  }

  /** Brings back the world that `checkpoint()` saved. It ends as the original would have. */
  static restore(checkpoint: unknown, options: RestoreOptions<Player>): SCML2020World {
    const create = (setup: WorldSetup<unknown, Player>): SCML2020World =>
      new SCML2020World(setup as WorldSetup<SCML2020Scenario, Player>);
    return World.restoreWith(create, checkpoint, options);
  }

  /** The winners so far, and how the negotiations and contracts have gone. */
  figures(): WorldFigures {
    return figuresOf(this.#engine, this.day);
  }
}

function seatable(entrant: Entrant): Entrant {
  if (typeof entrant === "function") return adapt(entrant);
  return typeof entrant?.agent === "function"
    ? { ...entrant, agent: adapt(entrant.agent) }
    : entrant;
}
