import { Random, type Seed } from "@haggle/core";
import { type OneShotAgent, type OneShotAWI, OneShotWorld } from "@haggle/scml-oneshot";
import { agentsPerLevel, bound, ONESHOT, type Scenario } from "@haggle/scml-oneshot/family";
import { STANDARD, StdWorld } from "@haggle/scml-standard";
import { type AgentClass, checkEntrant, type Entrant, type WorldSetup } from "@haggle/world";
import { oneShotAgents } from "../../oneshot/catalog.js";
import { standardAgents } from "../../standard/catalog.js";
import { type ContextOptions, checkOptions, type Role, refuse } from "./options.js";
import { allows, holds, type Position, positionAt, positionOf, roleOf } from "./places.js";
import { fixedSource, generatedSources, type Source } from "./sources.js";

const GAMES = {
  oneshot: { variant: ONESHOT, builtIn: oneShotAgents, World: OneShotWorld },
  standard: { variant: STANDARD, builtIn: standardAgents, World: StdWorld },
} as const;

/** One of a context's worlds, before it is built. */
export interface Seating extends Required<WorldSetup<Scenario, OneShotAgent>> {
  /** The place, in `agents` and in the scenario's factories, that is meant for the learner. */
  readonly seat: number;
}

/** A family of worlds around one learner's seat. It draws them, and recognises them. */
export class Context {
  readonly game: "oneshot" | "standard";
  /** The roles that the learner can have. */
  readonly roles: readonly Role[];
  /** The most that it can meet, which is what sizes observations and actions. */
  readonly maxSuppliers: number;
  readonly maxConsumers: number;
  readonly maxQuantity: number;
  readonly maxHorizon: number;
  readonly #sources: readonly Source[];
  readonly #opponents: readonly Entrant<OneShotAgent>[];

  constructor(options: ContextOptions = {}) {
    checkOptions(options);
    const { game = "oneshot", options: world = {}, scenarios, opponents } = options;
    const { variant, builtIn } = GAMES[game];
    const sources =
      scenarios?.map((stored, place) =>
        fixedSource(variant, stored, `scenarios[${place}]`, options),
      ) ?? generatedSources(variant, world, options);
    const unsuited = sources.findIndex(({ places }) => places.length === 0);
    if (scenarios && unsuited >= 0) refuse(`scenarios[${unsuited}] has no such seat`);
    this.#sources = sources.filter(({ places }) => places.length > 0);
    if (this.#sources.length === 0) {
      refuse(
        "no world has such a seat. A supplier has no suppliers and a consumer no consumers, a middleman needs world.nLevels of 3 or more, and strength must fit the numbers",
      );
    }
    this.#opponents =
      opponents?.map((entrant) => checkEntrant(entrant, "oneshot")) ??
      builtIn
        .filter(({ id }) => variant.fillers.includes(id))
        .map(({ agent }) => agent as AgentClass<OneShotAgent>);

    const places = this.#sources.flatMap((source) => source.places);
    this.game = game;
    this.roles = [...new Set(places.map(roleOf))];
    this.maxSuppliers = most(places, ({ suppliers }) => Math.max(...suppliers));
    this.maxConsumers = most(places, ({ consumers }) => Math.max(...consumers));
    this.maxHorizon = most(this.#sources, ({ terms }) => terms.horizon);
    this.maxQuantity = most(this.#sources, ({ nLines, terms }) =>
      Math.max(1, Math.trunc(bound(nLines, "max") * terms.quantityMultiplier + 0.5)),
    );
  }

  /** Draws a scenario, the learner's seat, and an opponent for every seat. */
  generate(seed: Seed): Seating {
    const random = new Random(seed).fork("context");
    const source = random.pick(this.#sources);
    const level = random.pick([...new Set(source.places.map((place) => place.level))]);
    const place = random.pick(source.places.filter((each) => each.level === level));
    const scenario = source.draw(place, random);
    const first = scenario.factories.findIndex((factory) => factory.level === level);
    return {
      scenario,
      seat: first + random.integer(0, place.competitors),
      agents: scenario.factories.map(() => random.pick(this.#opponents)),
      seed,
    };
  }

  /** The world that an environment plays from this seed, with `agent` in the learner's seat. */
  createWorld(
    agent: Entrant<OneShotAgent>,
    seed: Seed,
  ): { world: OneShotWorld | StdWorld; seat: number } {
    const { scenario, agents, seat } = this.generate(seed);
    const setup = { scenario: scenario as never, agents: agents.with(seat, agent), seed };
    return { world: new GAMES[this.game].World(setup), seat };
  }

  /** Whether an agent sits as this context's learner could. Days, costs and prices play no part. */
  contains(awi: OneShotAWI): boolean {
    return this.#holds(positionOf(awi), awi.nLines, {
      perishable: awi.isPerishable,
      horizon: awi.horizon,
    });
  }

  /** The same, for the factory at a place in a scenario. */
  containsSeat(scenario: Scenario, seat: number): boolean {
    const factory = scenario.factories[seat];
    if (!factory) return false;
    return this.#holds(
      positionAt(agentsPerLevel(scenario), factory.level),
      factory.nLines,
      scenario.settings,
    );
  }

  #holds(
    position: Position,
    lines: number,
    { perishable, horizon }: Omit<Source["terms"], "quantityMultiplier">,
  ): boolean {
    return this.#sources.some(
      ({ places, nLines, terms }) =>
        terms.perishable === perishable &&
        terms.horizon === horizon &&
        allows(nLines, lines) &&
        places.some((place) => holds(place, position)),
    );
  }
}

function most<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  return items.reduce((largest, item) => Math.max(largest, measure(item)), 0);
}
