import {
  Box,
  type Environment,
  HaggleError,
  Random,
  refuseUnknownOptions,
  type Seed,
  show,
  type Transition,
} from "@haggle/core";
import { z } from "zod";
import { isList } from "../../helpers/spread.js";
import { check, periodCount, real, share } from "../../shared/fields.js";
import {
  costFields,
  costsPerSku,
  type NewsvendorCosts,
  oneOrMany,
  type SkuCosts,
} from "../costs.js";
import { DataSet, type DataSetSpec, type Mode, perSku } from "../data/data-set.js";

/** Changes an action before it counts, as by rounding or clipping it. */
export type PostProcessor = (action: number[]) => ArrayLike<number>;

/** The data, costs and episodes of a newsvendor environment. */
export interface NewsvendorEnvOptions extends NewsvendorCosts {
  readonly data: DataSet | DataSetSpec;
  /** They describe the action space, and do not clip. Default 0 and infinity. */
  readonly orderLow?: number | readonly number[];
  readonly orderHigh?: number | readonly number[];
  /** The discount factor of `discountedReward`. Default 1. */
  readonly gamma?: number;
  /** The steps of a training episode, which then starts at a random row. Default: all rows. */
  readonly horizonTrain?: number;
  readonly postProcessors?: readonly PostProcessor[];
  /** If false, `truncated` stays false, and only `done` tells of the end. Default true. */
  readonly returnTruncation?: boolean;
}

/** By SKU. The lists are empty after `reset`. */
export interface NewsvendorInfo {
  readonly demand: readonly number[];
  /** After the post-processors. */
  readonly action: readonly number[];
  readonly costPerSku: readonly number[];
}

export const callback = <Callback>(): z.ZodType<Callback> =>
  z.custom<Callback>((value) => typeof value === "function", "must be a function");

export const environmentFields = {
  ...costFields,
  data: z.custom<DataSet | DataSetSpec>(
    (data) => typeof data === "object" && data !== null,
    "must be a data set",
  ),
  orderLow: oneOrMany(real).default(0),
  orderHigh: oneOrMany(z.union([real, z.literal(Infinity)])).default(Infinity),
  gamma: share.default(1),
  horizonTrain: periodCount.min(1).optional(),
  postProcessors: z.array(callback<PostProcessor>()).default([]),
  returnTruncation: z.boolean().default(true),
};

type Settings = z.output<z.ZodObject<typeof environmentFields>>;

/** What both newsvendor environments do: walk a data set's rows, and charge each order. */
export abstract class NewsvendorBase<Observation>
  implements Environment<Observation | null, number | ArrayLike<number>, NewsvendorInfo>
{
  readonly data: DataSet;
  readonly gamma: number;
  readonly actionSpace: Box<readonly number[]>;
  /** Which rows the next `reset` plays. */
  mode: Mode = "train";
  readonly #settings: Settings;
  #costs: SkuCosts;
  #episode: { readonly mode: Mode; readonly random: Random; readonly end: number } | undefined;
  #row = 0;

  /** @internal */
  protected constructor(settings: Settings) {
    const { data, orderLow, orderHigh, horizonTrain = 0 } = settings;
    this.data = data instanceof DataSet ? data : new DataSet(data);
    const { skuCount, valIndexStart } = this.data;
    this.gamma = settings.gamma;
    this.#settings = settings;
    this.#costs = costsPerSku(settings, skuCount);
    const [low, high] = [
      perSku(orderLow, skuCount, "orderLow"),
      perSku(orderHigh, skuCount, "orderHigh"),
    ];
    this.actionSpace = new Box(low, high, skuCount);
    if (low.some((bound, sku) => bound > high[sku]))
      throw refuse("orderLow must not be above orderHigh.");
    if (horizonTrain > valIndexStart)
      throw refuse(
        `horizonTrain must be at most the ${valIndexStart} training rows, got ${horizonTrain}.`,
      );
  }

  /** By SKU. */
  get costs(): SkuCosts {
    return this.#costs;
  }

  /** Whether `reset` is due. */
  get done(): boolean {
    return this.#row === (this.#episode?.end ?? this.#row);
  }

  /** Changes either cost, or both. */
  updateCosts(costs: NewsvendorCosts): void {
    const { underageCost = this.#costs.underageCost, overageCost = this.#costs.overageCost } =
      costs;
    const merged = { ...costs, underageCost, overageCost };
    this.#costs = costsPerSku(
      check(z.strictObject(costFields), merged, "costs"),
      this.data.skuCount,
    );
  }

  /** Starts an episode. `startIndex` sets the first row of a training one. */
  reset(
    seed: Seed = 0,
    options: { readonly startIndex?: number } = {},
  ): { observation: Observation; info: NewsvendorInfo } {
    refuseUnknownOptions(options, ["startIndex"], "inventory/input");
    const { startIndex } = options;
    const { mode } = this;
    const [first, end] = this.data.range(mode);
    if (first === end)
      throw refuse(`The data set has no ${mode} rows. Set valIndexStart and testIndexStart.`);
    const random = new Random(seed);
    const horizon = mode === "train" ? this.#settings.horizonTrain : undefined;
    const latest = mode === "train" ? end - (horizon ?? 1) : first;
    check(z.int().min(first).max(latest).optional(), startIndex, "startIndex");
    this.#row = startIndex ?? (horizon ? random.fork("start").integer(first, latest) : first);
    this.#episode = { mode, random, end: horizon ? this.#row + horizon : end };
    const observation = this.observe([...this.data.x[this.#row]], mode, random);
    return { observation, info: { demand: [], action: [], costPerSku: [] } };
  }

  /** Orders for this row. After the last validation or test row there is no observation. */
  step(orders: number | ArrayLike<number>): Transition<Observation | null, NewsvendorInfo> {
    if (!this.#episode || this.done)
      throw new HaggleError(
        this.#episode ? "environment/over" : "environment/unstarted",
        "No episode is under way. Call reset.",
      );
    const { mode, random } = this.#episode;
    const action = this.#settings.postProcessors.reduce(
      (current, process) => this.#checked(process(current)),
      this.#checked(orders),
    );
    const demand = [...this.data.y[this.#row++]];
    const { underageCost, overageCost } = this.charges(mode);
    const costPerSku = action.map((order, sku) =>
      order < demand[sku]
        ? underageCost[sku] * (demand[sku] - order)
        : overageCost[sku] * (order - demand[sku]),
    );
    // A learner needs a last observation, and must not be shown a validation row for it.
    const next = Math.min(this.#row, this.data.range(mode)[1] - 1);
    return {
      observation:
        this.done && mode !== "train" ? null : this.observe([...this.data.x[next]], mode, random),
      reward: costPerSku.reduce((reward, cost) => reward - cost, 0),
      terminated: false,
      truncated: this.done && this.#settings.returnTruncation,
      info: { demand, action, costPerSku },
    };
  }

  /** @internal What the agent sees of a row. It is called once for each step. */
  protected abstract observe(features: number[], mode: Mode, random: Random): Observation;

  /** @internal The costs that hold for the row last observed. */
  protected abstract charges(mode: Mode): SkuCosts;

  #checked(orders: unknown): number[] {
    const action = (isList(orders) ? Array.from(orders) : [orders]) as number[];
    const { skuCount } = this.data;
    if (action.length === skuCount && action.every(Number.isFinite)) return action;
    throw new HaggleError(
      "environment/action",
      `An action is one number for each SKU, ${skuCount} in all, got ${show(orders)}.`,
    );
  }
}

function refuse(message: string): HaggleError {
  return new HaggleError("inventory/input", message);
}
