import { decodeText, HaggleError, parseJson, Random, type Seed, validate } from "@haggle/core";
import {
  type ChainOptions,
  type FactoryManager,
  FactoryWorld,
  type GeneratorOptions,
  gameOf,
  generateScenario,
  type LeagueOptions,
  parseScenario,
  type RandomOptions,
  type Scenario,
  type ScenarioInput,
  type Traders,
} from "@haggle/scml-2019";
import type { Entrant, Game, RestoreOptions, WorldSetup } from "@haggle/world";
import { z } from "zod";
import { JustInTimeConsumer } from "./consumer.js";
import { DefaultGreedyManager, GreedyFactoryManager } from "./greedy.js";
import { ReactiveMiner } from "./miner.js";

/** Who plays a scenario. */
export interface Casting extends Partial<Traders> {
  /** The open factories are shuffled and dealt to these in turn. Default: the greedy manager. */
  readonly managers?: readonly Entrant<FactoryManager>[];
  /** For the factories marked `hasDefaultManager`. Default: `DefaultGreedyManager`. */
  readonly defaultManager?: Entrant<FactoryManager>;
  /** For the deal, the agents' streams and, in a generator, the scenario. Default 0. */
  readonly seed?: Seed;
}

type Generated<Options> = Omit<Options, "preset"> & Casting;

const classes = z.array(z.unknown()).min(1).optional();
const castingSchema = z.strictObject({
  managers: classes,
  defaultManager: z.unknown().optional(),
  miners: classes,
  consumers: classes,
  seed: z.unknown().optional(),
});

/** One play of a 2019 scenario. Unless told otherwise, it has the league's miners and consumers. */
export class SCML2019World extends FactoryWorld {
  #casting: Casting;

  constructor(setup: WorldSetup<ScenarioInput, FactoryManager> & Partial<Traders>) {
    const { miners = [ReactiveMiner], consumers = [JustInTimeConsumer], ...common } = setup ?? {};
    super(common, { miners, consumers });
    this.#casting = { miners, consumers, seed: common.seed };
  }

  /** A single line of products, each made from the one before. */
  static chainWorld(options: Generated<ChainOptions> = {}): SCML2019World {
    return generated("chain", options);
  }

  /** A chain as the league draws it. */
  static leagueWorld(options: Generated<LeagueOptions> = {}): SCML2019World {
    return generated("league", options);
  }

  /** A random web of products, which every factory can make. */
  static random(options: Generated<RandomOptions> = {}): SCML2019World {
    return generated("random", options);
  }

  /** The same, with few products and one miner and consumer. */
  static randomSmall(options: Generated<RandomOptions> = {}): SCML2019World {
    return generated("random-small", options);
  }

  /** A new world from what `saveConfig` returned: the object, its JSON text, or a file's bytes. */
  static loadConfig(config: unknown, casting: Casting = {}): SCML2019World {
    validate(castingSchema, casting, { code: "world/setup", subject: "casting" });
    const text = config instanceof Uint8Array ? decodeText(config) : config;
    const scenario = parseScenario(
      typeof text === "string" ? parseJson(text, "the scenario") : text,
    );
    const { miners, consumers, seed = 0 } = casting;
    const agents = deal(scenario, casting);
    const world = new SCML2019World({ scenario, agents, miners, consumers, seed });
    world.#casting = casting;
    return world;
  }

  /** Brings back the world that `checkpoint()` saved. It ends as the original would have. */
  static restore(
    checkpoint: unknown,
    options: RestoreOptions<FactoryManager> & Partial<Traders>,
  ): SCML2019World {
    const { miners, consumers, ...common } = options ?? {};
    const create = (setup: WorldSetup<unknown, FactoryManager>): SCML2019World =>
      new SCML2019World({ ...(setup as WorldSetup<Scenario, FactoryManager>), miners, consumers });
    return FactoryWorld.restoreWith(create, checkpoint, common);
  }

  /** The scenario as plain JSON: everything about the world but its agents. */
  saveConfig(): Scenario {
    return structuredClone(this.scenario);
  }

  /** This world before its first day, with the open factories dealt to other managers. */
  assignManagers(managers: readonly Entrant<FactoryManager>[]): SCML2019World {
    return SCML2019World.loadConfig(this.scenario, { ...this.#casting, managers });
  }
}

function generated(preset: string, options: Casting): SCML2019World {
  const { managers, defaultManager, miners, consumers, seed = 0, ...drawn } = options;
  const scenario = generateScenario({ ...drawn, preset } as GeneratorOptions, seed);
  return SCML2019World.loadConfig(scenario, { managers, defaultManager, miners, consumers, seed });
}

/** A manager for each factory. */
function deal({ factories }: Scenario, casting: Casting): Entrant<FactoryManager>[] {
  const {
    managers = [GreedyFactoryManager],
    defaultManager = DefaultGreedyManager,
    seed = 0,
  } = casting;
  const open = new Random(seed)
    .fork("managers")
    .shuffled(factories.filter((each) => !each.hasDefaultManager));
  if (casting.managers && managers.length > open.length) {
    const message = `This world has ${open.length} open factories, too few for ${managers.length} managers.`;
    throw new HaggleError("world/agents", message);
  }
  return factories.map((factory) =>
    factory.hasDefaultManager ? defaultManager : managers[open.indexOf(factory) % managers.length],
  );
}

/** SCML 2019, for tournaments and the command line. */
export const scml2019Game: Game<Scenario> = gameOf(SCML2019World);
