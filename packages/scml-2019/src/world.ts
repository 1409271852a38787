import { HaggleError } from "@haggle/core";
import {
  AGENT_KIND,
  checkEntrant,
  type Entrant,
  type SeatInfo,
  World,
  type WorldSetup,
} from "@haggle/world";
import { Consumer, type FactoryManager, Miner } from "./agent/roles.js";
import { Economy } from "./engine/economy.js";
import { Engine2019 } from "./engine/engine.js";
import { INSTITUTIONS, type Institution } from "./engine/ledger.js";
import { EVENT_TYPES, FIGURE_NAMES, type SCML2019Event } from "./events.js";
import { type FactoryState, stateOf } from "./factory/state.js";
import type { Catalog } from "./scenario/catalog.js";
import { GAME_ID, parseScenario, type Scenario, type ScenarioInput } from "./scenario/scenario.js";

/** The agents at the two ends of the chain. Each list fills its places in turn. */
export interface Traders {
  readonly miners: readonly Entrant<Miner>[];
  readonly consumers: readonly Entrant<Consumer>[];
}

/** One play of a 2019 scenario, by whichever miners and consumers a subclass brings. */
export abstract class FactoryWorld extends World<Scenario, SCML2019Event, FactoryManager> {
  /** The names of the figures in `seatSettled` events, and so in the statistics. */
  readonly figureNames = FIGURE_NAMES;
  readonly #economy: Economy;

  /** @internal */
  protected constructor(setup: WorldSetup<ScenarioInput, FactoryManager>, traders: Traders) {
    const scenario = parseScenario(setup?.scenario);
    let economy: Economy | undefined;
    super(
      { ...setup, scenario },
      {
        agentKind: GAME_ID,
        eventTypes: EVENT_TYPES,
        levels: scenario.factories.map(({ level }) => level),
        residents: [
          ...residents("miner", scenario.miners.length, traders.miners, Miner),
          ...residents("consumer", scenario.consumers.length, traders.consumers, Consumer),
        ],
        createEngine(context) {
          economy = new Economy(scenario, context);
          return new Engine2019(economy);
        },
      },
    );
    this.#economy = economy as Economy;
  }

  /** The products and processes as agents see them, with the derived prices. */
  get catalog(): Catalog {
    return this.#economy.catalog;
  }

  /** The seats with the highest balance for their first wallet. Hidden money does not count here. */
  get winners(): SeatInfo[] {
    const { managers } = this.#economy;
    const relative = managers.every(({ initialWallet }) => initialWallet > 0);
    const marks = managers.map(
      (each) => each.holdings.balance / (relative ? each.initialWallet : 1),
    );
    const best = Math.max(...marks);
    return this.seats.filter((_, place) => marks[place] === best);
  }

  /** What a seat, a miner, a consumer, or "bank", "insurer", "society" or "transit" holds now. */
  stateOf(id: string): FactoryState {
    const economy = this.#economy;
    if (INSTITUTIONS.includes(id as Institution))
      return stateOf(economy.ledger.accounts[id as Institution].holdings);
    const { holdings, plant } = economy.party(id);
    return stateOf(holdings, plant);
  }
}

function residents(
  role: string,
  count: number,
  entrants: readonly Entrant[],
  base: typeof Miner | typeof Consumer,
): { id: string; entrant: ReturnType<typeof checkEntrant> }[] {
  if (!Array.isArray(entrants) || entrants.length === 0)
    throw new HaggleError("world/agents", `${role}s must be a list of at least one agent class.`);
  const checked = entrants.map((entrant) => checkEntrant(entrant, base[AGENT_KIND].game));
  return Array.from({ length: count }, (_, place) => ({
    id: `${role}${place}`,
    entrant: checked[place % checked.length],
  }));
}
