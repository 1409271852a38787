import { HaggleError, Random, type Seed, show } from "@haggle/core";
import { mean, standardDeviation } from "@haggle/stats";
import { z } from "zod";
import { amount, check, periodCount, seed } from "../../shared/fields.js";
import { asNetwork, isForest, type Network } from "../model/network.js";
import type { NetworkSpec } from "../model/schema.js";
import { Echelon } from "./echelons.js";
import { History, type NodeHistory, type NodeState, stateOf } from "./history.js";
import type { Stage } from "./stage.js";
import { openStages } from "./stages.js";

/** How long to play a network, and from which seed. */
export interface SimulationOptions {
  readonly periods: number;
  /** Each node's demand and disruptions have streams of their own. Default 0. */
  readonly seed?: Seed;
}

/** A run of a network, with every node's history. */
export interface SimulationResult {
  readonly network: Network;
  readonly periods: number;
  /** Over all nodes and periods. */
  readonly totalCost: number;
  readonly nodes: Readonly<Record<string, NodeHistory>>;
}

/** The options of `runTrials`. */
export interface TrialOptions extends SimulationOptions {
  readonly trials: number;
  /** Periods at the start of each trial that are played but not counted. Default 0. */
  readonly warmUp?: number;
}

/** Cost per period. */
export interface TrialsResult {
  readonly mean: number;
  /** NaN for one trial. */
  readonly standardError: number;
  /** Of each trial. */
  readonly costs: readonly number[];
}

export const MAX_TRIALS = 1_000_000;

const optionsSchema = z.strictObject({ periods: periodCount.min(1), seed: seed.default(0) });
const trialsSchema = optionsSchema
  .extend({ trials: z.int().min(1).max(MAX_TRIALS), warmUp: periodCount.default(0) })
  .refine(({ warmUp, periods }) => warmUp < periods, {
    path: ["warmUp"],
    message: "must be less than periods",
  });

/** The step function, on stages that keep no history. */
class Engine {
  /** Each after its suppliers. */
  readonly stages: readonly Stage[];
  readonly #customersFirst: readonly Stage[];
  /** In the same order, if any policy needs them. */
  readonly #echelons: readonly Echelon[];

  constructor(network: Network, random: Random) {
    this.stages = openStages(network, random);
    const needed = this.stages.some(({ policy }) => policy.type.endsWith("EBS"));
    this.#echelons = needed ? Echelon.of(this.stages, isForest(network)) : [];
    this.#customersFirst = needed
      ? this.#echelons.map(({ stage }) => stage)
      : this.stages.toReversed();
  }

  /** Plays a period, and returns its cost. */
  step(period: number, orders?: ReadonlyMap<string, number>): number {
    const { stages } = this;
    const echelons = this.#echelons;
    for (const stage of stages) stage.begin(period);
    for (const echelon of echelons) echelon.update();

    for (let place = 0; place < stages.length; place++) {
      const stage = this.#customersFirst[place];
      const echelon = echelons.length > 0 ? echelons[place] : undefined;
      const local = stage.readOrders();
      const position = echelon?.governs ? echelon.position : local;
      const ceiling = echelon?.partner?.adjustedPosition ?? Infinity;
      stage.order(orders?.get(stage.node.id) ?? stage.decide(position, ceiling));
      echelon?.noteOrder();
    }
    for (const stage of stages) stage.ship(stage.receive());

    let cost = 0;
    for (const stage of stages) {
      stage.charge();
      stage.advance();
      cost += stage.totalCost;
    }
    for (const echelon of echelons) echelon.advance();
    return cost;
  }
}

/** A run of a network that is played a period at a time. */
export class Simulation {
  readonly network: Network;
  readonly periods: number;
  readonly #engine: Engine;
  readonly #history: History;
  readonly #stages: ReadonlyMap<string, Stage>;
  #period = 0;
  #totalCost = 0;

  constructor(network: Network | NetworkSpec, options: SimulationOptions) {
    const { periods, seed } = check(optionsSchema, options, "simulation options");
    this.network = asNetwork(network);
    this.periods = periods;
    this.#engine = new Engine(this.network, new Random(seed));
    this.#history = new History(this.#engine.stages, periods);
    this.#stages = new Map(this.#engine.stages.map((stage) => [stage.node.id, stage]));
  }

  /** The period to be played next, from 0. */
  get period(): number {
    return this.#period;
  }

  get done(): boolean {
    return this.#period === this.periods;
  }

  /**
   * Plays a period and returns its cost. `orders`, by node, stand in for those nodes' policies;
   * order capacities and disruptions still apply.
   */
  step(orders?: Readonly<Record<string | number, number>>): number {
    if (this.done) {
      throw new HaggleError(
        "inventory/ended",
        `All ${show(this.periods)} periods have been played.`,
      );
    }
    const cost = this.#engine.step(this.#period, orders && this.#checked(orders));
    this.#history.record(this.#period++);
    this.#totalCost += cost;
    return cost;
  }

  /** Plays the periods that are left. */
  run(): SimulationResult {
    while (!this.done) this.step();
    return this.result();
  }

  /** A node as the last period left it. */
  state(id: string | number): NodeState {
    return stateOf(this.#stages.get(this.network.node(id).id) as Stage);
  }

  /** The periods played so far. */
  result(): SimulationResult {
    const { network, period } = this;
    return {
      network,
      periods: period,
      totalCost: this.#totalCost,
      nodes: this.#history.byNode(period),
    };
  }

  #checked(orders: unknown): Map<string, number> {
    const entries = Object.entries(check(z.record(z.string(), amount), orders, "orders"));
    return new Map(entries.map(([id, quantity]) => [this.network.node(id).id, quantity]));
  }
}

/** Plays a network from start to end. */
export function simulate(
  network: Network | NetworkSpec,
  options: SimulationOptions,
): SimulationResult {
  return new Simulation(network, options).run();
}

/** Estimates the cost per period from independent runs. It keeps no history. */
export function runTrials(network: Network | NetworkSpec, options: TrialOptions): TrialsResult {
  const { trials, periods, warmUp, seed } = check(trialsSchema, options, "trial options");
  const checked = asNetwork(network);
  const random = new Random(seed);
  const costs = Array.from({ length: trials }, (_, trial) => {
    // The first trial is the run that `simulate` gives for this seed.
    const engine = new Engine(checked, trial === 0 ? random : random.fork(`trial/${trial}`));
    let total = 0;
    for (let period = 0; period < periods; period++) {
      const cost = engine.step(period);
      if (period >= warmUp) total += cost;
    }
    return total / (periods - warmUp);
  });
  return { mean: mean(costs), standardError: standardDeviation(costs) / Math.sqrt(trials), costs };
}
