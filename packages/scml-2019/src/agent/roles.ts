import { AGENT_KIND, type AgentKind, currentSeating } from "@haggle/world";
import type { z } from "zod";
import type { ProductionFailure, ProductionReport } from "../factory/plant.js";
import type { FactorySimulator } from "../planning/simulator.js";
import { GAME_ID } from "../scenario/scenario.js";
import type { ConsumerSpec, MinerSpec } from "../scenario/traders.js";
import { SCML2019Agent } from "./agent.js";
import type { View } from "./view.js";

/** The agent that competes: it runs a factory, buys its inputs and sells its outputs. */
export abstract class FactoryManager<
  Params extends z.ZodType = z.ZodType,
> extends SCML2019Agent<Params> {
  static readonly [AGENT_KIND]: AgentKind = { game: GAME_ID, required: [] };
  /** Which kind `this.simulator` is. */
  static readonly simulator: "fast" | "slow" = "fast";

  readonly #view = currentSeating<View>().view;

  /** A forecast of the factory. Each morning it is shifted to match the facts; the rest is yours. */
  get simulator(): FactorySimulator {
    return this.#view.simulator();
  }

  /** For each product that the factory can make, the numbers of the profiles that make it. */
  get producing(): ReadonlyMap<number, readonly number[]> {
    return this.#view.profilesBy("outputs");
  }

  /** The same for each product that it can use. */
  get consuming(): ReadonlyMap<number, readonly number[]> {
    return this.#view.profilesBy("inputs");
  }

  /** Runs have failed today. The manager then hears nothing of those that finished. */
  onProductionFailure(_failures: readonly ProductionFailure[]): void {}

  /** Runs have finished today, and none has failed. */
  onProductionSuccess(_reports: readonly ProductionReport[]): void {}
}

/** A source of raw material. Its stock may fall below 0 without limit. */
export abstract class Miner<Params extends z.ZodType = z.ZodType> extends SCML2019Agent<Params> {
  static readonly [AGENT_KIND]: AgentKind = { game: `${GAME_ID} as a miner`, required: [] };

  /** Its entry in the scenario. */
  readonly spec = currentSeating<View>().view.spec as MinerSpec;
}

/** A buyer of final products. Its wallet may fall below 0 without limit. */
export abstract class Consumer<Params extends z.ZodType = z.ZodType> extends SCML2019Agent<Params> {
  static readonly [AGENT_KIND]: AgentKind = { game: `${GAME_ID} as a consumer`, required: [] };

  /** Its entry in the scenario. */
  readonly spec = currentSeating<View>().view.spec as ConsumerSpec;
}
