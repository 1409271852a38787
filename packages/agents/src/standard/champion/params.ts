import { z } from "zod";

/** The defaults come from the commands in docs/standard-champion.md. */
export const championParams = z.object({
  /** The weight that a partner's record keeps overnight. */
  memory: z.number().min(0.7).max(1).default(0.9779),
  /** The chance that it gives an offer that it has not tried. */
  optimism: z.number().min(0.05).max(0.9).default(0.4767),
  /** How much one answer says about other offers that are plainly better, or plainly worse. */
  inference: z.number().min(0).max(1).default(0.174),
  /** The share of its hope for a delivery day that outlives a refusal. */
  persistence: z.number().min(0.5).max(1).default(0.9296),
  /** It accepts an offer worth this share of what it expects from going on. */
  patience: z.number().min(0.6).max(1.2).default(0.9702),
  /** What a price above the trading price adds to its later trade, for each day left. */
  priceImpact: z.number().min(0).max(0.05).default(0.01756),
  /** It grows choosier while it sells more than this share of its lines. */
  busyShare: z.number().min(0.6).max(1).default(0.7093),
  /** The chance that a day's talks leave a line unsold, even when demand is strong. */
  unsoldRisk: z.number().min(0.1).max(0.9).default(0.6569),
  /** The chance that a day's talks fail to cover a lack of input. */
  uncoveredRisk: z.number().min(0.05).max(0.95).default(0.3655),
  /** How far it expects exogenous quantities to stray, in mean deviations. */
  caution: z.number().min(0.5).max(4).default(1.702),
  /** Where stock lasts: the share of days on which one more unit of it makes one more sale. */
  stockUse: z.number().min(0.02).max(0.6).default(0.4183),
  /** Where stock falls: the days of production that it would hold, if input were free. */
  stockDays: z.number().min(1).max(20).default(4.39),
  /** The same for the first level, counting the supply that it expects. */
  supplyDays: z.number().min(2).max(40).default(22.57),
});

export type ChampionParams = z.output<typeof championParams>;
