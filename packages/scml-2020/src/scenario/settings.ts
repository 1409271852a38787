import { LIMITS } from "@haggle/scml-oneshot/family";
import { z } from "zod";

const share = z.number().min(0).max(1);
const rate = z.number().min(0).max(100);
const days = z.int().min(0).max(LIMITS.days);
const rounds = z.int().min(1).max(LIMITS.rounds);
const quota = z.int().min(0).nullable().default(null);
const units = z.int().min(0);
const dailyLimit = z
  .union([units, z.array(units).max(LIMITS.days)], "must be a whole number, or one for each day")
  .nullable()
  .default(null);

/** The terms of play that hold for a whole world. The defaults are those of 2020. */
export const settingsSchema = z.strictObject({
  /** The most that a factory may owe. */
  bankruptcyLimit: z.number().min(0).max(1e15).default(0),
  /** The same as a share of the mean starting balance. Set one of the two. */
  bankruptcyLimitShare: rate.default(0),
  /** Charged each morning on a negative balance. */
  interestRate: rate.default(0.05),
  /** Whether a buyer short of money pays for the credit. */
  borrowOnBreach: z.boolean().default(true),
  /** What the spot market charges above the trading price, as a share of it. */
  spotMarketGlobalLoss: rate.default(0.3),
  /** How much each unit already bought there adds. */
  spotMultiplier: rate.default(0.05),
  /** The weight of the units bought on earlier days. */
  spotDiscount: share.default(0.9),
  /** The share of a bankrupt's stock that counts when it is sold off. */
  liquidationRate: share.default(1),
  /** Whether a bankrupt's partners get money at once, not a smaller contract on its day. */
  compensateImmediately: z.boolean().default(false),
  /** If false, the bankrupt's balance, debt or not, counts in what is left for its partners. */
  compensateBeforePastDebt: z.boolean().default(true),
  /** The weight that trading prices give to the past, for each day with trade. */
  tradingPriceDiscount: share.default(0.9),
  /** The units of trade that the catalog price counts as. */
  catalogQuantity: z.number().min(0).max(LIMITS.quantity).default(50),
  /** What stock counts for in the score, as shares of its trading and its catalog price. */
  inventoryValuationTrading: rate.default(0.5),
  inventoryValuationCatalog: rate.default(0),
  /** In days, or below 1 as a share of the game. */
  reportPeriod: z
    .number()
    .positive()
    .refine((period) => period < 1 || period % 1 === 0, "must be whole days, or a share below 1")
    .default(5),
  /** The rounds that a negotiation may last. */
  nRounds: rounds.default(20),
  /** The rounds that it may advance in a day. */
  negotiationSpeed: rounds.default(21),
  /** An agent's accepted requests in a day. `null` is half of factories times days. */
  negotiationQuotaPerStep: quota,
  /** In the whole game, and between two agents in a day. `null` is no limit. */
  negotiationQuotaPerSimulation: quota,
  negotiationQuotaPerPair: quota,
  allowBuyingOutput: z.boolean().default(false),
  allowSellingInput: z.boolean().default(false),
  /** The days from an agreement to its signing. */
  signingDelay: days.default(0),
  /** Whether every contract binds with nobody asked. */
  forceSigning: z.boolean().default(false),
  /** Whether the exogenous ones do. */
  exogenousForceMax: z.boolean().default(false),
  /** How many days ahead exogenous contracts are revealed. `null` is all on the first day. */
  exogenousHorizon: days.nullable().default(null),
  /** The most units that all factories together may buy from outside, or sell there, for a day. */
  exogenousSupplyLimit: dailyLimit,
  exogenousSalesLimit: dailyLimit,
  /** Whether agents may rewrite today's commands just before the lines run. */
  productionConfirm: z.boolean().default(false),
  /** If false, agents see catalog prices in their place. */
  publishTradingPrices: z.boolean().default(true),
  publishExogenousSummary: z.boolean().default(true),
});

export type Settings = z.output<typeof settingsSchema>;

/** What the schema cannot say of the settings of a game this long. */
export function settingsProblem(settings: Settings, nDays: number): string | undefined {
  if (settings.bankruptcyLimit > 0 && settings.bankruptcyLimitShare > 0)
    return "bankruptcyLimit and bankruptcyLimitShare say the same thing, so set only one";
  for (const name of ["exogenousSupplyLimit", "exogenousSalesLimit"] as const) {
    const limit = settings[name];
    if (Array.isArray(limit) && limit.length !== nDays)
      return `${name} must have one value for each of the ${nDays} days, got ${limit.length}`;
  }
  return undefined;
}
