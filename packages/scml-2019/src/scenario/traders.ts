// Miners and consumers: the two ends of the chain.
import { z } from "zod";
import { LIMITS } from "./limits.js";
import { index, units } from "./production.js";

const weight = z.number().min(0).max(1e6);
const scale = z.number().positive().max(1e6);
const exponent = z.number().min(-10).max(10);

/** Each term of a miner's utility is `alpha * x ** tau / beta`, for time, quantity and unit price. */
const miningSchema = z.strictObject({
  product: index,
  /** How much the parameters vary from one negotiation to the next. */
  cv: weight.default(0.05),
  alphaT: weight.default(1),
  alphaQ: weight.default(1),
  alphaU: weight.default(1),
  betaT: scale.default(1),
  betaQ: scale.default(100),
  betaU: scale.default(100),
  tauT: exponent.default(-0.25),
  tauQ: exponent.default(0.25),
  tauU: exponent.default(1),
});

export const consumptionSchema = z.strictObject({
  product: index,
  /** For each day: one number, or a list that repeats. */
  demand: z
    .union([units, z.array(units).min(1).max(LIMITS.days)], "must be a quantity or a list of them")
    .default(0),
  underconsumption: weight.default(0.1),
  overconsumption: weight.default(0.01),
  cv: weight.default(0.1),
  alphaQ: weight.default(0.5),
  alphaU: weight.default(1),
  betaU: scale.default(10),
  tauQ: exponent.default(2),
  tauU: exponent.default(0.25),
});

export const minerSchema = z.strictObject({
  profiles: z.array(miningSchema).max(LIMITS.products),
  /** How often it tries a call for proposals again after a failure. */
  nRetrials: index.max(1000).default(0),
  /** Whether it answers a call at once, or in its step. */
  reactive: z.boolean().default(true),
});

export const consumerSchema = z.strictObject({
  profiles: z.array(consumptionSchema).max(LIMITS.products),
  /** How many days ahead it calls for proposals. */
  horizon: index.max(LIMITS.days).default(20),
});

/** How a miner values selling one product. */
export type MiningProfile = Readonly<z.output<typeof miningSchema>>;
/** How much a consumer wants of one product, and how it values buying it. */
export type ConsumptionProfile = Readonly<z.output<typeof consumptionSchema>>;
export type MinerSpec = Readonly<z.output<typeof minerSchema>>;
export type ConsumerSpec = Readonly<z.output<typeof consumerSchema>>;

/** A consumption profile, with the defaults filled in. */
export function consumptionProfile(given: z.input<typeof consumptionSchema>): ConsumptionProfile {
  return consumptionSchema.parse(given);
}

/** What a profile asks for on one day. */
export function demandOn({ demand }: ConsumptionProfile, day: number): number {
  return typeof demand === "number" ? demand : demand[day % demand.length];
}
