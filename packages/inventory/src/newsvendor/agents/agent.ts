import { HaggleError, type Json, refuseNewerFormat, show } from "@haggle/core";
import { z } from "zod";
import { isList } from "../../helpers/spread.js";
import { check, share } from "../../shared/fields.js";
import {
  costFields,
  costsPerSku,
  criticalRatios,
  type NewsvendorCosts,
  oneOrMany,
} from "../costs.js";
import { DataSet, perSku, type Rows, type RowsSpec, rowsOf } from "../data/data-set.js";
import { callback } from "../environments/base.js";
import { ROUNDING, type WeightModel, weightedQuantile } from "./weights.js";

/** Changes the features of a row, in fitting and in acting alike. */
export type PreProcessor = (features: number[]) => ArrayLike<number>;

/** What either environment shows: features, or features and the service levels to meet. */
export type NewsvendorObservation =
  | ArrayLike<number>
  | { readonly features: ArrayLike<number>; readonly serviceLevel: number | readonly number[] };

/** What every newsvendor agent takes. */
export interface AgentOptions extends NewsvendorCosts {
  readonly preProcessors?: readonly PreProcessor[];
}

/** An agent as plain data. Pre-processors are code, so they are not in it. */
export interface SavedAgent extends Required<NewsvendorCosts> {
  readonly formatVersion: 1;
  readonly type: string;
  /** Null before fitting. `x` is after the pre-processors, and `featureCount` before. */
  readonly fitted: { readonly featureCount: number; readonly x: Rows; readonly y: Rows } | null;
  readonly model: Json;
}

const FORMAT_VERSION = 1;
const SAA = "saa";

const optionsSchema = z.strictObject({
  ...costFields,
  preProcessors: z.array(callback<PreProcessor>()).default([]),
});
const savedSchema = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION),
  type: z.string(),
  ...costFields,
  fitted: z
    .strictObject({ featureCount: z.int().min(0), x: z.unknown(), y: z.unknown() })
    .nullable(),
  model: z.unknown(),
});

/** Checks the frame of a saved agent. */
export function readSaved(saved: unknown, source: string): z.output<typeof savedSchema> {
  refuseNewerFormat(saved, FORMAT_VERSION, source);
  return check(savedSchema, saved, source);
}

interface Fitted {
  readonly featureCount: number;
  readonly data: DataSet;
  readonly levels: readonly number[];
  /** Each SKU's training demands, ascending. */
  readonly sorted: readonly Float64Array[];
}

/**
 * Orders the critical quantile of the training demands, each weighted by how much a model thinks
 * that it tells of today (Bertsimas and Kallus 2020). Without a model, all weigh the same.
 */
export class WeightedSAAAgent {
  readonly #model: WeightModel | undefined;
  readonly #preProcessors: readonly PreProcessor[];
  #costs: Required<NewsvendorCosts>;
  #fitted: Fitted | undefined;

  constructor(model: WeightModel | undefined, options: AgentOptions = {}) {
    const { preProcessors, ...costs } = check(optionsSchema, options, "agent options");
    this.#model = model;
    this.#preProcessors = preProcessors;
    this.#costs = costs;
  }

  get fitted(): boolean {
    return this.#fitted !== undefined;
  }

  /** Learns from a data set's training rows, or from rows of features and demands. */
  fit(rows: DataSet | { readonly x?: RowsSpec; readonly y: RowsSpec }): this {
    const given = new DataSet(rows instanceof DataSet ? rows.rows("train") : rows);
    const data = new DataSet({ x: given.x.map((row) => this.#processed(row)), y: given.y });
    const fitted = fittedOn(data, given.featureCount, this.#costs);
    this.#model?.fit(data.x, data.y);
    this.#fitted = fitted;
    return this;
  }

  /** The order for each SKU. Before fitting it is 0, for each of `skus`. */
  act(
    observation: NewsvendorObservation = [],
    skus = [this.#costs.underageCost].flat().length,
  ): number[] {
    if (!this.#fitted) return new Array<number>(skus).fill(0);
    const { data, sorted } = this.#fitted;
    const { features, serviceLevel } = partsOf(observation);
    const levels =
      serviceLevel === undefined
        ? this.#fitted.levels
        : perSku(
            check(oneOrMany(share), serviceLevel, "serviceLevel"),
            data.skuCount,
            "serviceLevel",
          );
    const weights = this.#weightsOf(features, this.#fitted);
    if (!weights) {
      const rank = (level: number): number =>
        Math.max(1, Math.ceil((level - ROUNDING) * data.y.length));
      return levels.map((level, sku) => sorted[sku][rank(level) - 1]);
    }
    const [rows, shares] = [[...weights.keys()], [...weights.values()]];
    return levels.map((level, sku) =>
      weightedQuantile(
        rows.map((row) => data.y[row][sku]),
        shares,
        level,
      ),
    );
  }

  /** The orders for each of several rows of features. */
  predict(x: RowsSpec): number[][] {
    return rowsOf(x, "x").map((features) => this.act(features));
  }

  /** The weight of each training row for an observation. */
  weights(observation: NewsvendorObservation = []): number[] {
    if (!this.#fitted) return [];
    const { y } = this.#fitted.data;
    const weights = this.#weightsOf(partsOf(observation).features, this.#fitted);
    return y.map((_, row) => (weights ? (weights.get(row) ?? 0) : 1 / y.length));
  }

  toJSON(): SavedAgent {
    const fitted = this.#fitted;
    return {
      formatVersion: FORMAT_VERSION,
      type: this.#model?.type ?? SAA,
      ...this.#costs,
      fitted: fitted
        ? { featureCount: fitted.featureCount, x: fitted.data.x, y: fitted.data.y }
        : null,
      model: this.#model?.save?.() ?? null,
    };
  }

  /** Becomes what `toJSON` gave for an agent of the same type. It keeps its pre-processors. */
  load(saved: unknown, source = "saved agent"): this {
    const { type, underageCost, overageCost, fitted, model } = readSaved(saved, source);
    const own = this.#model?.type ?? SAA;
    if (type !== own)
      throw new HaggleError(
        "inventory/agent",
        `The ${source} is of type ${show(type)}, and this agent of ${show(own)}.`,
      );
    const costs = { underageCost, overageCost };
    const data = fitted && new DataSet({ x: fitted.x as Rows, y: fitted.y as Rows });
    const restored = fitted && data ? fittedOn(data, fitted.featureCount, costs) : undefined;
    if (this.#model?.load) this.#model.load(model, data?.x ?? [], data?.y ?? []);
    else if (data) this.#model?.fit(data.x, data.y);
    this.#costs = costs;
    this.#fitted = restored;
    return this;
  }

  #processed(features: readonly number[]): number[] {
    return this.#preProcessors.reduce((row, process) => Array.from(process(row)), [...features]);
  }

  #weightsOf(
    features: unknown,
    { featureCount, data }: Fitted,
  ): ReadonlyMap<number, number> | undefined {
    // Plain SAA reads no features, so it can be asked without any.
    if (!this.#model && isList(features) && features.length === 0) return undefined;
    const checked = (row: unknown, count: number, when: string): number[] => {
      if (isList(row) && row.length === count && row.every(Number.isFinite)) return row as number[];
      throw new HaggleError(
        "inventory/features",
        `The agent was fitted on ${count} features${when}, all numbers, got ${show(row)}.`,
      );
    };
    const processed = this.#processed(checked(features, featureCount, ""));
    return this.#model?.weights(checked(processed, data.featureCount, " after its pre-processors"));
  }
}

/** Sample average approximation: the critical quantile of all training demands. */
export class SAAAgent extends WeightedSAAAgent {
  constructor(options?: AgentOptions) {
    super(undefined, options);
  }
}

function partsOf(observation: NewsvendorObservation): {
  features: unknown;
  serviceLevel?: unknown;
} {
  return isList(observation) ? { features: observation } : Object(observation);
}

function fittedOn(data: DataSet, featureCount: number, costs: Required<NewsvendorCosts>): Fitted {
  const levels = criticalRatios(costsPerSku(costs, data.skuCount));
  const sorted = levels.map((_, sku) => Float64Array.from(data.y, (row) => row[sku]).sort());
  return { featureCount, data, levels, sorted };
}
