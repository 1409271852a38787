import { z } from "zod";

const between = (min: number, max: number, tuned: number): z.ZodDefault<z.ZodNumber> =>
  z.number().min(min).max(max).default(tuned);

/** The defaults come from the commands in docs/standard-champion.md. */
export const championParams = z.object({
  /** The weight that a partner's record keeps overnight. */
  memory: between(0.7, 1, 0.9),
  /** The chance that it gives an offer that it has not tried. */
  optimism: between(0.05, 0.9, 0.4),
  /** How much one answer says about other offers that are plainly better, or plainly worse. */
  inference: between(0, 1, 0.5),
  /** The share of its hope for a delivery day that outlives a refusal. */
  persistence: between(0.5, 1, 0.85),
  /** It accepts an offer worth this share of what it expects from going on. */
  patience: between(0.6, 1.2, 0.95),
  /** What a price above the trading price adds to its later trade, for each day left. */
  priceImpact: between(0, 0.05, 0.02),
  /** It grows choosier while it sells more than this share of its lines. */
  busyShare: between(0.6, 1, 0.87),
  /** The chance that a day's talks leave a line unsold, even when demand is strong. */
  unsoldRisk: between(0.1, 0.9, 0.55),
  /** The chance that a day's talks fail to cover a lack of input. */
  uncoveredRisk: between(0.05, 0.95, 0.5),
  /** How far it expects exogenous quantities to stray, in mean deviations. */
  caution: between(0.5, 4, 2),
  /** Where stock lasts: the share of days on which one more unit of it makes one more sale. */
  stockUse: between(0.02, 0.6, 0.15),
  /** Where stock falls: the days of production that it would hold, if input were free. */
  stockDays: between(1, 20, 6),
  /** The same for the first level, counting the supply that it expects. */
  supplyDays: between(2, 40, 15),
});

export type ChampionParams = z.output<typeof championParams>;
