import { Box, type Random } from "@haggle/core";
import { z } from "zod";
import { check, share } from "../../shared/fields.js";
import { criticalRatios, oneOrMany, type SkuCosts } from "../costs.js";
import { type Mode, perSku } from "../data/data-set.js";
import { callback, environmentFields, NewsvendorBase, type NewsvendorEnvOptions } from "./base.js";

/** A row's features, and the service level to aim at for each SKU. */
export interface ServiceLevelObservation {
  readonly features: number[];
  /** For each SKU. */
  readonly serviceLevel: number[];
}

type LevelDraw = (random: Random) => number;

/** How service levels are drawn in training, and set in evaluation. */
export interface VariableServiceLevelOptions extends NewsvendorEnvOptions {
  /** For validation and test. Default: underage cost over the sum of both. */
  readonly serviceLevel?: number | readonly number[];
  /** In training: that same level (the default), a draw within `levelBounds`, or a draw of your own. */
  readonly trainingLevels?: "fixed" | "uniform" | LevelDraw;
  /** Default 0.1 and 0.9. */
  readonly levelBounds?: readonly [low: number, high: number];
  /** Whether validation and test charge by the level (the default), or the real costs. */
  readonly evaluationMetric?: "quantile_loss" | "pinball_loss";
}

const schema = z.strictObject({
  ...environmentFields,
  serviceLevel: oneOrMany(share).optional(),
  trainingLevels: z
    .union(
      [z.enum(["fixed", "uniform"]), callback<LevelDraw>()],
      'must be "fixed", "uniform" or a function',
    )
    .default("fixed"),
  levelBounds: z
    .tuple([share, share])
    .refine(([low, high]) => low <= high, "must not fall")
    .default([0.1, 0.9]),
  evaluationMetric: z.enum(["quantile_loss", "pinball_loss"]).default("quantile_loss"),
});

/** A newsvendor that is told a service level in each step, so that one agent can learn them all. */
export class VariableServiceLevelEnv extends NewsvendorBase<ServiceLevelObservation> {
  readonly observationSpace: { readonly features: Box; readonly serviceLevel: Box };
  readonly #given: readonly number[] | undefined;
  readonly #draw: LevelDraw | undefined;
  readonly #realCosts: boolean;
  #levels: readonly number[] = [];

  constructor(options: VariableServiceLevelOptions) {
    const settings = check(schema, options, "newsvendor options");
    super(settings);
    const { serviceLevel, trainingLevels, levelBounds, evaluationMetric } = settings;
    const { featureCount, skuCount } = this.data;
    this.observationSpace = {
      features: new Box(-Infinity, Infinity, featureCount),
      serviceLevel: new Box(0, 1, skuCount),
    };
    this.#given =
      serviceLevel === undefined ? undefined : perSku(serviceLevel, skuCount, "serviceLevel");
    this.#realCosts = evaluationMetric === "pinball_loss";
    if (trainingLevels === "uniform") this.#draw = (random) => random.uniform(...levelBounds);
    else if (trainingLevels !== "fixed")
      this.#draw = (random) => check(share, trainingLevels(random), "training level");
  }

  /** @internal */
  protected observe(features: number[], mode: Mode, random: Random): ServiceLevelObservation {
    const draw = mode === "train" ? this.#draw : undefined;
    this.#levels = (this.#given ?? criticalRatios(this.costs)).map(
      (level) => draw?.(random) ?? level,
    );
    return { features, serviceLevel: [...this.#levels] };
  }

  /** @internal */
  protected charges(mode: Mode): SkuCosts {
    if (mode !== "train" && this.#realCosts) return this.costs;
    return { underageCost: this.#levels, overageCost: this.#levels.map((level) => 1 - level) };
  }
}
