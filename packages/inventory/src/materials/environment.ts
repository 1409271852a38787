import {
  Box,
  type Environment,
  HaggleError,
  Random,
  type Seed,
  show,
  type Transition,
} from "@haggle/core";
import { z } from "zod";
import { isList } from "../helpers/spread.js";
import { check, periodCount, seed } from "../shared/fields.js";
import { Engine } from "./ledger/engine.js";
import {
  type MaterialsLogs,
  type PeriodWindow,
  Recorder,
  type Route,
  type StockState,
  stateOf,
} from "./logs.js";
import { Chain } from "./model/chain.js";
import { type MaterialsSpec, type ReorderRule, rulesSchema } from "./model/schema.js";
import { reorderPolicy } from "./reorder.js";

/** How long to play a chain, and from which seed. */
export interface SimulationOptions {
  readonly periods: number;
  /** Each demand and each lead time has a stream of its own. Default 0. */
  readonly seed?: Seed;
  /** Names the chain in errors. */
  readonly source?: string;
}

/** What the environment tells besides the observation. */
export interface MaterialsEnvInfo {
  /** The period just played, from 1. */
  readonly period: number;
}

const optionsSchema = z.strictObject({
  periods: periodCount.min(1),
  seed: seed.default(0),
  source: z.string().optional(),
});
const windowSchema = z
  .tuple([periodCount, periodCount])
  .refine(([first, last]) => first <= last, "must not end before it starts");

/** One episode. */
interface Run {
  readonly engine: Engine;
  readonly recorder: Recorder;
  readonly policy: () => number[];
}

/**
 * A supply chain of several materials, with an order ledger. An action is what to order, arc by
 * arc with the materials sorted within each. An observation is what is on hand and then what is
 * unfulfilled, node by node, and then the pipelines, arc by arc.
 */
export class MaterialsEnv implements Environment<number[], ArrayLike<number>, MaterialsEnvInfo> {
  readonly periods: number;
  /** Sorted. */
  readonly materials: readonly string[];
  /** The nodes with demand, and those with an arc to themselves. */
  readonly markets: readonly string[];
  readonly producers: readonly string[];
  /** What each entry of an action orders. */
  readonly routes: readonly Route[];
  /** The upper bound is 0 where an arc does not carry the material. */
  readonly actionSpace: Box<readonly number[]>;
  readonly observationSpace: Box;
  readonly #chain: Chain;
  #seed: Seed;
  #run: Run;
  #reward = 0;

  constructor(spec: MaterialsSpec, options: SimulationOptions) {
    const { periods, seed, source } = check(optionsSchema, options, "run options");
    const chain = new Chain(spec, source);
    const { materials, nodes, arcs } = chain;
    this.#chain = chain;
    this.#seed = seed;
    this.periods = periods;
    this.materials = materials;
    this.markets = nodes.filter(({ demand }) => demand.size > 0).map(({ id }) => id);
    this.producers = arcs.filter(({ from, to }) => from === to).map(({ to }) => to);
    this.routes = arcs.flatMap(({ from, to }) =>
      materials.map((material) => ({ from, to, material })),
    );
    this.#run = this.#open();
    const most = this.#run.engine.books.actionLanes.map((lane) => (lane ? Infinity : 0));
    this.actionSpace = new Box(
      most.map(() => 0),
      most,
      most.length,
    );
    this.observationSpace = new Box(
      0,
      Infinity,
      (2 * nodes.length + arcs.length) * materials.length,
    );
  }

  /** The periods played so far. */
  get period(): number {
    return this.#run.engine.ledger.period;
  }

  get done(): boolean {
    return this.period === this.periods;
  }

  /** The last period's profit, over all nodes. */
  get reward(): number {
    return this.#reward;
  }

  /** Starts again, by default from the last seed. */
  reset(seed: Seed = this.#seed): { observation: number[]; info: MaterialsEnvInfo } {
    this.#seed = new Random(seed).seed;
    this.#run = this.#open();
    this.#reward = 0;
    return { observation: this.observation(), info: { period: 0 } };
  }

  step(action: ArrayLike<number>): Transition<number[], MaterialsEnvInfo> {
    if (this.done) throw new HaggleError("environment/over", "The episode has ended. Call reset.");
    this.#checkAction(action);
    this.#reward = this.#run.engine.step(action);
    this.#run.recorder.record();
    const { reward, done: terminated, period } = this;
    return {
      observation: this.observation(),
      reward,
      terminated,
      truncated: false,
      info: { period },
    };
  }

  observation(): number[] {
    const { books } = this.#run.engine;
    const stocks = this.#chain.nodes.flatMap(({ id }) =>
      this.materials.map((material) => books.stock(id, material)),
    );
    return [
      ...stocks.map(({ onHand }) => onHand),
      ...stocks.map(({ unfulfilled }) => unfulfilled),
      ...books.actionLanes.map((lane) => lane?.pipeline ?? 0),
    ];
  }

  stock(node: string | number, material: string): StockState {
    this.#chain.checkMaterials("the request", [material]);
    return stateOf(this.#run.engine.books.stock(this.#chain.node(String(node)).id, material));
  }

  /** The node and all that lie downstream of it. */
  echelon(node: string | number): string[] {
    return this.#chain.echelon(String(node));
  }

  /** The action that reorder rules would take now: by default, the chain's `policies`. */
  reorderAction(rules?: readonly ReorderRule[]): number[] {
    if (!rules) return this.#run.policy();
    return reorderPolicy(this.#chain, this.#run.engine, check(rulesSchema, rules, "policies"))();
  }

  /** An action as a table, with a row for each material and a column for each arc. */
  actionTable(action: ArrayLike<number>): { columns: string[]; rows: (string | number)[][] } {
    this.#checkAction(action);
    const { arcs, materials } = this.#chain;
    return {
      columns: ["material", ...arcs.map(({ from, to }) => `${from} -> ${to}`)],
      rows: materials.map((material, row) => [
        material,
        ...arcs.map((_, arc) => action[arc * materials.length + row]),
      ]),
    };
  }

  /** The episode so far. `window` limits the service metrics to these periods. */
  logs(window: PeriodWindow = [1, this.periods]): MaterialsLogs {
    return this.#run.recorder.logs(check(windowSchema, window, "window"));
  }

  #open(): Run {
    const engine = new Engine(this.#chain, new Random(this.#seed));
    const policy = reorderPolicy(this.#chain, engine, this.#chain.policies);
    return { engine, recorder: new Recorder(engine, this.periods), policy };
  }

  #checkAction(action: unknown): void {
    const { routes, actionSpace } = this;
    const refuse = (problem: string): HaggleError => new HaggleError("environment/action", problem);
    if (!isList(action) || action.length !== routes.length)
      throw refuse(
        `An action is a list of ${routes.length} quantities, one for each arc and material, got ${show(action)}.`,
      );
    for (let place = 0; place < routes.length; place++) {
      const quantity = action[place] as number;
      if (Number.isFinite(quantity) && quantity >= 0 && quantity <= actionSpace.high[place])
        continue;
      const { from, to, material } = routes[place];
      const allowed =
        actionSpace.high[place] === 0 ? "0, as that arc does not carry it" : "a number, 0 or more";
      throw refuse(
        `The order of ${show(material)} from ${show(from)} to ${show(to)} must be ${allowed}, got ${show(quantity)}.`,
      );
    }
  }
}

/** Plays a chain from start to end under its `policies`. `window` limits the service metrics. */
export function simulate(
  chain: MaterialsSpec,
  { window, ...options }: SimulationOptions & { readonly window?: PeriodWindow },
): MaterialsLogs {
  check(windowSchema.optional(), window, "window");
  const environment = new MaterialsEnv(chain, options);
  while (!environment.done) environment.step(environment.reorderAction());
  return environment.logs(window);
}
