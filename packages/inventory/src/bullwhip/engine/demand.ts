import { didYouMean, HaggleError, Random, type Seed, show } from "@haggle/core";
import { z } from "zod";
import { check, periodCount, plain, seed } from "../../shared/fields.js";
import { MAX_PATHS } from "../limits.js";
import { registry } from "../methods/registry.js";
import type { DemandGenerator, Method } from "../methods/types.js";

/** A generator, a history, or a history for each path. */
export type NodeDemand = Method<"demand"> | ArrayLike<number> | readonly ArrayLike<number>[];

/** The end demand: the same kind at every demand node, or by the node's name. */
export type Demand = NodeDemand | { readonly [node: string]: NodeDemand };

/** How much to draw. */
export interface Horizon {
  /** By default the length of a history, or else 156. */
  readonly periods?: number;
  /** 0 by default. */
  readonly seed?: Seed;
}

export const horizonFields = { periods: periodCount.min(1).optional(), seed: seed.default(0) };
export const pathsField = z.int().min(1).max(MAX_PATHS).optional();

const DEFAULT_PERIODS = 156;
const MAX_DEMAND = 1e15;

interface Feed {
  readonly name: string;
  readonly histories?: readonly ArrayLike<number>[];
  readonly generator?: DemandGenerator;
}

/** The end demand of every path. A path depends on the seed, its number and the node's name alone. */
export class DemandPaths {
  readonly periods: number;
  readonly paths: number;
  readonly #feeds: readonly Feed[];
  readonly #random: Random;

  /** `usualPaths` stands where neither `paths` nor the histories give their number. */
  constructor(
    demand: Demand,
    nodes: readonly string[],
    options: Horizon & { readonly paths?: number },
    usualPaths: number,
  ) {
    const feeds = perNode(demand, nodes).map((each, place) => feedOf(nodes[place], each));
    const given = feeds.flatMap(({ histories }) => (histories ? [histories] : []));
    const several = given.filter(({ length }) => length > 1).map(({ length }) => length);
    this.paths = options.paths ?? several[0] ?? (given.length > 0 ? 1 : usualPaths);
    this.periods = options.periods ?? given[0]?.[0].length ?? DEFAULT_PERIODS;
    for (const feed of feeds) this.#check(feed, options.periods === undefined);
    // One history makes many paths by being replayed with noise.
    this.#feeds = feeds.map((feed) =>
      feed.histories?.length === 1 && this.paths > 1
        ? {
            name: feed.name,
            generator: registry.create("demand", { type: "replay", data: feed.histories[0] }),
          }
        : feed,
    );
    this.#random = new Random(options.seed ?? 0);
  }

  /** The demand at each demand node. Several paths may share one `store`, which holds them one after another. */
  path(path: number, store?: Float64Array): Float64Array[] {
    const { periods } = this;
    return this.#feeds.map(({ name, histories, generator }, node) => {
      const values =
        generator?.(periods, this.#random.fork(`${name}/${path}`), this.paths > 1) ??
        histories?.[path];
      if (values === undefined || !(values.length >= periods)) {
        const message = `A demand generator must return ${periods} numbers, but that of ${show(name)} returned ${show(values)}.`;
        throw new HaggleError("inventory/method", message);
      }
      const start = (path * this.#feeds.length + node) * periods;
      const demand = store?.subarray(start, start + periods) ?? new Float64Array(periods);
      const bad = copyQuantities(values, demand);
      if (bad < 0) return demand;
      const where = `period ${bad}${this.paths > 1 ? ` of path ${path}` : ""}`;
      throw new HaggleError(
        "inventory/input",
        `The demand of ${show(name)} is ${show(values[bad])} in ${where}. It must be a number from 0 to 1e15.`,
      );
    });
  }

  #check({ name, histories = [] }: Feed, whole: boolean): void {
    const refuse = (problem: string): never => {
      throw new HaggleError("inventory/input", `The demand of ${show(name)} ${problem}.`);
    };
    if (histories.length > 1 && histories.length !== this.paths)
      refuse(`has ${histories.length} paths, and the run has ${this.paths}`);
    for (const { length } of histories) {
      if (length === 0) refuse("is empty");
      if (length < this.periods || (whole && length > this.periods))
        refuse(
          `has ${length} periods, and the run has ${this.periods}. Set periods, or repeat a history with the replay generator`,
        );
    }
  }
}

/** Fills `into`, and returns the place of the first value that is no quantity, or -1. */
function copyQuantities(values: ArrayLike<number>, into: Float64Array): number {
  for (let t = 0; t < into.length; t++) {
    const value = values[t];
    if (typeof value !== "number" || !(value >= 0 && value <= MAX_DEMAND)) return t;
    into[t] = value;
  }
  return -1;
}

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

function perNode(demand: Demand, nodes: readonly string[]): readonly NodeDemand[] {
  const keyed = typeof demand === "object" && demand !== null && !isList(demand);
  const isSpec = typeof Object(plain(demand)).type === "string" && !nodes.includes("type");
  if (!keyed || isSpec) return nodes.map(() => demand as NodeDemand);
  const byNode = new Map(Object.entries(demand as Readonly<Record<string, NodeDemand>>));
  const known = new Set(nodes);
  const stray = [...byNode.keys()].find((name) => !known.has(name));
  if (stray !== undefined) {
    const hint = didYouMean(stray, nodes) || ` Those are ${show(nodes)}.`;
    throw new HaggleError(
      "inventory/input",
      `There is demand for ${show(stray)}, which is no demand node.${hint}`,
    );
  }
  const missing = nodes.find((name) => !byNode.has(name));
  if (missing === undefined) return nodes.map((name) => byNode.get(name) as NodeDemand);
  throw new HaggleError("inventory/input", `The demand node ${show(missing)} has no demand.`);
}

function feedOf(name: string, demand: NodeDemand): Feed {
  if (!isList(demand))
    return { name, generator: registry.create("demand", demand as Method<"demand">) };
  const histories = isList(demand[0]) ? Array.from(demand as ArrayLike<unknown>) : [demand];
  const odd = histories.findIndex((history) => !isList(history));
  if (odd < 0) return { name, histories: histories as ArrayLike<number>[] };
  throw new HaggleError(
    "inventory/input",
    `Path ${odd} of the demand of ${show(name)} must be a list, got ${show(histories[odd])}.`,
  );
}

/** One path of synthetic demand: `arma`, `beer_game` or any other generator. */
export function generateDemand(generator: Method<"demand">, horizon: Horizon = {}): Float64Array {
  const options = check(z.strictObject(horizonFields), horizon, "options");
  return new DemandPaths({ demand: generator }, ["demand"], options, 1).path(0)[0];
}
