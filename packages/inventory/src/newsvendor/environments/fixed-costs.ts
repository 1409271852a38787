import { Box } from "@haggle/core";
import { z } from "zod";
import { check } from "../../shared/fields.js";
import type { SkuCosts } from "../costs.js";
import { environmentFields, NewsvendorBase, type NewsvendorEnvOptions } from "./base.js";

/** The agent sees a row's features, orders, and pays for what is short or left. Nothing carries over. */
export class NewsvendorEnv extends NewsvendorBase<number[]> {
  readonly observationSpace: Box;

  constructor(options: NewsvendorEnvOptions) {
    super(check(z.strictObject(environmentFields), options, "newsvendor options"));
    this.observationSpace = new Box(-Infinity, Infinity, this.data.featureCount);
  }

  /** @internal */
  protected observe(features: number[]): number[] {
    return features;
  }

  /** @internal */
  protected charges(): SkuCosts {
    return this.costs;
  }
}
